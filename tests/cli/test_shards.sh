#!/usr/bin/env bash
# Shards, merge, and what submit sends. tests/slurm tries submit on a real Slurm.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

# run_shards COUNT INDEX...
run_shards() {
    for shard in "${@:2}"; do
        wptsim run c.ini --shard "$shard/$1" -o "s$shard.h5" --quiet --threads 1
    done
}

test_merged_shards_equal_one_run() {
    write_config 10
    wptsim run c.ini -o direct.h5 --quiet
    run_shards 3 0 1 2
    [[ "$(saved s0.h5) $(saved s1.h5) $(saved s2.h5)" == '14 13 13' ]]
    expect_status 0 wptsim merge -o r.h5 s2.h5 s0.h5 s1.h5 s0.h5
    results same direct.h5 r.h5
    results layout r.h5
}

test_many_shards_some_of_them_empty_merge() {
    write_config 5
    wptsim run c.ini -o direct.h5 --quiet
    run_shards 22 {0..21}
    expect_status 0 wptsim merge -o r.h5 s*.h5
    results same direct.h5 r.h5
}

test_merge_names_what_is_missing_and_keeps_what_it_had() {
    write_config 6
    run_shards 3 0 1 2
    expect_status 75 wptsim merge -o r.h5 s0.h5 s2.h5
    expect_text err 'shard 1/3 is missing' '2 of 6 missing: 1, 4' '8 of 24'
    cp r.h5 completed.h5
    expect_status 0 wptsim run c.ini -o completed.h5
    expect_text err '8 realizations to compute'
    expect_status 0 wptsim merge -o r.h5 s1.h5
    results same completed.h5 r.h5
}

test_merge_takes_an_unfinished_shard() {
    write_config 1
    start_run -o s0.h5 --shard 0/2
    await has_saved s0.h5 1
    stop_run TERM 75
    expect_status 75 wptsim merge -o r.h5 s0.h5.parts
    [[ $(saved r.h5) == "$(saved s0.h5)" ]]
}

test_merge_passes_over_a_shard_that_died_before_saving() {
    write_config 2
    run_shards 2 0
    mkdir s1.h5.parts
    expect_status 2 wptsim merge -o r.h5 s1.h5.parts
    expect_status 2 wptsim merge -o r.h5 s0.h5 mistyped.h5
    expect_status 75 wptsim merge -o r.h5 s*
    expect_text err 's1.h5.parts: its run has saved nothing' 'shard 1/2 is missing'
}

test_a_larger_finished_grid_hides_no_missing_shard() {
    write_config 2
    wptsim run c.ini -o r.h5 --quiet --set 'system.power=30, 34, 38 dBm'
    expect_status 0 wptsim submit c.ini -o r.h5 --shards 2 --dry-run
    expect_text err 'will compute 8 realizations' 'lacks only 4'
    run_shards 2 0 1
    expect_status 75 wptsim merge -o r.h5 s0.h5
    expect_text err 'shard 1/2 is missing' 'power_dbm=42: 1 of 2 missing'
    expect_status 0 wptsim merge -o r.h5 s1.h5
    expect_text err 'complete, 16 realizations'
}

test_merge_refuses_mismatched_inputs() {
    write_config 2
    run_shards 2 0
    for change in run.seed=2 channel.distance=5; do
        wptsim run c.ini --shard 1/2 -o "$change.h5" --set "$change" --quiet
        expect_status 2 wptsim merge -o r.h5 s0.h5 "$change.h5"
        expect_text err "${change%=*} = " "$change.h5"
        [[ ! -e r.h5 && ! -e r.h5.parts ]]
    done
}

test_precision_is_refused_in_shards_and_reached_after_the_merge() {
    write_config 4
    expect_status 2 wptsim run c.ini --shard 0/2 --set run.precision=9%
    expect_text err run.precision
    run_shards 2 0 1
    wptsim merge -o r.h5 s0.h5 s1.h5 2>err
    wptsim run c.ini -o r.h5 --set run.precision=9% --quiet
    wptsim run c.ini -o direct.h5 --set run.precision=9% --quiet
    results same direct.h5 r.h5
}

test_the_printed_script_runs_a_shard_and_keeps_names_as_text() {
    # shellcheck disable=SC2016 # the point is that nothing expands it
    local name='a b'\''$(touch hit)`touch hit`"' result
    result=$name.h5
    printf '%s\n' '0.01+0.02i, 0.01-0.01i' '0.02+0i, 0-0.01i' >"$name.csv"
    printf '%s\n' '[system]' 'power = 1, 2, 5 W' >c.ini
    local submit=(wptsim submit c.ini -o "$result" --shards 3 --set "channel.file=$name.csv" --dry-run)
    expect_status 0 "${submit[@]}"
    expect_text out '#SBATCH --array=0-2'
    [[ ! -e $result.shards ]]
    mkdir elsewhere
    (cd elsewhere && SLURM_ARRAY_TASK_ID=1 SLURM_CPUS_PER_TASK=3 bash ../out 2>../log)
    expect_text log 'on 3 threads'
    [[ ! -e hit && ! -e elsewhere/hit ]]
    expect_status 0 "${submit[@]}"
    expect_text out '#SBATCH --array=0,2'
    expect_status 2 "${submit[@]}" --set run.seed=2
    expect_text err run.seed
}

run_tests
