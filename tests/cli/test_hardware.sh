#!/usr/bin/env bash
# Few slots, few bits and robust design, from a config.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

write_hardware() {
    printf '%s\n' '[system]' 'antennas = 3' 'receivers = 6' 'power = 38 dBm' '[csi]' 'model = mmse' \
        'error = -10 dB' '[gradient]' 'slots = 2, 3' '[phase-only]' 'bits = 2' '[run]' \
        'schemes = multi-beam, phase-only, gradient, robust' 'realizations = 4' >hardware.ini
}

test_threads_and_shards_give_the_same_schedules_within_the_limits() {
    write_hardware
    expect_status 0 wptsim run hardware.ini -o one.h5 --quiet --threads 1
    expect_status 0 wptsim run hardware.ini -o a.h5 --quiet --threads 2 --shard 0/2
    expect_status 0 wptsim run hardware.ini -o b.h5 --quiet --threads 2 --shard 1/2
    expect_status 0 wptsim merge a.h5 b.h5 -o two.h5
    expect_status 0 wptsim verify two.h5
    "$PYTHON" - <<'END'
import h5py
import numpy as np

with h5py.File("one.h5") as one, h5py.File("two.h5") as two:
    assert len(one["points"]) == 2
    for name, point in one["points"].items():
        for scheme in "phase-only", "gradient", "robust":
            for field in "min_dc_mw", "duration", "covariance_w":
                assert np.array_equal(point[scheme][field], two["points"][name][scheme][field])
        for scheme in "gradient", "robust":
            used = np.count_nonzero(point[scheme]["duration"], axis=1)
            assert 2 <= used.max() <= point.attrs["gradient_slots"]
        phases = np.angle(point["phase-only/covariance_w"]) / (np.pi / 2)
        assert np.allclose(phases, np.round(phases))
END
}

test_what_needs_the_scenes_statistics_is_refused_for_a_channel_file() {
    printf '%s\n' '0.01,0.02j' '0.02,-0.01' >h.csv
    local noisy=(solve --channels h.csv --set csi.model=noisy)
    expect_status 2 wptsim "${noisy[@]}" --set run.schemes=robust
    expect_text err 'run.schemes: ' 'channel.file'
    expect_status 2 wptsim solve --channels h.csv --set csi.model=mmse
    expect_text err 'csi.model: ' 'channel.file'
    expect_status 0 wptsim "${noisy[@]}" --set run.schemes=all
    expect_text out gradient
    ! grep -q robust out || fail "'all' took in robust"
    expect_status 0 wptsim "${noisy[@]}"
    expect_status 0 wptsim solve --channels h.csv --set run.schemes=robust
}

test_counts_out_of_range_are_refused_by_key() {
    local setting
    for setting in gradient.slots=0 gradient.slots=2.5 phase-only.bits=0 phase-only.bits=17; do
        expect_status 2 wptsim solve --set "$setting"
        expect_text err "${setting%=*}: "
    done
}

run_tests
