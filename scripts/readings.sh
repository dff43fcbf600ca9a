#!/usr/bin/env bash
# `make readings`: runs configs/readings.ini, and tests every reading in it against every claim.
# Reads WPTSIM, RESULTS, REALIZATIONS and SOLVER from the environment.
set -euo pipefail
# shellcheck source=scripts/recipes.sh
source scripts/recipes.sh

readonly SEARCH=configs/readings.ini STEPS=(taylor printed) OUTPUT=$RESULTS
readonly PLOTS=${WPTSIM_PLOTS:-plots}
BOXES=
RESULTS+=/readings
take_results
rm -f "$OUTPUT"/readings.{md,pdf,png}

# run_figure STEP FIGURE [RUN OPTION]...: also adds its summary to the table of the whole search.
run_figure() {
    SETTINGS=(--set "time-division.model=$1" "${@:3}")
    make_room "$SEARCH" "$1-$2"
    run_config "$SEARCH" "$1-$2"
    "$WPTSIM" summary "$RESULTS/$1-$2.h5" --csv |
        sed "1s/^/step,figure,/; 1!s/^/$1,$2,/" >>"$RESULTS/search.csv"
}

# Each reading's claims, after a line that names it.
judge_readings() {
    local step factor gain factors gains
    IFS=, read -ra factors <<<"$(setting "$SEARCH" rician_factor)"
    IFS=, read -ra gains <<<"$(setting "$SEARCH" rx_gain)"
    for step in "${STEPS[@]}"; do
        for factor in "${factors[@]}"; do
            for gain in "${gains[@]}"; do
                echo "reading | $step | ${factor# } | ${gain# } |"
                "$WPTSIM" claims "$RESULTS/$step"-{power,antennas}.h5 \
                    --set "channel.rician_factor=$factor" --set "channel.rx_gain=$gain"
            done
        done
    done
}

tabulate() { judge_readings | awk -f scripts/readings.awk; }
draw() {
    gnuplot -e "format='$1'; data='/dev/fd/3'" "$PLOTS/readings.gp" 3<"$RESULTS/search.csv"
}

rm -f "$RESULTS/search.csv"
for step in "${STEPS[@]}"; do
    run_figure "$step" power
    run_figure "$step" antennas --set system.antennas=2:2:10 --set system.power=40dBm
done
sed -i '1!{/^step,/d}' "$RESULTS/search.csv"
save "$OUTPUT/readings.md" tabulate
for format in pdf png; do
    save "$OUTPUT/readings.$format" draw $format
done
cat "$OUTPUT/readings.md"
printf '\nWrote %s/readings.{md,pdf,png}\n' "$OUTPUT"
