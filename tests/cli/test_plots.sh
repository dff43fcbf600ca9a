#!/usr/bin/env bash
# The scales, the band and the legend of plots/, on tables that are made for the purpose.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# table ROW...: a row is "power_dbm,scheme,mean_min_dc_mw,ci95_mw,gain_pct,gain_ci95_pct,bound_gain_pct".
table() {
    echo power_dbm,scheme,mean_min_dc_mw,ci95_mw,gain_pct,gain_ci95_pct,bound_gain_pct,realizations,failed,complete
    printf '%s,9,0,1\n' "$@"
} >table.csv

# expect_drawn CONDITION: draws the table as f.svg, after which the condition on its variables holds.
expect_drawn() {
    gnuplot -e "data='table.csv'; output='f.svg'" "$ROOT/plots/curves.gp" \
        -e "if (!($1)) { exit error 'false' }" 2>err || fail "$1: $(cat err)"
}

test_the_scales_hold_every_bar() {
    table 30,multi-beam,1,0.1,0,0,40 30,time-division,1.1,5,10,90,40 30,tdma,0.9,0.1,-10,60,40
    expect_drawn 'power_top > 6.1 && gain_top > 100 && gain_bottom < -70'
}

test_the_band_starts_at_the_best_scheme_whichever_it_is() {
    table 30,{multi-beam\,1\,0\,0,time-division\,1\,0\,5,column-generation\,1\,0\,6},0,7 \
        32,{multi-beam\,1\,0\,0,time-division\,1\,0\,4,column-generation\,1\,0\,3},0,5
    expect_drawn 'BEST[1] == 6 && BEST[2] == 4 && abs(close_up_top - 200 / 105.) < 1e-9'
    expect_text f.svg 'Optimum lies here' 'division (%)'
}

test_huge_gains_become_factors_and_missing_ones_are_named() {
    table 28,multi-beam,0,0,nan,nan,nan 28,tdma,0.1,0,nan,nan,nan \
        30,multi-beam,1e-6,0,0,0,2e7 30,tdma,0.1,0,1e7,0,2e7 32,multi-beam,1,0,0,0,9 32,tdma,1,0,5,0,9
    expect_drawn 'gain_top > 50 && gain_top < 60'
    expect_text f.svg 'Ratio to multi-beam' '>×100<' '>×10⁴<' 'multi-beam harvests nothing'
}

test_a_dozen_schemes_have_their_own_styles_and_keep_their_names() {
    # shellcheck disable=SC2016 # it must not expand
    local names=(isotropic tdma multi-beam time-division column-generation phase-only
        'tdma multi-beam' '`touch ran`' "it's @mine" 'a_b^2' 1e5 mine)
    local rows=("${names[@]/#/30,}")
    table "${rows[@]/%/,1,0,0,0,1}"
    expect_drawn 'scheme_count == 12 && (sum [n = 1:12] 2 ** SCHEME_STYLE[n]) == 2 ** 13 - 2'
    expect_drawn 'legend_rows == 7 && legend_width(7) <= width'
    expect_text f.svg "${names[@]:6}" Phase-only
    [[ ! -e ran ]]
}

test_db_puts_every_kind_of_figure_in_dbm() {
    wptsim run /dev/null -o grid.h5 --quiet --set system.receivers=3 --set system.antennas=2,3 \
        --set 'system.power=0, 30 dBm' --set run.realizations=3 --set run.schemes=tdma,multi-beam
    wptsim plot grid.h5 -o f.svg --db
    expect_text f.svg 'DC power (dBm)' 'Gain (dB)' '>−20<'
    wptsim plot grid.h5 -o f.svg --db --kind distribution
    expect_text f.svg 'DC power (dBm)'
    wptsim plot grid.h5 -o f.svg --db --kind heatmap --data grid.csv
    expect_text f.svg 'DC power (dBm)' \
        "$(awk -F, '$4 == "multi-beam" { printf ">−%.0f<", -10 * log($8) / log(10); exit }' grid.csv)"
}

run_tests
