# shellcheck shell=bash
# Where the figures' time goes.

bench_schemes() {
    local figure letter=0 ours=0 took=0
    heading "The figures' grid, all five schemes, 100 realizations, two threads"
    for figure in power antennas; do
        sweep "$figure" 2
        echo "$figure: $WALL s, $CPU core-seconds, $MEGABYTES MB of memory, $(du -m run.h5 | cut -f1) MB of file"
        took=$(calculate "$took + $WALL")
        letter=$(calculate "$letter + $(scheme_seconds time-division)")
        ours=$(calculate "$ours + $(scheme_seconds column-generation)")
    done
    echo "both: $took s"
    verdict "column-generation over time-division, $ours s over $letter s" "$ours / $letter" '<=' 1
}
