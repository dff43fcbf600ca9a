#!/usr/bin/env bash
# What a figure shows: its text, and the places of its points.
# shellcheck source=tests/cli/drawing.sh
source "$(dirname "$0")/drawing.sh"

run_powers() {
    wptsim run /dev/null -o r.h5 --quiet --set system.receivers=4 --set 'system.power=34,36,40 dBm' \
        --set run.realizations=8 --set run.schemes=isotropic,tdma,multi-beam "$@"
    wptsim summary r.h5 --csv >r.csv
}

test_points_and_bars_lie_where_the_summary_says() {
    run_powers
    wptsim plot r.h5 -o f.svg
    fields r.csv isotropic power_dbm mean_min_dc_mw ci95_mw | expect_curve f.svg 0 Isotropic
    fields r.csv tdma power_dbm mean_min_dc_mw ci95_mw | expect_curve f.svg 0 TDMA
    fields r.csv tdma power_dbm gain_pct gain_ci95_pct | expect_curve f.svg 1 TDMA
    fields r.csv tdma power_dbm mean_min_dc_mw >other
    expect_status 1 expect_curve f.svg 0 Multi-beam <other
}

test_a_pdf_holds_its_text() {
    run_powers
    wptsim plot r.h5 -o f.pdf --title 'Run 07 at 2.4 GHz'
    pdftotext f.pdf
    expect_text f.txt 'Run 07 at 2.4 GHz' Isotropic TDMA Multi-beam 'Transmit power' 'K = 4'
}

test_a_latin_1_title_gives_sound_xml() {
    run_powers
    wptsim plot r.h5 -o f.svg --title $'Gr\xfc\xdfe\x01 <&>'
    expect_text f.svg 'Grüße'
    fields r.csv tdma power_dbm mean_min_dc_mw | expect_curve f.svg 0 TDMA
}

test_a_bound_at_the_power_limit_has_no_gain_over_a_demand() {
    run_powers --set system.power=500W --set system.demand=0.3mW
    [[ $(fields r.csv tdma bound_gain_pct bound_gain_ci95_pct) == 'nan nan' ]]
}

run_tests
