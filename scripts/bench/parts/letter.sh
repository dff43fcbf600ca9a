# shellcheck shell=bash
# What the letter's problem pays for all that the program can do besides.

bench_letter() {
    local program figure
    local -A seconds=([released]=0 [current]=0)
    heading "The figures' grid, five schemes, no proofs, 30 realizations, beside commit $RELEASE"
    have_release || return 0
    for program in released current current released; do
        for figure in power antennas; do
            "$program" sweep "$figure" 1 run.realizations=30
            seconds[$program]=$(calculate "${seconds[$program]} + $CPU")
        done
    done
    verdict "now over $RELEASE, ${seconds[current]} core-seconds over ${seconds[released]}" \
        "${seconds[current]} / ${seconds[released]}" '<=' 1.05
}
