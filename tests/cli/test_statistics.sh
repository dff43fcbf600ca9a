#!/usr/bin/env bash
# Metrics, baselines and cases in summaries and figures, and the warnings that keep them honest.
# shellcheck source=tests/cli/drawing.sh
source "$(dirname "$0")/drawing.sh"

run() { expect_status 0 wptsim run -o r.h5 --quiet "$@"; }

# table OPTION...: leaves the table in out, and its CSV in r.csv.
table() {
    wptsim summary r.h5 --csv "$@" >r.csv
    expect_status 0 wptsim summary r.h5 "$@"
}

expect_no_mark() { if grep -F '*' "$1"; then fail "$1 has a mark"; fi; }

test_metrics_match_numpy() {
    run /dev/null --set system.receivers=4 --set 'system.power=34, 35 dBm' --set run.realizations=20 \
        --set run.schemes=isotropic,tdma,multi-beam
    local metric
    for metric in sum 'outage --threshold 900uW' 'charging-time --energy 2mJ' slots seconds; do
        # shellcheck disable=SC2086 # a metric and its option
        wptsim summary r.h5 --csv --baseline tdma --metric $metric >"${metric%% *}.csv"
    done
    wptsim plot r.h5 -o f.svg --kind receivers --where power=35 --data receivers.csv
    "$PYTHON" "$ROOT/tests/cli/remeasure.py" r.h5 ./*.csv
    fields receivers.csv tdma receiver mean_dc_mw ci95_mw | expect_curve f.svg 0 TDMA
    wptsim plot r.h5 -o f.svg --metric outage --threshold 0.9mW
    fields outage.csv tdma power_dbm value | expect_curve f.svg 0 TDMA
    expect_text f.svg 'outage (%)' 'below 0.9 mW'
    table --schemes multi-beam,bound,isotropic --where power=34
    [[ $(awk '/^  [a-z].* 0$/ { printf "%s ", $1 }' out) == 'multi-beam proven isotropic ' ]]
}

test_a_request_that_cannot_be_met_says_what_would_do() {
    run /dev/null --set system.receivers=3 --set run.realizations=2 --set run.schemes=tdma,mrt \
        --set run.store=values --set system.antennas=2,3 --set 'system.power=1, 2 W'
    local options wanted
    while IFS='|' read -r options wanted; do
        # shellcheck disable=SC2086 # several words
        expect_status 2 wptsim plot r.h5 -o f.svg $options
        expect_text err "$wanted"
    done <<'END'
--metric slots|run.store = beams
--metric power|system.demand
--metric outage|--threshold 0.5mW
--metric outage --threshold 1|mW
--energy 1mJ|--metric charging-time
--metric best|min, power
--baseline multi-beam|choose from tdma, mrt
--baseline case=A|no cases
--schemes tdma,mine|--schemes mine: choose from tdma, mrt, bound
--label mine=Mine|choose from tdma
--panels gain|--baseline
--panels gap --metric sum|no gap is proven
--paper|--curves antennas
--size 3x2|7x2.6in
END
}

test_a_skewed_sample_is_marked_and_the_letters_is_not() {
    run "$DATA/faults/coverage.ini"
    table
    [[ $(fields r.csv tdma ci_reliable gain_ci_reliable) == '0 0' ]]
    expect_text out '-6.32    1.36*' "Draws that would do: tdma $(fields r.csv tdma gain_draws_needed)"
    wptsim plot r.h5 -o f.svg --kind curves
    expect_text f.svg '>*<' 'Unreliable interval'

    # Here the residuals are as skewed, but the gain is nothing.
    rm r.h5
    run /dev/null --set system.power=46dBm --set run.realizations=50 --set run.schemes=multi-beam,time-division
    table --schemes multi-beam,time-division
    [[ $(fields r.csv time-division ci_reliable gain_ci_reliable) == '1 1' ]]
    expect_no_mark out
    wptsim plot r.h5 -o f.svg --kind curves
    if grep '>\*<\|another scheme' f.svg; then fail 'the figure has a mark'; fi
}

test_an_unmet_demand_counts_as_infinite() {
    run "$DATA/faults/survivor.ini" --set "harvester.file=$ROOT/configs/threshold-rectifier.csv" \
        --set run.schemes=isotropic,multi-beam --set 'system.demand=0.001, 0.01 mW'
    table --where demand=0.01
    [[ $(fields r.csv isotropic unmet median_power_w value value_gain_pct) == '48 inf inf nan' ]]
    fields r.csv isotropic mean_power_w power_bound_w | awk '{ exit !($1 < $2) }'
    grep -qE '^  isotropic +inf +- +inf ' out
    wptsim plot r.h5 -o f.svg --panels value --schemes isotropic
    expect_text f.svg 'Median least transmit power' 'half of its draws are unmet'
}

test_a_scheme_that_fails_on_weak_draws_is_named_and_not_flattered() {
    cat >weak.py <<'END'
import numpy, wptsim
def design(problem):
    if numpy.linalg.norm(problem.channels, axis=1).min() < 0.011:
        raise ValueError("too weak")
    best = wptsim.solve(problem, schemes="multi-beam")["multi-beam"]
    return best.duration, best.covariance_w
END
    printf '%s\n' '[system]' 'receivers = 3' 'power = 36, 38 dBm' '[placement]' 'model = disc' '[run]' \
        'realizations = 40' 'schemes = multi-beam' '[scheme mine]' 'python = weak.py:design' \
        'label = Choosy' >c.ini
    run c.ini --threads 1
    table --where power=36
    local failed
    failed=$(fields r.csv mine failed)
    fields r.csv mine mean_min_dc_mw upper_bound_mw value bound_value | awk '{ exit !($1 > $2 && $3 < $4) }'
    [[ $(fields r.csv multi-beam value_draws) == $((40 - failed)) ]]
    [[ $(fields r.csv mine ci_reliable gain_ci_reliable draws_needed) == '0 0 inf' ]]
    expect_text out "mine failed in $failed of its 40 draws" † \
        "multi-beam $(fields r.csv multi-beam mean_min_dc_mw | awk '{ printf "%.4f", $1 }')"
    table
    wptsim plot r.h5 -o f.svg
    fields r.csv multi-beam power_dbm value | expect_curve f.svg 0 Multi-beam
    expect_text f.svg "Choosy failed in $((2 * failed)) of 80" '>†<'
    table --schemes multi-beam
    [[ $(fields r.csv multi-beam value) == "$(fields r.csv multi-beam mean_min_dc_mw)" ]]
}

test_a_gain_from_another_schemes_schedule_is_shown_as_such() {
    run /dev/null --set time-division.start=multi-beam --set system.power=38dBm --set run.realizations=40 \
        --set run.schemes=multi-beam,time-division
    table
    [[ $(fields r.csv time-division substituted) == 14 ]]
    expect_text out '+0.58' 'its own gain is 0.00%'
    wptsim plot r.h5 -o f.svg --kind curves
    expect_text f.svg 'Time-division uses another' '0.58 points'
}

test_cases_are_a_key_and_a_baseline() {
    printf '%s\n' '[system]' 'receivers = 3' 'power = 36, 40 dBm' '[run]' 'realizations = 6' \
        'schemes = tdma' '[case Full]' 'run.schemes = tdma, mrt' '[case Noisy]' 'csi.model = noisy' \
        'csi.error = -20, -10, -5 dB' '[case 50% far]' 'channel.distance = 6 m' 'system.power = 38, 40 dBm' >c.ini
    run c.ini
    table --where case=Full --where power=40
    local full
    full=$(fields r.csv tdma value)
    [[ $(fields r.csv mrt case csi_error_db) == 'Full nan' ]]

    table --baseline case=Full --where power=40 --where case=noisy
    [[ -z $(fields r.csv mrt value) ]]
    fields r.csv tdma value gain_pct | awk -v full="$full" '(100 * ($1 / full - 1) - $2) ^ 2 > 1e-18 { exit 1 }'
    wptsim plot r.h5 -o f.svg --baseline case=Full --where power=40 --curves case --x error
    fields r.csv tdma csi_error_db gain_pct gain_ci95_pct | expect_curve f.svg 1 Noisy
    printf "%s $full\n" -20 -10 -5 | expect_curve f.svg 0 Full
    expect_text f.svg 'Gain over Full (%)'

    table --baseline case=Full --where 'case=50% far'
    [[ $(fields r.csv tdma paired) == $'0\n6' ]]
    wptsim plot r.h5 -o f.svg --where power=40 --where error=-10 --label Noisy=Estimated
    expect_text f.svg '>50% far<' '>Estimated<' 'error = −10 dB'
    expect_status 2 wptsim summary r.h5 --where case=Nosy
    expect_text err 'Full, Noisy, 50% far'
}

test_cases_with_and_without_a_demand_each_have_their_metric() {
    printf '%s\n' '[system]' 'receivers = 3' '[run]' 'realizations = 2' 'schemes = mrt' '[case Free]' \
        '[case Needy]' 'system.demand = 0.1 mW' >c.ini
    run c.ini
    table
    [[ $(fields r.csv mrt case demand_mw metric unit | xargs) == 'Free nan min mW Needy 0.1 power W' ]]
    expect_status 0 wptsim plot r.h5 -o f.tex
    expect_text err 'only the cases without a demand'
    expect_status 0 wptsim plot r.h5 -o f.tex --metric sum
    expect_text f.tex '{Free},{Needy}'
}

test_swept_names_and_a_schemes_keys_have_columns() {
    run /dev/null --set system.receivers=3 --set run.realizations=2 --set system.limit=total,antenna \
        --set run.schemes=time-division --set time-division.max_steps=1,2,5
    table --where limit=antenna
    [[ $(fields r.csv time-division limit time_division_max_steps | xargs) == 'antenna 1 antenna 2 antenna 5' ]]
    wptsim plot r.h5 -o f.svg --curves limit
    fields r.csv time-division time_division_max_steps value | expect_curve f.svg 0 'Power limit = antenna'
}

run_tests
