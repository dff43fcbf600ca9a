#!/usr/bin/env bash
# Channel files in every format, whole and damaged, through `solve` and `run`.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

FILES=$(mktemp -d)
trap 'rm -rf "$FILES"' EXIT
(cd "$FILES" && "$PYTHON" "$ROOT/tests/cli/channel_files.py") || exit
readonly FILES QUICK=(--set run.schemes=tdma)

solve_file() { wptsim solve --json "${QUICK[@]}" --channels "$@"; }

test_every_format_gives_the_same_solution() {
    solve_file "$FILES/good/one-savetxt.txt" >wanted 2>err
    expect_text err '1 realization, 5 receivers, 2 antennas, mean gain -3'
    for file in "$FILES"/good/one-*; do
        expect_status 0 solve_file "$file"
        cmp wanted out || fail "$file"
    done
    solve_file <(cat "$FILES/good/one-savetxt.txt") --set 'channel.path_gain=-1 dB' >out 2>err
    expect_text err 'scaled by -1 dB'
}

test_every_format_gives_a_run_all_its_realizations() {
    local axes
    for file in "$FILES"/good/{many,last}-*; do
        axes=()
        [[ $file == */many-* ]] || axes=(--set 'channel.axes=receiver, antenna, realization')
        expect_status 0 wptsim run /dev/null -o "${file##*/}.h5" "${QUICK[@]}" "${axes[@]}" \
            --set "channel.file=$file" --set run.realizations=3
        expect_text err '3 realizations, 5 receivers, 2 antennas'
    done
    "$PYTHON" - "$FILES/good/many-double.npy" ./*.h5 <<'END'
import sys, h5py, numpy
for path in sys.argv[2:]:
    (point,) = h5py.File(path)["points"].values()
    assert numpy.array_equal(point["channels"], numpy.load(sys.argv[1])), path
END
}

test_a_resumed_run_notices_changed_values_but_not_a_new_format() {
    local run=(wptsim run /dev/null -o mine.h5 "${QUICK[@]}" --set channel.file=channels)
    cp "$FILES/good/many-double.npy" channels
    expect_status 0 "${run[@]}" --set run.realizations=1
    cp "$FILES/good/many-v5.mat" channels
    expect_status 0 "${run[@]}" --set run.realizations=2
    cp "$FILES/good/many-double.npy" channels
    printf '\1' | dd of=channels bs=1 seek=128 conv=notrunc status=none
    expect_status 2 "${run[@]}"
    expect_text err channel.file
}

test_a_named_variable_is_read() {
    solve_file "$FILES/good/one-savetxt.txt" >wanted 2>err
    for choice in bad/several.mat:H good/one-v7.mat:s.H good/one-plain.h5:/site/H; do
        expect_status 0 solve_file "$FILES/${choice%:*}" --set "channel.variable=${choice#*:}"
        cmp wanted out
    done
    expect_status 2 solve_file "$FILES/bad/several.mat" --set channel.variable=h
    expect_text err "no variable 'h'" 'H            5 x 2' 'G            5 x 2'
}

test_a_result_is_a_channel_file_and_its_channels_are_suggested() {
    wptsim run /dev/null -o first.h5 --quiet "${QUICK[@]}" --set run.realizations=2
    expect_status 2 solve_file first.h5
    expect_text err '--set channel.variable=points/000000/channels'
    expect_status 0 solve_file first.h5 --set channel.variable=points/000000/channels
    wptsim solve --json "${QUICK[@]}" | cmp - out
}

test_a_path_gain_scales_normalized_channels() {
    printf '1,1,0,0\n0,0,1i,1i\n' >unit.csv
    expect_status 0 solve_file unit.csv
    expect_text err 'looks normalized'
    expect_status 0 solve_file unit.csv --set 'channel.path_gain=-40 dB' --set 'system.power=15 W'
    expect_text err 'mean gain -43.0 dB'
    ! grep warning err || fail 'a warning is left'
    expect_close "$(jq .schemes.tdma.min_dc_mw out)" 0.9833 1e-4
}

test_a_zero_channel_gives_zero_and_a_warning() {
    printf '0.01,0.01i\n0,0\n0.02i,0.01\n' >zero.csv
    expect_status 0 wptsim solve --json --channels zero.csv
    expect_text err 'receiver 2 (counting from 1) has a zero channel'
    [[ $(jq -c '[.schemes[].min_dc_mw + 0 == 0] | unique' out) == '[true]' ]]
}

test_unusable_files_get_their_cause() {
    local name cause
    while read -r name cause; do
        expect_status 2 solve_file "$FILES/bad/$name"
        expect_text err "$name" "$cause"
    done <<'END'
several.mat channel.variable=
four-axes.mat (3 x 8 x 4 x 5) has 4 axes longer than 1. Say what each
cell.mat channel.variable=
nan.npy receiver 1, antenna 2 (counting from 1) is nan
objects.npy astype(complex)
archive.npz channel.variable=
huge.npy truncated
overflow.npy truncated
unwritten.h5 not written to its end
virtual.h5 not written to its end
deep.mat more than 32 deep
table.mat links        table: a MATLAB object
lzf.h5 needs the filter 'lzf'
reversed.h5 channel.axes = antenna, receiver
END
    expect_status 2 solve_file "$WPTSIM"
    expect_text err 'not a text file' 'NumPy'
}

test_a_huge_text_stops_at_a_limit() {
    expect_status 2 solve_file <(yes 1 | head -n 4000001)
    expect_text err 'more than 4000000 lines'
    expect_status 2 solve_file <(yes 1 | head -n 200000)
    expect_text err 'the limit is 512 receivers'
    expect_status 2 solve_file <(yes '1i;' | head -n 400000 | tr -d '\n')
    expect_text err 'line 1 is longer than 1 MiB'
    expect_status 2 solve_file <(yes '1i;' | head -n 5000 | tr -d '\n')
    expect_text err 'the limit of 4096 columns'
}

test_truncated_files_are_refused() {
    local size
    for file in "$FILES"/good/one-{double.npy,v5.mat,v7.mat,v73.mat,gzip.h5}; do
        size=$(stat -c %s "$file")
        for kept in 8 100 $((size / 2 + 1)) $((size - 1)); do
            head -c "$kept" "$file" >cut.bin
            expect_status 2 solve_file cut.bin
            expect_text err cut.bin
        done
    done
}

test_damage_to_compressed_data_is_refused() {
    cp "$FILES/good/one-v7.mat" damaged.mat
    printf 'oops' | dd of=damaged.mat bs=1 seek=200 conv=notrunc status=none
    expect_status 2 solve_file damaged.mat
    expect_text err 'damaged MATLAB file'
}

run_tests
