#!/usr/bin/env bash
# Grids, the result file, and adding to it.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

run() { wptsim run c.ini --quiet "$@"; }

test_all_schemes_follow_the_layout_and_ignore_the_thread_count() {
    write_config 2
    run -o one.h5 --threads 1 --set run.schemes=all
    run -o three.h5 --threads 3 --set run.schemes=all
    results layout one.h5
    results same one.h5 three.h5
    [[ $(echo *) == 'c.ini one.h5 three.h5' ]] || fail "files were left: $(echo *)"
}

test_columns_longer_than_a_chunk_read_back() {
    printf '%s\n' '[system]' antennas=1 receivers=2 '[run]' schemes=isotropic realizations=2100 >c.ini
    run
    results layout results/c.h5
    expect_status 0 wptsim verify results/c.h5
    expect_text out '2100 realizations, 0 faults'
}

test_a_wider_run_computes_only_what_is_new() {
    local wider=(--set run.realizations=7 --set system.antennas=2:1:4 --set 'channel.distance=4, 5')
    write_config 4
    run -o r.h5
    cp r.h5 first.h5
    expect_status 0 wptsim run c.ini -o r.h5 "${wider[@]}"
    expect_text err '68 realizations to compute' 'resuming after 16'
    run -o direct.h5 "${wider[@]}"
    results kept first.h5 r.h5
    results same direct.h5 r.h5
}

test_a_smaller_run_destroys_nothing() {
    write_config 6
    run -o r.h5
    cp r.h5 first.h5
    expect_status 0 wptsim run c.ini -o r.h5 --set run.realizations=2 --set system.antennas=3
    expect_text err 'nothing to compute' 'also keeps 20 realizations'
    cmp r.h5 first.h5
    run -o r.h5 --set run.realizations=2 --set 'system.antennas=2, 3'
    results kept first.h5 r.h5
    expect_status 0 wptsim status r.h5
    expect_text out 'complete: 8 of 8' 'also keeps 20 realizations'
    expect_status 0 wptsim summary r.h5
    expect_text out 'antennas=4 receivers=12 power_dbm=42: 6 realizations' '84 solves'
}

test_a_contradiction_is_refused_by_key() {
    write_config 2
    run -o r.h5
    cp r.h5 first.h5
    for change in run.seed=2 run.solver=csdp run.store=values run.certify=5% \
        harvester.model=linear 'harvester.b=5 mW' channel.distance=5 time-division.model=printed \
        'channel.angles=1:1:12 deg' channel.distances=1:1:12; do
        expect_status 2 run -o r.h5 --set "$change"
        expect_text err "it has ${change%=*} = " 'Nothing was changed'
    done
    expect_status 2 run -o r.h5 --shard 1/2
    expect_text err --shard
    cmp r.h5 first.h5
    [[ ! -e r.h5.parts ]]
}

test_another_file_is_never_overwritten() {
    write_config 2
    run -o whole.h5
    head -c 9000 whole.h5 >truncated.h5
    h5copy -i whole.h5 -o foreign.h5 -s points -d points
    cp c.ini text.h5
    for file in truncated.h5 foreign.h5 text.h5; do
        cp "$file" before
        for words in 'run c.ini -o' 'merge whole.h5 -o' 'merge -o new.h5' status verify summary; do
            # shellcheck disable=SC2086 # a command and its options
            expect_status 2 wptsim $words "$file"
            expect_text err "$file is "
        done
        cmp "$file" before
    done
    for name in . '' folder/; do
        expect_status 2 run -o "$name"
        expect_status 2 wptsim submit c.ini --shards 2 --dry-run -o "$name"
    done
    [[ ! -e new.h5 && ! -e .parts ]]
}

test_a_damaged_file_is_refused_before_any_work() {
    write_config 2
    run -o r.h5
    flip_byte r.h5 "$("$PYTHON" -c "import h5py
print(h5py.File('r.h5')['points/000003/tdma/duration'].id.get_chunk_info(0).byte_offset + 9)")"
    expect_status 2 run -o r.h5 --set run.realizations=3
    expect_text err 'r.h5 is damaged' 'tdma/duration' 'move it away'
    [[ ! -e r.h5.parts ]]
}

test_a_link_or_an_empty_file_can_be_the_output() {
    write_config 1
    mkdir scratch
    ln -s scratch/real.h5 link.h5
    run -o link.h5
    [[ -L link.h5 && -s scratch/real.h5 ]]
    : >empty.h5
    run -o empty.h5
    [[ $(saved empty.h5) == 4 ]]
}

test_a_file_that_another_tool_repacked_goes_on() {
    write_config 3
    run -o first.h5
    h5repack -l CONTI -f NONE first.h5 r.h5
    run -o r.h5 --set run.realizations=4
    results kept first.h5 r.h5
    results layout r.h5
}

test_precision_stops_each_point_by_its_own_values() {
    write_config 5 'precision = 4%'
    run -o one.h5 --threads 1
    run -o staged.h5 --threads 3 --set run.precision=9%
    run -o staged.h5 --threads 3
    results same one.h5 staged.h5
    wptsim summary one.h5 --csv | awk -F, '
        NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
        $at["ci95_mw"] > 0.04 * $at["mean_min_dc_mw"] { wide = 1 }
        !seen[$at["realizations"]]++ { counts++ }
        END { exit wide || counts < 2 }' || fail 'an interval is too wide, or all counts are equal'
    expect_status 0 run -o capped.h5 --set run.max_realizations=9
    expect_text err '4 of 4 grid points reached the cap of 9'
    [[ $(saved capped.h5) == 36 ]]
}

# Only a rare fade lifts the receiver over the rectifier's threshold, and the first draws have none.
test_precision_does_not_trust_a_sample_of_zeros() {
    printf '%s\n' '[system]' antennas=1 receivers=1 'power=29 dBm' '[channel]' \
        'rician_factor=0 linear' '[harvester]' model=table "file=$DATA/dead-zone.csv" '[run]' \
        schemes=isotropic realizations=5 >c.ini
    run -o first.h5 --quiet
    wptsim summary first.h5 --csv | grep -q ',isotropic,5,0,1,0,0,'
    expect_status 0 run -o precise.h5 --set run.precision=50%
    (($(saved precise.h5) > 200))
    expect_status 0 run -o never.h5 --set run.precision=50% --set system.power=0dBm \
        --set run.max_realizations=300
    expect_text err 'reached the cap of 300'
}

test_dry_run_prints_the_grid_and_writes_nothing() {
    write_config 30
    expect_status 0 run --dry-run --set 'channel.rician_factor=0 linear, 5 dB, inf'
    expect_text out '12 points' '-inf, 5, inf dB' '360 of 360' core-hours
    [[ ! -e results ]]
    expect_status 0 run --dry-run --set system.receivers=30
    run --set system.receivers=30
    expect_close "$(awk '/disk/ { print $3 * ($4 == "kB," ? 1e3 : 1e6) }' out)" \
        "$(stat -c %s results/c.h5)" 0.3
}

test_256_antennas_and_256_receivers_are_within_the_limits() {
    printf '%s\n' '[system]' antennas=256 receivers=256 '[run]' schemes=isotropic realizations=1 >c.ini
    expect_status 0 run
    expect_text err 'bound is left out'
    expect_status 0 wptsim verify results/c.h5
    expect_text out '1 schedules'
    expect_status 0 wptsim summary results/c.h5
    expect_text out 'no upper bound' '0 failed'
}

test_bad_input_exits_2_before_any_work() {
    printf '[system]\n\nantenas = 4\n' >c.ini
    expect_status 2 run
    expect_text err c.ini:3 'did you mean system.antennas'
    write_config 1
    for option in --threads=0 --shard=3/3 --shard=1 --shard=-1/2 --shard=0/99999 --set=system.power=3; do
        expect_status 2 run "$option"
        expect_text err "${option%%=*}"
    done
    expect_status 2 run --set system.antennas=512 --set system.receivers=512
    expect_text err 'run.store = values'
    [[ ! -e results ]]
}

test_a_changed_channel_file_or_rectifier_is_noticed() {
    printf '%s\n' '0.01+0.02i, 0.01-0.01i' '0.02+0i, 0-0.01i' >h.csv
    printf '%s\n' 'rf_mw,dc_mw' 1,0.2 3,1.1 6,3 20,8 >r.csv
    printf '%s\n' '[channel]' 'file = h.csv' '[harvester]' 'model = table' 'file = r.csv' >c.ini
    expect_status 0 run -o r.h5
    expect_text err '2 receivers, 2 antennas'
    mv h.csv moved.csv
    run -o r.h5 --set channel.file=moved.csv --set 'system.power=40, 41 dBm' 2>err
    sed s/0.02+0i/0.03+0i/ moved.csv >h.csv
    expect_status 2 run -o r.h5
    expect_text err 'channel.file has changed'
    sed -i s/1.1/1.2/ r.csv
    expect_status 2 run -o r.h5 --set channel.file=moved.csv
    expect_text err 'harvester.file has changed'
    rm ./*.csv
    expect_status 0 wptsim verify r.h5
    expect_text out '2 realizations, 0 faults'
}

run_tests
