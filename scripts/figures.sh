#!/usr/bin/env bash
# `make figures`: simulates what is missing, draws both figures, and tests the letter's claims.
# Reads WPTSIM, RESULTS, REALIZATIONS, SOLVER, BOXES and READING from the environment.
set -euo pipefail
# shellcheck source=scripts/recipes.sh
source scripts/recipes.sh

readonly NAMES=(power antennas) LETTER_SCHEMES=(isotropic tdma multi-beam time-division)
declare -rA NUMBER_IN_LETTER=([power]=2 [antennas]=3)

# draw_as_the_letter NAME: one panel, with those of the letter's schemes that the run has.
draw_as_the_letter() {
    local stem=$RESULTS/figure-${NUMBER_IN_LETTER[$1]} scheme schemes=
    for scheme in "${LETTER_SCHEMES[@]}"; do
        ! grep -qF ",$scheme," "$RESULTS/$1.csv" || schemes+=,$scheme
    done
    printf '\nFigure %s: ' "${NUMBER_IN_LETTER[$1]}"
    "$WPTSIM" plot "$RESULTS/$1.h5" -o "$stem.pdf" -o "$stem.png" --kind curves --x "$1" --paper \
        --size 3.5x2.6in ${schemes:+--schemes "${schemes#,}"} "${short_title[@]}"
}

reading=()
title=()
short_title=()
case ${READING:-written} in
written) ;;
closest)
    # Picked from the search of `make readings`. A seed that the search does not use makes these
    # verdicts a test of the pick.
    reading=(--set time-division.model=printed --set 'channel.rician_factor=5 linear'
        --set 'channel.rx_gain=2.8 linear')
    SETTINGS=("${reading[@]}" --set run.seed=2020)
    title=(--title 'Not the letter as written, but its closest reading: the printed step, with Rician factor 5 and receive gain 2.8 as plain ratios')
    short_title=(--title 'The closest reading, not the letter as written')
    RESULTS+=/closest
    ;;
*) refuse "READING must be written or closest, not '$READING'" ;;
esac
take_results

# Nothing older stays beside the new, even if this is stopped midway.
rm -f "$RESULTS/claims.md" "$RESULTS"/figure-{2,3}.{pdf,png}
for name in "${NAMES[@]}"; do
    check_summary "$RESULTS/$name.csv"
    rm -f "$RESULTS/$name".{csv,pdf,png}
    make_room "configs/$name.ini" "$name"
done
for name in "${NAMES[@]}"; do
    run_and_draw "configs/$name.ini" "$name" --kind curves --x "$name" "${title[@]}"
done
for name in "${NAMES[@]}"; do
    draw_as_the_letter "$name"
done
echo
save "$RESULTS/claims.md" "$WPTSIM" claims "$RESULTS/power.h5" "$RESULTS/antennas.h5" "${reading[@]}"
cat "$RESULTS/claims.md"
printf '\nWrote figure-{2,3}.{pdf,png}, {power,antennas}.{h5,csv,pdf,png} and claims.md in %s\n' "$RESULTS"
