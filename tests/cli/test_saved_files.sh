#!/usr/bin/env bash
# Files as this field saves them: each gives the right value, at once or by a message's own hint.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

readonly FAULTS=$DATA/faults

saved() { "$PYTHON" "$ROOT/tests/cli/saved_channels.py" "$1"; }

test_parts_in_columns() { saved parts_in_columns; }
test_magnitudes_and_angles() { saved magnitudes_and_angles; }
test_columns_that_are_no_antennas() { saved other_columns; }
test_rows_that_are_no_receivers() { saved other_rows; }
test_arrays_of_other_shapes_and_in_containers() { saved arrays; }

solve_fault() { wptsim solve --json --set run.schemes=isotropic --channels "$FAULTS/$1" "${@:2}"; }

# expect_value MILLIWATTS FILE OPTION...
expect_value() {
    expect_status 0 solve_fault "${@:2}"
    expect_close "$(jq .schemes.isotropic.min_dc_mw out)" "$1" 3e-4
}

# hint PATTERN: what the last message offers.
hint() { grep -oE -m 1 -- "$1" err; }

fitted_qmax() { awk '$1 == "qmax" { print $3 }' out; }

test_known_channels_need_no_option() {
    for file in re-im-columns.csv split.h5 archive.npz singleton-axes.npy nested.mat; do
        expect_value 0.1962 "$file"
    done
    expect_value 0.1962 split.h5 --set channel.variable=csi_imag
    expect_value 0.1962 nested.mat --set channel.variable=data.ch.H
    expect_value 0.1962 cells.mat --set 'channel.variable=H{1}'
}

test_known_channels_are_refused_with_a_hint() {
    expect_status 2 solve_fault position-column.csv
    expect_text err "column 1 ('distance_m')"
    expect_value 0.1962 position-column.csv --set "$(hint 'channel.columns = .*')"
    expect_status 2 solve_fault mag-ang.csv
    expect_text err 'mag, deg'
    expect_value 0.04756 mag-ang.csv --set "$(hint 'channel.parts = \w+, rad')"
    expect_status 2 solve_fault link.s2p
    expect_text err Touchstone skrf sparameters
}

test_known_rectifiers() {
    expect_status 2 wptsim fit "$FAULTS/two-curves.csv"
    expect_text err '2 curves' 'lines 3 to 6' 'lines 9 to 12' '--curve 1'
    expect_status 0 wptsim fit "$FAULTS/two-curves.csv" --curve 1
    expect_close "$(fitted_qmax)" 0.596 1e-3
    expect_status 0 wptsim fit "$FAULTS/micro.csv"
    expect_close "$(fitted_qmax)" 6.534 1e-4
    expect_status 2 wptsim fit "$FAULTS/reflected.csv"
    expect_text err 'column Vout (V) is a voltage'
}

test_a_poor_fit_says_where_and_offers_a_table_that_works() {
    tail -n +2 "$FAULTS/threshold.csv" >table.csv
    expect_status 0 wptsim fit table.csv --rf-unit dBm --dc-unit %
    expect_text err 'from -14 to -8 dBm' 'model = table'
    sed -n 's/^  //p' err >table.ini
    echo 0.01 >link.csv
    expect_status 0 wptsim solve table.ini --channels link.csv --set 'system.power=1 W' --json
    # 0.1 mW is -10 dBm, where the table has 10%.
    expect_close "$(jq .schemes.isotropic.min_dc_mw out)" 0.01 1e-9
}

run_tests
