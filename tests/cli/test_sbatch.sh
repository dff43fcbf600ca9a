#!/usr/bin/env bash
# What submit makes of the answers of a mock Slurm.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

# mock_slurm SBATCH SQUEUE: the commands of each. Their arguments go to the file `calls`.
mock_slurm() {
    mkdir -p bin
    printf '#!/bin/bash\necho "sbatch $*" >>calls\n%s\n' "$1" >bin/sbatch
    printf '#!/bin/bash\necho "squeue $*" >>calls\n%s\n' "$2" >bin/squeue
    chmod +x bin/*
    PATH=$PWD/bin:$PATH
    [[ $(command -v sbatch) == "$PWD/bin/sbatch" ]]
}

test_a_job_on_another_cluster_is_looked_for_there() {
    write_config 2
    mock_slurm 'echo "41;north"' '[[ $* == *--clusters=north* ]] && printf "CLUSTER: north\n41\n"'
    local submit=(wptsim submit c.ini -o r.h5 --shards 2 -- -M 'south,north')
    expect_status 0 "${submit[@]}"
    expect_text out 'job 41: shards 0-1'
    expect_text calls '-M south,north --clusters=north --dependency=afterany:41 '
    expect_status 2 "${submit[@]}"
    expect_text err 'job 41 is still waiting' 'scancel --clusters=north 41'
    [[ $(grep -c ^sbatch calls) == 2 ]]

    mock_slurm 'echo 42' 'echo "CLUSTER: north"'
    expect_status 0 "${submit[@]}"
    [[ $(tail -n 1 calls) != *--clusters* && $(cat r.h5.shards/array-id) == 42 ]]
}

test_a_refused_merge_leaves_a_way_to_merge() {
    write_config 2
    mock_slurm '[[ $* == *shard.sh ]] && echo 41' true
    expect_status 1 wptsim submit c.ini -o "it's.h5" --shards 2
    expect_text err 'gave no job' 'run on as job 41'
    for task in 0 1; do
        SLURM_ARRAY_TASK_ID=$task bash "it's.h5.shards/shard.sh" 2>log
    done
    cp err first
    expect_status 1 wptsim submit c.ini -o "it's.h5" --shards 2
    expect_text err 'The shards are finished'
    expect_status 0 bash -c "$(sed -n 's/.*here with: //p' first)"
    [[ $(saved "it's.h5") == 8 ]]
}

run_tests
