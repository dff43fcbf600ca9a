#!/usr/bin/env bash
# solve --proof, checked by docs/examples/check_proof.py, which shares no code with the prover.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

check() { "$PYTHON" "$ROOT/docs/examples/check_proof.py" "$@"; }
checked_mw() { awk '{ print $(NF - 1) }' out; }

# prove OPTION...: the checker confirms the bound that solve printed, and finds it nearly as high.
prove() {
    wptsim solve --set system.antennas=3 --set system.receivers=6 --set system.power=38dBm \
        --set run.certify_boxes=400 --json --proof proof.json "$@" >solve.json 2>/dev/null
    expect_status 0 check proof.json
    expect_close "$(checked_mw)" "$(jq .upper_bound_mw proof.json)" 1e-3
    [[ $* == *demand* || $(jq .upper_bound_mw proof.json) == $(jq .upper_bound_mw solve.json) ]] ||
        fail "the proof is of another bound: $*"
}

test_the_cheap_bound_is_one_leaf() {
    prove
    expect_close "$(jq '.nodes | length' proof.json)" 1 0
    prove --set system.receivers=1
    prove --set system.antennas=8 --set system.limit=antenna
}

test_closed_and_open_trees() {
    local realization
    for realization in 0 1 2 3; do
        prove --certify 0.3% --realization "$realization"
        jq -e '.nodes | length > 10' proof.json >/dev/null
    done
    prove --certify 0.1% --set system.antennas=4 --set system.receivers=30
    prove --certify 0.5% --set system.antennas=8 --set system.power=33dBm
}

test_every_harvester() {
    prove --certify 0.1% --set harvester.model=linear
    prove --certify 0.1% --set harvester.model=rational
    prove --certify 0.5% --set harvester.a=1e3/mW
    prove --certify 0.5% --set harvester.model=table --set "harvester.file=$DATA/dead-zone.csv" \
        --set system.power=33dBm
    prove --certify 0.5% --set harvester.model=table --set "harvester.file=$DATA/dead-zone.csv" \
        --set system.power=33dBm --set harvester.interpolation=linear
}

test_limits_and_weights() {
    prove --certify 0.5% --set system.weights=1,2,1,3,1,0.5
    prove --certify 0.5% --set system.weights=1,2,1,3,1,0.5 --set system.limit=antenna
    jq -e '.nodes[-1].antenna_prices | length == 3' proof.json >/dev/null
}

test_a_demand_is_out_of_reach_at_the_proven_power() {
    local options
    for options in '' '--certify 1%' '--certify 1% --set system.limit=antenna'; do
        # shellcheck disable=SC2086
        prove --set system.demand=0.5mW $options
        jq -e '.upper_bound_mw < 0.5' proof.json >/dev/null
        expect_close "$(jq .problem.power_w proof.json)" "$(jq .power_bound_w solve.json)" 0
    done
}

# prove_network CHANGE KEY=VALUE...: a proof about a network fails for the easier one that CHANGE makes.
prove_network() {
    local setting options=()
    for setting in antennas=4 receivers=4 "${@:2}"; do options+=(--set "system.$setting"); done
    prove --certify 0.5% "${options[@]}"
    jq "$1" proof.json >false.json
    expect_status 1 check false.json
    expect_text err 'is not proven'
}

test_each_term_of_a_network_is_needed() {
    prove_network '.problem.limit = "total" | del(.nodes[].antenna_prices)' transmitters=2
    prove_network '.problem.signals = "coherent"' transmitters=2 signals=independent
    prove_network '.problem.signals = "coherent"' transmitters=2 signals=independent limit=total
    prove_network '.problem.channels[] |= (.[1] |= map(1.1 * .) | .[3] |= map(1.1 * .))' receiver_antennas=2
    prove_network '.problem.channels[] |= (.[1] |= map(1.1 * .) | .[3] |= map(1.1 * .))' \
        receiver_antennas=2 combining=rf-sum limit=antenna power=35dBm
    prove_network '.problem.mean_power_w *= 1.02' mean_power=30dBm
    prove_network 'del(.energy_price)' mean_power=30dBm transmitters=2 signals=independent \
        receiver_antennas=2
    "$PYTHON" "$ROOT/tests/cli/forge_proofs.py" proof.json
}

test_a_demand_is_out_of_reach_at_the_proven_mean_power() {
    prove --certify 1% --set system.demand=0.1mW --set system.mean_power=38dBm
    expect_close "$(jq .problem.mean_power_w proof.json)" "$(jq .power_bound_w solve.json)" 0
    expect_close "$(jq .problem.power_w proof.json)" 6.309573 1e-6
}

test_the_users_own_channels_stand_in() {
    "$PYTHON" -c 'import numpy as np
h = 0.02 * np.random.default_rng(1).normal(size=(5, 3, 2)) @ [1, 1j]
np.save("h.npy", h)
np.save("other.npy", 1.05 * h)'
    wptsim solve --channels h.npy --set system.power=33dBm --certify 1% --proof p.json &>/dev/null
    expect_status 0 check p.json h.npy
    expect_status 1 check p.json other.npy
}

test_a_false_proof_is_refused() {
    local change
    prove --certify 0.3%
    for change in '.upper_bound_mw *= 0.99' '.nodes |= .[:-1]' '.nodes += [.nodes[-1]]' \
        '.weights[0] += 0.1' '.nodes[0].cut_mw *= 1.3' '.nodes[-1].prices |= map(0)'; do
        jq "$change" proof.json >false.json
        expect_status 1 check false.json
        expect_text err 'the '
    done
}

test_forged_proofs_are_refused() {
    expect_status 1 check "$DATA/faults/forged.json"
    expect_text err 'the receiver of node 0 must be a number'
    expect_status 1 check "$DATA/faults/forged-demand.json"
    expect_text err 'does not rule out the demand'
}

test_every_field_is_checked() {
    prove --certify 1% --set system.weights=1,2,1,3,1,0.5 --set system.limit=antenna \
        --set harvester.model=table --set "harvester.file=$DATA/dead-zone.csv" --set system.power=33dBm
    cp proof.json table.json
    prove --set system.demand=0.5mW
    "$PYTHON" "$ROOT/tests/cli/forge_proofs.py" table.json proof.json
}

test_a_bad_path_is_refused_before_the_work() {
    expect_status 2 wptsim solve --certify 0.001% --proof result.h5
    expect_text err .json
}

run_tests
