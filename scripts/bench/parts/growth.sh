# shellcheck shell=bash
# How time and memory grow with the realizations.

# Ten small runs surround the large one, so that both sides take about as long.
bench_growth() {
    local count
    local -A took=([400]=0 [4000]=0) peak
    heading 'Ten times the realizations: 400 and 4,000 at 38 dBm'
    for count in 400 400 400 400 400 4000 400 400 400 400 400; do
        sweep power 2 'system.power=38 dBm' "run.realizations=$count"
        took[$count]=$(calculate "${took[$count]} + $WALL / (4000 / $count)")
        peak[$count]=$MEGABYTES
    done
    verdict "time, ${took[4000]} s over ${took[400]} s" "${took[4000]} / ${took[400]}" '<=' 11
    verdict "memory, ${peak[4000]} MB over ${peak[400]} MB" \
        "${peak[4000]} / ${peak[400]}" '<=' 1.2
}
