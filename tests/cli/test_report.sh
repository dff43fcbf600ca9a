#!/usr/bin/env bash
# summary, plot and claims.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# run_grid [OPTION]...: 2 x 3 x 2 quick points, in grid.h5.
run_grid() {
    wptsim run /dev/null -o grid.h5 --quiet --set system.receivers=4 --set system.antennas=2,3 \
        --set 'system.power=34,38,42 dBm' --set 'channel.rician_factor=0, inf dB' \
        --set run.realizations=6 --set run.schemes=isotropic,tdma,multi-beam "$@"
}

test_summary_statistics_match_numpy() {
    run_grid
    wptsim summary grid.h5 --csv >grid.csv
    "$PYTHON" "$ROOT/tests/cli/resummarize.py" grid.h5 grid.csv
    expect_status 0 wptsim summary grid.h5
    expect_text out 'antennas=3 receivers=4 power_dbm=38 rician_factor_db=inf: 6 realizations' \
        "$(awk -F, 'NR == 2 { printf "%.4f", $9 }' grid.csv)" '216 solves: 0 failed'
    [[ ! -s err ]]
}

test_a_part_of_a_run_says_so_everywhere() {
    run_grid --shard 0/40
    expect_status 0 wptsim summary grid.h5
    expect_text out shard
    expect_status 0 wptsim summary grid.h5 --csv
    expect_text err shard
    local kind
    for kind in curves heatmap distribution; do
        expect_status 0 wptsim plot grid.h5 -o f.svg --kind $kind
        expect_text f.svg 'Unfinished run'
    done
}

test_every_kind_of_figure_shows_what_was_asked() {
    run_grid
    expect_status 0 wptsim plot grid.h5 -o f.svg -o f.png -o f.pdf
    expect_text f.svg 'Transmit power P (dBm)' 'M = 3, Rician factor = ∞ dB' 'Optimum lies here'
    [[ $(head -c 4 f.pdf) == %PDF && $(head -c 4 f.png | tail -c 3) == PNG ]]

    wptsim plot grid.h5 -o f.svg --x antennas --curves power --scheme tdma --where rician_factor=0
    expect_text f.svg 'Transmit antennas M' 'P = 42 dBm' '>TDMA<' 'Rician factor = 0 dB'

    wptsim plot grid.h5 -o f.svg --x power --y antennas --scheme tdma --data map.csv
    expect_text f.svg 'Gain over multi-beam (%)' \
        "$(awk -F, '$5 == "tdma" { printf "%.1f*<", ($11 < 0 ? -$11 : $11); exit }' map.csv)"

    wptsim plot grid.h5 -o f.svg --kind distribution --where 'power=38 dBm' --data cdf.csv
    expect_text f.svg 'Cumulative probability' 'P = 38 dBm'
    [[ $(grep -c ',1$' cdf.csv) == 12 ]]
}

test_figures_without_gains_intervals_or_power() {
    printf '0,0\n0.01,0.02i\n' >zero.csv
    wptsim run /dev/null -o zero.h5 --quiet --set channel.file=zero.csv \
        --set 'system.power=1, 2 W' --set 'harvester.b=1, 2 mW' \
        --set run.schemes=tdma,multi-beam 2>err
    run_grid --set run.schemes=tdma --set run.realizations=1
    local file kind
    for file in zero grid; do
        for kind in curves heatmap distribution; do
            expect_status 0 wptsim plot $file.h5 -o f.svg --kind $kind
            expect_text f.svg '1 realization'
        done
    done
    # TDMA's triangle: at three powers, and in the legend.
    wptsim plot grid.h5 -o f.svg --where antennas=2 --where rician_factor=0
    [[ $(grep -c "href='#gpPt7' transform='translate" f.svg) == 4 ]]
}

test_losses_fill_the_gain_panel_where_nothing_gains() {
    run_grid --set harvester.model=linear --set run.realizations=2 \
        --set run.schemes=isotropic,tdma,multi-beam,column-generation
    wptsim plot grid.h5 -o f.svg
    if grep 'off the scale' f.svg; then fail 'the losses are cut off'; fi
}

test_small_powers_get_a_readable_scale() {
    run_grid --set 'system.power=-10, -8 dBm'
    wptsim plot grid.h5 -o f.svg
    expect_text f.svg 'DC power (nW)'
    run_grid --set 'system.power=-10, 30 dBm'
    wptsim plot grid.h5 -o f.svg
    expect_text f.svg 'DC power (mW)' '>10⁻³<'
}

test_scripts_run_by_hand_on_a_summary() {
    run_grid
    wptsim summary grid.h5 --csv >grid.csv
    local script
    for script in curves heatmap; do
        expect_status 0 gnuplot -e "data='grid.csv'; output='$script.svg'" "$ROOT/plots/$script.gp"
        expect_text $script.svg 'K = 4; 6 realizations' '</svg>'
        [[ ! -s err ]] || fail "$(cat err)"
    done
}

test_titles_and_file_names_stay_text() {
    # shellcheck disable=SC2016 # it must not expand
    local text='a_b `touch ran` $(touch ran) ";!touch ran;'\''@%s'
    run_grid
    mv grid.h5 "$text.h5"
    local kind
    for kind in curves heatmap distribution; do
        expect_status 0 wptsim plot "$text.h5" -o "|$text.svg" --title "$text" --kind $kind \
            --where antennas=2
        expect_text "|$text.svg" "$text"
    done
    [[ ! -e ran ]]
    wptsim plot "$text.h5" -o f.svg --title "$text" --curves antennas
    expect_text f.svg 'Multi-beam: K = 4'
}

test_bad_requests_name_the_choices_and_keep_the_result() {
    run_grid
    expect_status 2 wptsim plot grid.h5 -o f.svg --x distance
    expect_text err 'antennas, receivers, power, rician_factor'
    expect_status 2 wptsim plot grid.h5 -o f.svg --where power=39
    expect_text err '34, 38, 42'
    expect_status 2 wptsim plot grid.h5 -o f.svg --kind heatmap --where antennas=2 --where power=38
    expect_text err 'two swept keys'
    expect_status 2 wptsim plot grid.h5 -o grid.h5
    expect_status 2 wptsim plot grid.h5 -o f.svg --data grid.h5
    expect_status 2 wptsim summary missing.h5
    [[ ! -e f.svg ]]
    expect_status 0 wptsim summary grid.h5
}

test_claims_use_only_the_letters_setup() {
    local letter=(run /dev/null --quiet --set 'system.power=38 dBm' --set run.realizations=2)
    wptsim "${letter[@]}" -o letter.h5
    wptsim "${letter[@]}" -o other.h5 --set 'channel.distance=5 m' --set run.schemes=multi-beam,time-division
    expect_status 0 wptsim claims other.h5
    grep -E 'Example 1.*\*\*holds' out >/dev/null
    [[ $(grep -c '\*\*not measured' out) == 8 ]]
    expect_status 0 wptsim claims other.h5 letter.h5
    expect_text out "$(wptsim summary letter.h5 --csv |
        awk -F, '$4 == "time-division" { printf "%+.2f%% +- %.2f", $10, $11 }')"
}

test_claims_show_what_was_changed_and_what_fell_short() {
    wptsim run /dev/null --quiet -o short.h5 --set 'system.power=38 dBm' --set run.realizations=2 \
        --set time-division.max_steps=1 --set column-generation.max_rounds=7
    expect_status 0 wptsim claims short.h5
    expect_text out '0 failed solves, 2 inaccurate' 'time-division.max_steps = 1' \
        'column-generation.max_rounds = 7' 'system.power = 38 dBm' 'run.realizations = 2'
    [[ $(grep -c '^  - ' out) == 4 ]]
    expect_text out "$(wptsim summary short.h5 --csv | awk -F, '
        NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
        $4 == "time-division" { printf "|  4 |  38 |     2 | %8.2f | %9.2f |",
            $at["mean_gap_pct"] + 0.005, $at["worst_gap_pct"] + 0.005 }')"
}

test_claims_under_another_reading_use_only_its_points() {
    wptsim run /dev/null --quiet -o two.h5 --set 'system.power=38 dBm' --set run.realizations=2 \
        --set system.receivers=3,4
    expect_status 0 wptsim claims two.h5 --set system.receivers=4
    expect_text out 'another reading' "$(wptsim summary two.h5 --csv |
        awk -F, '$2 == 4 && $4 == "time-division" { printf "%+.2f%% +- %.2f", $10, $11 }')"
    local other
    for other in time-division.model=printed channel.angles=1,2,3,4deg harvester.model=linear; do
        expect_status 0 wptsim claims two.h5 --set system.receivers=4 --set $other
        [[ $(grep -c '\*\*not measured' out) == 8 ]]
    done
    expect_status 2 wptsim claims two.h5 --set system.receivers=3,4
    expect_status 2 wptsim claims two.h5 --set system.power=38dBm
}

run_tests
