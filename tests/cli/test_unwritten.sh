#!/usr/bin/env bash
# HDF5 reads as zeros what was never written. Results, channels and schedules are refused instead.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

# Saves the array `values` under `name` in many ways, in the folders good/ and bad/.
SAVE='
import os, sys, h5py, numpy as np
os.makedirs("good"), os.makedirs("bad")
def new(path):
    file = h5py.File(path, "w")
    file.update(others)
    return file
def virtual(path, *pieces):
    layout = h5py.VirtualLayout(values.shape, values.dtype)
    for source, rows in pieces:
        layout[rows] = h5py.VirtualSource(source, name, values.shape)[rows]
    new(path).create_virtual_dataset(name, layout)
FIRST, REST = np.s_[:2], np.s_[2:]
new("good/plain.h5")[name] = values
new("bad/half.h5").create_dataset(name, values.shape, complex, chunks=(1, 2, 2))[:2] = values[:2]
new("bad/empty.h5").create_dataset(name, values.shape, complex)
virtual("good/virtual.h5", ("../bad/half.h5", FIRST), ("plain.h5", REST))
virtual("bad/gap.h5", ("../good/plain.h5", FIRST))
virtual("bad/lost.h5", ("../good/plain.h5", FIRST), ("gone.h5", REST))
virtual("bad/hollow.h5", ("half.h5", FIRST), ("half.h5", REST))
new("good/link.h5")[name] = h5py.ExternalLink("plain.h5", name)
new("bad/link.h5")[name] = h5py.ExternalLink("gone.h5", name)
for folder, rows in ("good", 4), ("bad", 2):
    values[:rows].tofile(f"{folder}.raw")
    new(f"{folder}/raw.h5").create_dataset(name, values.shape, complex,
                                           external=[(f"{folder}.raw", 0, values.nbytes)])
'

# expect_refusals COMMAND: it is given each file of bad/.
expect_refusals() {
    local file words
    while read -r file words; do
        expect_status 2 "$1" "bad/$file"
        expect_text err "$words"
    done <<'CASES'
half.h5 row 2 (from 0) is missing
empty.h5 row 0 (from 0) is missing
gap.h5 row 2 (from 0) is missing
lost.h5 of gone.h5: it cannot be opened
hollow.h5 of half.h5: it was not written to its end: row 2 (from 0) is missing
link.h5 a link into another file
raw.h5 bad.raw, which is missing or too short
CASES
}

run_on() {
    rm -f r.h5
    wptsim run /dev/null -o r.h5 --quiet --set run.schemes=isotropic --set "channel.file=$1"
}

test_channels() {
    "$PYTHON" -c "import numpy as np
name, others = 'H', {}
values = np.random.default_rng(1).normal(size=(4, 60, 8)).view(complex) / 100
$SAVE"
    for file in good/*; do
        expect_status 0 run_on "$file"
        wptsim summary r.h5 --csv | cut -d, -f1-10 | tail -n 1
    done >means
    [[ $(wc -l <means) == 4 && $(sort -u means | wc -l) == 1 ]]
    expect_refusals run_on
}

add() { wptsim add r.h5 --scheme mine --schedules "$1"; }

test_schedules() {
    "$PYTHON" -c "import numpy as np
name, others = 'points/000000/beams', {'points/000000/duration': np.full((4, 4), 0.25)}
values = np.tile(np.sqrt(10) * np.eye(4) + 0j, (4, 1, 1))
$SAVE"
    wptsim run /dev/null -o r.h5 --quiet --set run.schemes=antenna-switching --set run.realizations=4
    for file in good/*; do
        expect_status 0 add "$file"
        [[ $(wptsim summary r.h5 | awk '$1 ~ /^(mine|antenna-switching)$/ { print $2 }' | uniq -d) ]]
    done
    expect_refusals add
}

test_results() {
    write_config 2
    wptsim run c.ini -o whole.h5 --quiet
    for name in tdma/min_dc_mw channels tdma/covariance_w; do
        cp whole.h5 r.h5
        "$PYTHON" -c 'import sys, h5py
point, name = h5py.File("r.h5", "r+")["points/000001"], sys.argv[1]
values = point.pop(name)[()]
point.create_dataset(name, values.shape, values.dtype, chunks=(1,) + values.shape[1:])[0] = values[0]' $name
        cp r.h5 before
        expect_status 2 wptsim run c.ini -o r.h5 --set run.realizations=3
        expect_text err 'r.h5 is damaged' "$name"
        cmp r.h5 before
    done
}

# A scheme and a point that never met would together be above the size limit of one realization.
test_a_result_that_grew_two_ways_opens() {
    local run=(wptsim run /dev/null -o r.h5 --quiet --set system.receivers=2 --set run.realizations=1)
    "${run[@]}" --set 'system.antennas=4, 512' --set run.schemes=isotropic
    "${run[@]}" --set system.antennas=4 --set run.schemes=antenna-switching
    expect_status 0 wptsim status r.h5
    expect_text out 'antenna-switching in 1 of 2'
}

run_tests
