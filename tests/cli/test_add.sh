#!/usr/bin/env bash
# A user's own scheme: checked, scored, stored, and then treated like any other.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

schedules() { "$PYTHON" -B "$ROOT/tests/cli/schedules.py" "$@"; }
run() { wptsim run c.ini --threads 1 --quiet --set system.receivers=5 "$@"; }
add() { wptsim add "${2:-r.h5}" --scheme "${3:-mine}" --schedules "$1"; }

test_each_form_is_scored_as_numpy_scores_it() {
    write_config 2
    run -o all.h5
    run -o beams.h5 --set run.store=beams
    run -o values.h5 --set run.store=values
    for file in beams-.h5 covariance_w-.h5 beams-.mat covariance_w-.mat; do
        schedules write all.h5 $file ${file%-*} 'a["seconds"] = np.array([0.5, 2.0])'
        cp all.h5 first.h5
        for result in all.h5 beams.h5 values.h5; do
            expect_status 0 add $file $result $file
            expect_text out "added $file: 8 realizations, 0 failed (NaN), 0 repaired"
        done
    done
    results kept first.h5 all.h5
    results layout all.h5
    results beams all.h5 beams.h5
    for name in beams-.h5 covariance_w-.mat; do schedules check all.h5 $name; done
    wptsim summary all.h5 --csv | cut -d, -f1-8 | awk -F, '{ $8 = sprintf("%.9g", $8); print }' >all
    for result in beams.h5 values.h5; do
        expect_status 0 wptsim verify $result
        wptsim summary $result --csv | cut -d, -f1-8 |
            awk -F, '{ $8 = sprintf("%.9g", $8); print }' | diff all -
    done
    [[ $(grep -F -e - all | grep -v multi | cut -d' ' -f1-3,8 | sort -u | wc -l) == 4 ]]
    h5dump -d /points/000003/beams-.mat/seconds all.h5 >out
    expect_text out '0.5, 2'
}

test_a_small_violation_is_repaired_and_nan_is_a_failure() {
    write_config 2
    run -o r.h5
    schedules write r.h5 s.h5 beams 'a["beams"] *= 1 + 4e-7; a["duration"] *= 1 - 1e-7'
    expect_status 0 add s.h5
    expect_text out '8 repaired (the largest violation was 8e-07)'
    schedules check r.h5 mine
    schedules write r.h5 s.h5 covariance_w \
        'S = a["covariance_w"]; S -= 9.9e-7 * np.trace(S[0, 0]) * np.eye(S.shape[2])'
    expect_status 0 add s.h5
    expect_text out 'replaced mine' '8 repaired (the largest violation was 9.9e-07)'
    schedules check r.h5 mine 1e-5
    expect_status 0 wptsim verify r.h5
    schedules write r.h5 s.h5 beams 'a["beams" if p else "duration"][1] = np.nan'
    expect_status 0 add s.h5
    expect_text out '4 failed'
    expect_status 0 wptsim summary r.h5 --csv
    expect_text out ',mine,2,1,1,'
    expect_status 0 wptsim verify r.h5
    expect_text out '4 solves are stored as failed'
}

test_what_a_first_order_solver_leaves_is_repaired() {
    write_config 2
    run -o r.h5
    schedules write r.h5 s.h5 covariance_w \
        'S = a["covariance_w"]; S -= 9e-4 * np.trace(S[0, 0]) * np.eye(S.shape[2])'
    expect_status 0 add s.h5
    expect_text out '8 repaired (the largest violation was 0.0009)'
    schedules check r.h5 mine 1e-2
    expect_status 0 wptsim verify r.h5
}

test_time_that_is_left_over_is_silent() {
    write_config 2
    for store in all beams; do
        run -o $store.h5 --set run.store=$store
        for form in beams covariance_w; do
            schedules write all.h5 s.h5 $form 'a["duration"] /= 2'
            expect_status 0 add s.h5 $store.h5
            expect_text out '0 repaired'
            expect_status 0 wptsim verify $store.h5
            schedules check $store.h5 mine 1e-12 0.5
        done
    done
}

test_schedules_for_a_result_that_was_replaced_are_refused() {
    write_config 2
    run -o r.h5
    wptsim problems r.h5 >problems.jsonl
    local ids='import json; a["problem_id"] = np.array([json.loads(line)["problem_id"] for line in open("problems.jsonl")][2 * p:2 * p + 2])'
    for file in s.h5 s.mat; do
        schedules write r.h5 $file beams "$ids; a['beams'][0] = 0"
        expect_status 0 add $file
    done
    run -o other.h5 --set run.seed=2
    for file in s.h5 s.mat; do
        expect_status 2 add $file other.h5
        expect_text err 'the result was replaced'
    done
}

test_adds_wait_for_each_other() {
    write_config 2
    run -o r.h5
    schedules write r.h5 s.h5 beams
    local name adds=()
    for name in a b c d e f; do
        add s.h5 r.h5 $name >/dev/null &
        adds+=($!)
    done
    for name in "${adds[@]}"; do wait "$name"; done
    [[ $(wptsim summary r.h5 --csv | grep -c ',[a-f],2,') == 24 ]]
}

test_a_refusal_names_its_cause_and_changes_nothing() {
    write_config 2
    run -o r.h5
    schedules write r.h5 s.h5 beams
    add s.h5 >out
    cp r.h5 first.h5
    while IFS='|' read -r file form change words; do
        schedules write r.h5 "$file" "$form" "if p == 3: $change"
        expect_status 2 add "$file"
        expect_text err "$words"
    done <<'CASES'
b.h5|beams|a["beams"][1, 2] *= 1.001|/points/000003 (antennas=4 receivers=5 power_dbm=42), realization 1: the schedule is infeasible by 0.002, and only 0.001 is repaired: slot 2 (from 0) is over the power limit
b.h5|beams|a["duration"][0] *= 2|their sum is 2
b.h5|covariance_w|a["covariance_w"][0, 1, 0, 1] += 1|slot 1 (from 0) is not Hermitian
b.h5|covariance_w|a["covariance_w"][0, 1] -= np.eye(4)|slot 1 (from 0) is not positive semidefinite: it has the eigenvalue -1 W
b.h5|beams|a["duration"][0, 1] = -0.1|a duration is negative: -0.1
b.h5|beams|a["beams"][0, 1, 0] = np.inf|slot 1 (from 0) holds a number that is not finite
b.h5|beams|a["beams"][1] = 0|/points/000003: row 1 (from 0) sends nothing
b.h5|beams|a["duration"][1] = 0|/points/000003: row 1 (from 0) sends nothing
b.mat|beams|a["beams"][1] = 0|points(4): row 1 (from 0) sends nothing
b.h5|beams|a["beams"][1] = 0; a["problem_id"] = [np.nan] * 2|row 1 (from 0) sends nothing
b.mat|beams|a["duration"][1] *= 1.01|their sum is 1.01
b.h5|beams|a["problem_id"] = [7, 7]|realization 0: its problem_id is not that of this problem
b.h5|beams|a["beams"] = a["beams"][:, :, :3]|M = 3 antennas, where the result has 2 and 4
b.h5|beams|a["beams"] = a["beams"][:, 1:]|the shape of beams is 2 x 4 x 4, not R x N x M
b.h5|beams|del a["beams"]|either beams or covariance_w
b.mat|beams|a.update({k: v[:1] for k, v in a.items()})|points(4) has the wrong shape: R = 1
CASES
    for name in tdma channels a/b '' ' a' =1+1 $'a\nb' $'\xff' "$(printf %061d 0)"; do
        expect_status 2 wptsim add r.h5 --scheme "$name" --schedules s.h5
        expect_text err --scheme
    done
    "$PYTHON" -c 'import h5py
with h5py.File("s.h5") as plain, h5py.File("lzf.h5", "w") as packed:
    for name, values in plain["points/000000"].items():
        packed.create_dataset("points/000000/" + name, data=values, compression="lzf")'
    expect_status 2 add lzf.h5
    expect_text err "duration needs the filter 'lzf'"
    head -c 3000 s.h5 >cut.h5
    head -c 300 b.mat >cut.mat
    for file in cut.h5 cut.mat c.ini none.h5 . r.h5; do
        expect_status 2 add $file
        expect_text err "wptsim: $file: "
    done
    cmp r.h5 first.h5
    [[ ! -e r.h5.parts ]]
    run -o narrow.h5 --set system.antennas=3
    expect_status 2 add s.h5 narrow.h5
    expect_text err 'for 4 grid points, and narrow.h5 has 2'
    cp -r "$DATA/format-1/unfinished.h5.parts" .
    expect_status 2 add s.h5 unfinished.h5
    expect_text err 'is unfinished'
}

test_it_outlives_growth_and_is_paired_on_its_own_draws() {
    write_config 2
    run -o r.h5
    schedules write r.h5 s.h5 beams
    add s.h5 >out
    wptsim summary r.h5 --csv | grep ,mine, | cut -d, -f1-11,20-27 >before
    cp r.h5 first.h5
    run -o r.h5 --set run.realizations=3 --set 'system.antennas=2, 3, 4'
    results kept first.h5 r.h5
    expect_status 0 wptsim summary r.h5 --csv
    expect_text err 'mine has 8 of the 18 realizations'
    grep ,mine,2, out | cut -d, -f1-11,20-27 | diff before -
    expect_status 0 wptsim summary r.h5
    expect_text out 'proven gap of mine' 'mine has 2 of these 3'
    expect_status 0 wptsim status r.h5
    expect_text out 'complete: 18 of 18' 'mine (added) in 8 of 18'
    expect_status 0 wptsim verify r.h5
    expect_status 0 wptsim plot r.h5 -o f.svg
    results scale first.h5 mine/covariance_w 0.999999
    expect_status 1 wptsim verify first.h5
}

test_shards_bring_their_schemes_to_a_merge() {
    write_config 2
    for shard in 0 1; do run -o $shard.h5 --shard $shard/2; done
    schedules write 0.h5 s0.h5 beams
    schedules write 1.h5 s1.h5 beams \
        'for k, v in a.items(): a[k] = np.concatenate([v, v * (k == "beams")] * 7, axis=1) / (7 if k == "duration" else 1)'
    add s0.h5 0.h5 >out
    add s1.h5 1.h5 other >out
    add s1.h5 1.h5 >out
    expect_status 0 wptsim merge -o r.h5 0.h5 1.h5
    schedules check r.h5 mine
    results layout r.h5 mine
    expect_status 0 wptsim verify r.h5
    expect_text out '36 schedules'
    schedules write 0.h5 s0.h5 beams 'a["beams"] /= 2'
    add s0.h5 0.h5 >out
    expect_status 2 wptsim merge -o r.h5 0.h5
    expect_text err 'the added scheme mine has other values in 0.h5'
}

test_a_name_stays_text() {
    # shellcheck disable=SC2016 # it must not be expanded
    local name='Müller, "x_1" `touch y` $(touch y) \n'
    write_config 2
    run -o r.h5
    schedules write r.h5 s.h5 beams
    add s.h5 r.h5 "$name" >out
    wptsim summary r.h5 --csv | "$PYTHON" -c 'import csv, sys
assert sum(row["scheme"] == sys.argv[1] for row in csv.DictReader(sys.stdin)) == 4' "$name"
    expect_status 0 wptsim plot r.h5 -o f.svg --curves antennas --scheme "$name"
    expect_text f.svg 'Müller, ' 'x_1' 'touch y'
    [[ ! -e y ]]
}

run_tests
