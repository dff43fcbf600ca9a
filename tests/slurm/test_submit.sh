#!/usr/bin/env bash
# submit against a real Slurm. `make test-slurm` starts one and runs this.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/../cli/runs.sh"

[[ $(sinfo --noheader --format=%R) == wptsim-test ]] || fail 'run this through make test-slurm'

queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
is_pending() { [[ $(squeue --noheader --jobs="$1" --format=%t) == PD ]]; }
array_id() { sed -n 's/^job \([0-9]*\): shards.*/\1/p' out; }

test_requeued_and_resubmitted_shards_give_the_local_values() {
    local result="it's 100%j \$HOME.h5" job
    local shards=$result.shards
    write_config 1500
    local submit=(wptsim submit c.ini -o "$result" --shards 3 --)

    expect_status 0 "${submit[@]}" --cpus-per-task=2 --time=30
    job=$(array_id)
    expect_status 2 "${submit[@]}"
    expect_text err "job $job is still waiting or running"
    scancel "${job}_2"

    # The warning of the time limit: the task saves and requeues itself.
    await has_saved "$shards/shard-0-of-3.h5" 1
    scancel --batch --signal=USR1 "${job}_0"
    await is_pending "${job}_0"
    # Preemption: Slurm requeues it.
    await has_saved "$shards/shard-1-of-3.h5" 1
    scontrol requeue "${job}_1"
    await queue_is_empty
    for shard in 0 1; do
        expect_text "$shards/shard-$shard.log" 'on 2 threads' 'stopped early' 'resuming after' wrote
    done
    expect_text "$shards/merge.log" 'shard 2/3 is missing'

    local program
    program=$(realpath --relative-to "$ROOT" "$WPTSIM")
    expect_status 0 make -C "$ROOT" -o "$program" submit PROGRAM="$program" CONFIG="$PWD/c.ini" \
        OUTPUT="$PWD/${result/\$/\$\$}" SHARDS=3 SBATCH=--time=30
    expect_text out 'shards 2 of 3'
    wptsim run c.ini -o local.h5 --quiet
    await queue_is_empty
    expect_text "$shards/shard-2.log" 'on 1 thread'
    results same local.h5 "$result"
    expect_status 0 "${submit[@]}"
    expect_text err 'nothing to submit'
}

# Slurm signals every process of a job, so the user's code dies at the same time as the run stops.
test_a_preempted_scheme_of_a_user_fails_no_draw() {
    cp "$ROOT/tests/cli/own_schemes.py" mine.py
    printf '%s\n' '[run]' 'schemes = none' 'realizations = 2000' '[scheme mine]' \
        'python = mine.py:counted' >c.ini
    expect_status 0 wptsim submit c.ini -o r.h5 --shards 1 -- --cpus-per-task=2
    await test -s calls
    scontrol requeue "$(array_id)_0"
    await queue_is_empty
    expect_text r.h5.shards/shard-0.log 'stopped early' 'resuming after'
    expect_status 0 wptsim status r.h5
    [[ $(<out) == *'complete: 2000 of'* && $(<out) != *failed* ]]
}

run_tests
