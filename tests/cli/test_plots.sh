#!/usr/bin/env bash
# The scales, the band and the legend of figures, on tables that are made for the purpose. They
# have only columns of the first release, and are drawn by the command of its manual.
# shellcheck source=tests/cli/drawing.sh
source "$(dirname "$0")/drawing.sh"

# table ROW...: a row is "power_dbm,scheme,mean_min_dc_mw,ci95_mw,gain_pct,gain_ci95_pct,bound_gain_pct".
table() {
    echo power_dbm,scheme,mean_min_dc_mw,ci95_mw,gain_pct,gain_ci95_pct,bound_gain_pct,realizations,failed,complete
    printf '%s,9,0,1\n' "$@"
} >table.csv

draw() { expect_status 0 gnuplot -e "data='table.csv'; output='f.svg'" "$ROOT/plots/curves.gp"; }

test_the_scales_hold_every_bar() {
    table 30,{multi-beam\,1\,0.1\,0\,0,time-division\,6\,5\,10\,90,tdma\,0.9\,0.1\,-10\,60},40 \
        32,multi-beam,2,0.1,0,0,40
    draw
    expect_curve f.svg 0 Time-division <<<'30 6 5'
    expect_curve f.svg 1 Time-division <<<'30 10 90'
    expect_curve f.svg 1 TDMA <<<'30 -10 60'
}

test_the_band_runs_from_the_best_scheme_whichever_it_is_to_the_bound() {
    table 30,{multi-beam\,1\,0\,0,time-division\,1\,0\,5,column-generation\,1\,0\,6},0,7 \
        32,{multi-beam\,1\,0\,0,time-division\,1\,0\,4,column-generation\,1\,0\,3},0,5
    draw
    expect_text f.svg 'Optimum lies here'
    wptsim plot table.csv --prepare | grep -A 1 '^30,0,6,7$' | grep -q '^32,0,4,5$'
}

test_huge_gains_become_factors_and_missing_ones_are_named() {
    table 28,multi-beam,0,0,nan,nan,nan 28,tdma,0.1,0,nan,nan,nan \
        30,multi-beam,1e-6,0,0,0,2e7 30,tdma,0.1,0,1e7,0,2e7 32,multi-beam,1,0,0,0,9 32,tdma,1,0,5,0,9
    draw
    expect_text f.svg 'Ratio to multi-beam' '>×100<' '>×10⁴<' 'multi-beam harvests nothing'
}

test_a_dozen_schemes_have_their_own_styles_and_keep_their_names() {
    # shellcheck disable=SC2016 # it must not expand
    local names=(isotropic tdma multi-beam time-division column-generation phase-only
        'tdma multi-beam' '`touch ran`' "it's @mine" 'a_b^2' 1e5 mine)
    local rows=("${names[@]/#/30,}")
    table "${rows[@]/%/,1,0,0,0,1}"
    draw
    expect_text f.svg "${names[@]:6}" Phase-only
    [[ ! -e ran ]]
    [[ $(wptsim plot table.csv --prepare | awk '$2 == "bars" { print $3 }' | sort -u | wc -l) == 12 ]]
}

test_a_long_sweep_is_drawn() {
    table {1000..1299},{tdma,multi-beam},1,0.1,0,0,1
    draw
    expect_text f.svg '>1100<'
}

test_a_table_that_is_no_summary_is_refused() {
    table 30,tdma,1,0.1,0,0,1 32,tdma,1.2.3,0.1,0,0,1
    expect_status 2 wptsim plot table.csv -o f.svg
    expect_text err "row 3: '1.2.3' is not a number"
    table 30,tdma,1,0.1,0,0,1 32,tdma
    expect_status 1 gnuplot -e "data='table.csv'; output='f.svg'" "$ROOT/plots/curves.gp"
    expect_text err 'row 3 does not have'
    table 30,tdma,1,0.1,0,0,1 30,tdma,2,0.1,0,0,1
    expect_status 2 wptsim plot table.csv -o f.svg
    expect_text err 'row 3 repeats'
    sed -i 's/scheme,mean_min_dc_mw/mean_min_dc_mw,scheme/' table.csv
    expect_status 2 wptsim plot table.csv -o f.svg
    expect_text err 'not a table of'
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
        "$(awk -F, '$4 == "multi-beam" { printf ">−%.0f*<", -10 * log($8) / log(10); exit }' grid.csv)"
}

run_tests
