#!/usr/bin/env bash
# system.limit, system.weights and system.demand, from the config to the figure.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

CASES=$DATA/reference/cases
schedules() { "$PYTHON" -B "$ROOT/tests/cli/schedules.py" "$@"; }

# run LIMIT OPTION...: five receivers of unequal weights, in r.h5.
run() {
    wptsim run /dev/null -o r.h5 --threads 1 --quiet --set system.antennas=3 \
        --set system.receivers=5 --set system.weights=1,2,1,3,1 --set "system.limit=$1" \
        --set run.realizations=6 --set run.schemes=all "${@:2}"
}

check() {
    wptsim summary r.h5 --csv >summary.csv
    "$PYTHON" -B "$ROOT/tests/cli/limits.py" r.h5 summary.csv "$1" 1 2 1 3 1
    expect_status 0 wptsim verify r.h5 --csdp 1
}

test_solve_agrees_with_the_reference() {
    local channels power limit weights tdma multi_beam demand power_w options
    while IFS=, read -r channels power limit weights tdma multi_beam _ _ demand power_w; do
        options=(--channels "$CASES/$channels" --set "system.limit=$limit" --json
            --set 'run.schemes=tdma, multi-beam')
        [[ $weights == equal ]] || options+=(--set "system.weights=$(grep -v '^#' "$CASES/$channels" |
            awk '{ printf "%s%d", (NR > 1 ? "," : ""), (NR - 1) % 3 + 1 }')")
        expect_status 0 wptsim solve "${options[@]}" --set "system.power=$power dBm"
        expect_close "$(jq .schemes.tdma.min_dc_mw out)" "$tdma" 1e-5
        expect_close "$(jq '.schemes["multi-beam"].min_dc_mw' out)" "$multi_beam" 1e-5
        expect_status 0 wptsim solve "${options[@]}" --set system.power=60dBm \
            --set "system.demand=$demand mW"
        expect_close "$(jq '.schemes["multi-beam"].power_w' out)" "${power_w%$'\r'}" 5e-4
    done < <(sed -n 2,5p "$CASES/limits.csv")
    [[ -s out ]]
}

test_limits_and_weights_hold_in_a_sweep_of_receivers() {
    run antenna --set system.receivers=3,5
    check antenna
    expect_status 0 wptsim summary r.h5
    expect_text out 'Each antenna is limited' 'divided by its weight'
    expect_status 2 run total
    expect_text err 'system.limit = antenna, not total'
}

test_an_unmet_demand_is_counted_and_shown() {
    run antenna --set 'system.demand=0.2, 0.9, 5 mW'
    check antenna
    expect_status 0 wptsim summary r.h5
    expect_text out 'saving (dB)' '6 (100%)' 'counts as infinite' 'proven lower bound' ': 0 failed'
    wptsim plot r.h5 -o f.svg
    expect_text f.svg 'transmit power (dBm)' 'Saving over multi-beam (dB)' 'Unmet (%)'
    wptsim plot r.h5 -o f.svg --kind distribution
    expect_text f.svg 'Least transmit power (dBm)'
    results scale r.h5 tdma/power_w 0.99
    expect_status 1 wptsim verify r.h5
    expect_text out 'tdma: the schedule is infeasible'
    results scale r.h5 power_bound_w 2
    expect_status 1 wptsim summary r.h5
    expect_text err 'W is below the bound'
}

test_under_an_estimate_the_demand_is_met_on_the_truth() {
    run total --set 'system.demand=0.2, 0.9 mW' --set csi.model=noisy --set csi.error=-10dB
    check total
    expect_status 0 wptsim summary r.h5
    expect_text out 'The demand is met on the true channels'
}

test_an_added_scheme_is_held_to_the_limit_and_scaled_to_the_demand() {
    run antenna --set 'system.demand=0.2, 0.9 mW' --set run.schemes=multi-beam
    schedules write r.h5 s.h5 beams
    expect_status 2 wptsim add r.h5 --scheme mine --schedules s.h5
    expect_text err "over an antenna's limit" 'times its share of 10 W'
    schedules write r.h5 s.h5 beams 'a["beams"] *= 0.1 / abs(a["beams"])'
    expect_status 0 wptsim add r.h5 --scheme mine --schedules s.h5
    check antenna
    grep -q ',mine,6,0,' summary.csv
}

test_shards_with_a_demand_merge_to_the_whole() {
    local options=(--set system.demand=0.5mW --set run.schemes=tdma --set run.certify=1%)
    run total "${options[@]}"
    for shard in 0 1; do run total "${options[@]}" -o $shard.h5 --shard $shard/2; done
    expect_status 0 wptsim merge -o merged.h5 0.h5 1.h5
    results same r.h5 merged.h5
}

test_solve_proves_the_least_power() {
    local options=(--set system.antennas=2 --set system.receivers=8)
    expect_status 0 wptsim solve "${options[@]}" --set system.demand=0.5mW --certify 0.5% --json
    jq -e '.certificate.closed and (.schemes["column-generation"].power_w / .power_bound_w |
        . > 1 and . <= 1.005)' out >/dev/null
    expect_status 0 wptsim solve "${options[@]}" --set system.demand=9mW --json
    jq -e '.power_bound_w == .power_w and all(.schemes[]; has("power_w") and .power_w == null)' \
        out >/dev/null
    expect_status 0 wptsim solve "${options[@]}" --set system.demand=9mW
    expect_text out 'unmet: the limit gives' 'no schedule meets the demand'
}

test_bad_values_are_refused_by_key() {
    local setting
    for setting in weights=1,2 weights=1,0,1 weights=1,-2,1 weights=1,nan,1 weights=1,1,1,1 \
        limit=each demand=1 demand=-1mW 'demand=off, 1 mW'; do
        expect_status 2 wptsim solve --set system.receivers=3 --set "system.$setting"
        expect_text err "system.${setting%%=*}:"
    done
    expect_status 2 wptsim solve --channels "$CASES/rayleigh.csv" --set system.weights=1,2
    expect_text err 'system.weights: 2 values for'
}

run_tests
