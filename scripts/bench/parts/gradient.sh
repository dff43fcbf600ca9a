# shellcheck shell=bash
# The gradient method, and column generation started from it, against a start from the TDMA beams.

# gradient_size ANTENNAS RECEIVERS POWER_DBM DRAWS: sets the seconds and mean values of the three.
gradient_size() {
    local line
    line=$("$BUILD_FOLDER/bench/gradient" "$@")
    read -r COLD_S COLD_MW CLIMB_S CLIMB_MW WARM_S WARM_MW <<<"$line"
    echo "M = $1, K = $2, $3 dBm, $4 draws: $COLD_S s cold, $CLIMB_S s gradient, $WARM_S s warm"
}

bench_gradient() {
    local size
    heading 'Gradient, and column generation started from it (warm) or not (cold)'
    for size in '20 60 38 8' '20 150 40 2' '32 100 38 2' '128 60 30 2' '256 120 30 1'; do
        # shellcheck disable=SC2086
        gradient_size $size
        verdict '  gradient, % of the cold value' "100 * $CLIMB_MW / $COLD_MW" '>=' 99.8
        verdict '  cold time over gradient' "$COLD_S / $CLIMB_S" '>=' 50
        verdict '  warm, % of the cold value' "100 * $WARM_MW / $COLD_MW" '>=' 99.95
        verdict '  cold time over warm' "$COLD_S / $WARM_S" '>=' 4
    done
}
