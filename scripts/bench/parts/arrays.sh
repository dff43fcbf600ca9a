# shellcheck shell=bash
# Large arrays: memory, and column generation against the last release.

bench_arrays() {
    local size=(system.antennas=256 system.receivers=60 run.realizations=1)
    heading "Large arrays at 40 dBm, beside commit $RELEASE"
    echo 'M = 256, K = 60, five schemes, run.store = beams'
    sweep antennas 1 "${size[@]}" run.store=beams
    verdict "  megabytes of memory, in $WALL s" "$MEGABYTES" '<' 150
    have_release || return 0
    echo 'M = 128, K = 60, column generation'
    beside_release column-generation 3 system.antennas=128 system.receivers=60 run.realizations=4
}
