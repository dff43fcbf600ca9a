#!/usr/bin/env bash
# verify passes a true result, and finds each kind of wrong value.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

test_each_changed_dataset_is_found() {
    write_config 2
    wptsim run c.ini -o true.h5 --quiet
    expect_status 0 wptsim verify true.h5
    expect_text out '8 realizations, 0 faults' '24 schedules' '8 bounds'
    while read -r dataset factor words; do
        cp true.h5 r.h5
        results scale r.h5 "$dataset" "$factor"
        expect_status 1 wptsim verify r.h5
        expect_text out 'antennas=3 receivers=12 power_dbm=38, realization 1' "$words"
    done <<'CHANGES'
tdma/min_dc_mw 0.999999 the least of dc_mw
tdma/min_dc_mw nan the least of dc_mw
multi-beam/dc_mw 1.000001 the schedule gives
tdma/duration 1.000001 infeasible
tdma/covariance_w 0.999999 the schedule gives
channels -1 not the model's draw
upper_bound_mw 0.999 prove only
CHANGES
}

test_a_flipped_bit_gets_a_message() {
    write_config 1
    wptsim run c.ini -o true.h5 --quiet
    for dataset in tdma/covariance_w multi-beam/duration; do
        cp true.h5 r.h5
        flip_byte r.h5 "$("$PYTHON" -c "import h5py
print(h5py.File('r.h5')['points/000000/$dataset'].id.get_chunk_info(0).byte_offset + 9)")"
        expect_status 2 wptsim verify r.h5
        expect_text err 'r.h5 is damaged'
    done
}

test_solving_again_on_csdp_checks_a_result_without_schedules() {
    write_config 1 'store = values'
    wptsim run c.ini -o r.h5 --quiet --set system.receivers=5 --set run.schemes=all
    h5ls -r r.h5 >listing
    if grep -E 'channels|covariance_w|duration' listing; then fail 'these are stored'; fi
    expect_status 0 wptsim verify r.h5 --csdp 2
    expect_text out '2 realizations solved again on CSDP'
    for dataset in dc_mw min_dc_mw own_min_dc_mw; do
        results scale r.h5 "isotropic/$dataset" 0.999
    done
    expect_status 0 wptsim verify r.h5
    expect_status 1 wptsim verify r.h5 --csdp 9
    expect_text out 'solving on CSDP gives'
}

test_certified_bounds_are_stored() {
    printf '%s\n' '[system]' antennas=2 receivers=6 '[run]' realizations=3 certify=1% >c.ini
    wptsim run c.ini -o r.h5 --quiet
    expect_status 0 wptsim verify r.h5
    "$PYTHON" -c "import h5py
point = h5py.File('r.h5')['points/000000']
gap = point['certified_bound_mw'][()] / point['column-generation/min_dc_mw'][()] - 1
assert ((0 <= gap) & (gap <= 0.01)).all(), gap"
}

# Written by version 1.0.0. Never write it anew: later versions must go on reading it.
test_a_format_1_file_opens_whole() {
    cp "$DATA/format-1.h5" r.h5
    results layout r.h5
    expect_status 0 wptsim verify r.h5
    expect_text out '4 realizations, 0 faults' '20 schedules'
    expect_status 0 wptsim summary r.h5 --csv
    [[ $(wc -l <out) == 11 ]]
    wptsim status r.h5 --config >c.ini
    wptsim run c.ini -o r.h5 --set run.realizations=3 --quiet
    results kept "$DATA/format-1.h5" r.h5
}

run_tests
