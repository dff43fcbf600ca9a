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

test_assumed_axes_get_a_note_and_stated_ones_none() {
    for file in users-first.npy column.mat one-receiver-batch.npy; do
        expect_status 0 solve_fault "$file"
        expect_text err 'state their order with channel.axes'
    done
    expect_value 1.4052 users-first.npy --set 'channel.axes=receiver, antenna, realization'
    ! grep assumed err || fail 'a note is left'
    expect_status 0 solve_fault column.mat --set channel.axes=antenna --set run.schemes=mrt
    expect_close "$(jq .schemes.mrt.min_dc_mw out)" 5.9063 1e-4
}

test_hints_on_axes_and_gains_give_the_right_values() {
    expect_status 2 solve_fault ofdm.npz
    expect_value 0.8649 ofdm.npz --set "$(hint 'channel.axes = .*')"
    expect_status 2 solve_fault ofdm.npz --set 'channel.axes=receiver, antenna, 0, 6'
    expect_text err 'indices are 0 to 5'
    expect_status 2 solve_fault octave-hdf5.h5
    expect_value 0.2709 octave-hdf5.h5 --set "$(hint 'channel.axes = \w+, \w+, \w+')"
    expect_status 0 solve_fault unit-norm.npy
    expect_text err 'looks normalized'
    expect_value 1.6016 unit-norm.npy --set channel.path_gain=-30dB
    expect_status 2 solve_fault object.mat
    expect_text err 'links        table: a MATLAB object' table2array
}

# expect_placed MILLIWATTS FILE OPTION...
expect_placed() {
    expect_status 0 wptsim solve --json --set run.schemes=isotropic \
        --set channel.rician_factor=inf --set "placement.file=$2" "${@:3}"
    expect_close "$(jq .schemes.isotropic.min_dc_mw out)" "$1" 1e-4
}

test_positions_come_in_every_format() {
    "$PYTHON" - "$FAULTS/places.npy" <<'END'
import sys, h5py, numpy, scipy.io
places = numpy.load(sys.argv[1])
numpy.savez("places.npz", places=places, H=1j * places)
scipy.io.savemat("columns.mat", {"ue": places.T})
scipy.io.savemat("two.mat", {"ap": places + 1, "ue": places})
h5py.File("places.h5", "w")["site/ue"] = places
numpy.save("wide.npy", numpy.ones((4, 5)))
END
    for file in "$FAULTS/places.npy" places.npz columns.mat places.h5; do
        expect_placed 2.3752 "$file"
    done
    expect_status 2 wptsim solve --set placement.file=two.mat
    expect_text err placement.variable=
    expect_placed 2.3752 two.mat --set placement.variable=ue
    expect_status 2 wptsim solve --set array.file=wide.npy
    expect_text err 'no list of'
    expect_placed 1.4938 "$FAULTS/prefixed-axes.csv"
    expect_placed 3.5581 "$FAULTS/many-positions.csv" --set system.receivers=5
    expect_status 2 wptsim solve --set "placement.file=$FAULTS/many-positions.csv"
    expect_text err 'set system.receivers'
}

test_a_table_may_be_joined_by_straight_lines() {
    printf 'rf_mw,dc_mw\n1,0\n5,2\n10,2\n' >line.csv
    local table=(--set system.power=20W --set harvester.model=table --set harvester.file=line.csv)
    expect_value 0.3125 one.csv "${table[@]}"
    expect_value 0.5 one.csv "${table[@]}" --set "$(hint 'harvester.interpolation = \w+')"
    expect_status 0 wptsim solve "${table[@]}" --set harvester.interpolation=linear \
        --set system.receivers=3 --set system.antennas=2 --certify 1% --proof proof.json
    expect_status 0 "$PYTHON" "$ROOT/docs/examples/check_proof.py" proof.json
}

test_known_rectifiers() {
    expect_status 0 wptsim fit "$FAULTS/multiline-header.csv" --rf-unit dBm --dc-unit ratio \
        --where 'Pin<=10'
    expect_close "$(fitted_qmax)" 5.58702 1e-5
    expect_value 0.44 one.csv --set harvester.model=table \
        --set "harvester.file=$FAULTS/squared-volts.csv"
    expect_value 0.46 one.csv --set harvester.model=table --set "harvester.file=$FAULTS/ruled.txt"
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
