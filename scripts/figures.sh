#!/usr/bin/env bash
# `make figures`: simulates what is missing, draws both figures, and tests the letter's claims.
# Reads WPTSIM, RESULTS, REALIZATIONS, SOLVER, BOXES and READING from the environment.
set -euo pipefail
# shellcheck source=scripts/recipes.sh
source scripts/recipes.sh

readonly NAMES=(power antennas)

reading=()
title=()
case ${READING:-written} in
written) ;;
closest)
    # Picked from the search of `make readings`. A seed that the search does not use makes these
    # verdicts a test of the pick.
    reading=(--set time-division.model=printed --set 'channel.rician_factor=5 linear'
        --set 'channel.rx_gain=2.8 linear')
    SETTINGS=("${reading[@]}" --set run.seed=2020)
    title=(--title 'Not the letter as written, but its closest reading: the printed step, with Rician factor 5 and receive gain 2.8 as plain ratios')
    RESULTS+=/closest
    ;;
*) refuse "READING must be written or closest, not '$READING'" ;;
esac
take_results

# Nothing older stays beside the new, even if this is stopped midway.
rm -f "$RESULTS/claims.md"
for name in "${NAMES[@]}"; do
    check_summary "$RESULTS/$name.csv"
    rm -f "$RESULTS/$name".{csv,pdf,png}
    make_room "configs/$name.ini" "$name"
done
for name in "${NAMES[@]}"; do
    run_and_draw "configs/$name.ini" "$name" --kind curves --x "$name" "${title[@]}"
done
echo
save "$RESULTS/claims.md" "$WPTSIM" claims "$RESULTS/power.h5" "$RESULTS/antennas.h5" "${reading[@]}"
cat "$RESULTS/claims.md"
printf '\nWrote %s/{power,antennas}.{h5,csv,pdf,png} and %s/claims.md\n' "$RESULTS" "$RESULTS"
