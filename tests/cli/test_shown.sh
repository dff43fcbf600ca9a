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

test_a_summary_draws_the_same_figure_by_hand() {
    run_powers --set 'harvester.a=0.2, 0.3 /mW'
    mv r.csv "it's \$r.csv"
    wptsim plot r.h5 -o f.svg --x a_per_mw --title "Ann's"
    gnuplot -e "data=\"it's \$r.csv\"; output='g.svg'; x='a_per_mw'; heading=\"Ann's\"" "$ROOT/plots/curves.gp"
    cmp f.svg g.svg
    wptsim plot r.h5 -o f.svg --kind distribution --data cdf.csv
    gnuplot -e "data='cdf.csv'; output='g.svg'" "$ROOT/plots/distribution.gp"
    cmp f.svg g.svg
}

test_a_figure_for_paper_is_one_panel_of_one_column() {
    run_powers
    expect_status 0 wptsim plot r.h5 -o f.svg -o f.pdf -o f.eps --paper --schemes tdma,bound \
        --label tdma=Mine --ylabel 'My y' --xlabel 'My x'
    expect_text out 'K = 4; 8 realizations, 95% intervals.' '* Unreliable'
    fields r.csv tdma power_dbm value value_ci95 | expect_curve f.svg 0 Mine
    fields r.csv tdma power_dbm upper_bound_mw | expect_curve f.svg 0 'Proven upper bound'
    expect_text f.svg 'My x' 'My y'
    if grep 'realizations\|Gain\|Multi-beam' f.svg; then fail 'it shows more'; fi
    expect_text f.eps 'BoundingBox: 0 0 252 187'
    pdfinfo f.pdf | grep -q '252 x 187 pts'
    pdffonts f.pdf | awk 'NR > 2 && (/Type 3/ || $(NF - 4) != "yes") { exit 1 } END { exit NR < 3 }'
    wptsim plot r.h5 -o f.svg --panels gain --size 17.78x5.08cm
    expect_text f.svg 'viewBox="0 0 504 144"'
    fields r.csv tdma power_dbm gain_pct gain_ci95_pct | expect_curve f.svg 0 TDMA
    wptsim plot r.h5 -o f.svg --panels gap --schemes tdma
    fields r.csv tdma power_dbm mean_gap_pct | expect_curve f.svg 0 TDMA
    expect_status 2 wptsim plot r.h5 -o f.svg --size 1x0.5in
    expect_text err 'no room'
}

test_text_stays_text_in_tex_unless_it_is_said_to_be_tex() {
    run_powers
    # shellcheck disable=SC2016 # it is TeX
    local text='$a_1$ \input{x} 5% & α' escaped='\$a\_1\$ \textbackslash{}input\{x\} 5\% \& \ensuremath{\alpha}'
    wptsim plot r.h5 -o f.tex --label "tdma=$text" --panels value
    expect_text f.tex "\\addlegendentry{$escaped}" \
        "$(fields r.csv tdma value value_ci95 | awk 'NR == 1 { printf "(34, %.8g) += (0, %.8g)", $1, $2 }')"
    wptsim plot r.h5 -o f.tex --xlabel "$text" --latex
    expect_text f.tex "xlabel={$text}" 'Gain over multi-beam (\%)'
    wptsim summary r.h5 --latex --label "tdma=$text" --where power=34 >t.tex
    expect_text t.tex '\toprule' "{$escaped} & \$$(fields r.csv tdma value | awk 'NR == 1 { printf "%.4f", $1 }') \\pm"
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
