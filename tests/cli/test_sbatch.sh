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

arrays_sent() { grep -c '^sbatch.*shard.sh$' calls; }

test_the_number_is_found_in_what_a_wrapper_prints() {
    write_config 2
    local answer
    for answer in 'Submitted batch job 8120' '8120\n3 hours of your quota are left' \
        'checking 2 options\n  8120\r\nok' 'Submitted batch job 8120 on cluster north\n12 waiting'; do
        rm -rf calls r.h5.shards
        mock_slurm "[[ \$* == *--quiet* ]] || printf '$answer\n'" 'echo 8120'
        expect_status 0 wptsim submit c.ini -o r.h5 --shards 2 -- --quiet
        expect_text calls '--dependency=afterany:8120 '
        expect_status 2 wptsim submit c.ini -o r.h5 --shards 2
        [[ $(arrays_sent) == 1 ]]
    done
    expect_text calls '--clusters=north'
}

test_an_answer_in_doubt_never_leads_to_a_second_array() {
    write_config 2
    local sbatch
    for sbatch in true 'echo queued, thank you' 'echo 7; echo 8' \
        'echo "sbatch: error: Socket timed out on send/recv operation" >&2; exit 1'; do
        rm -rf calls r.h5.shards
        mock_slurm "$sbatch" true
        expect_status 1 wptsim submit c.ini -o r.h5 --shards 2
        expect_text err 'may have queued one'
        expect_status 2 wptsim submit c.ini -o r.h5 --shards 2
        expect_text err 'r.h5.shards/array-id and submit again'
        [[ $(arrays_sent) == 1 ]]
    done
    rm r.h5.shards/array-id
    mock_slurm 'echo "sbatch: error: invalid partition" >&2; exit 1' true
    expect_status 1 wptsim submit c.ini -o r.h5 --shards 2
    expect_text err 'invalid partition'
    mock_slurm '[[ $* == *shard.sh ]] || echo 10' "echo '9 $PWD/r.h5.shards/shard.sh'"
    expect_status 0 wptsim submit c.ini -o r.h5 --shards 2
    expect_text calls '--dependency=afterany:9 '
}

test_only_a_clear_answer_of_squeue_counts() {
    write_config 2
    # shellcheck disable=SC2016 # for the mock to expand
    mock_slurm 'sleep 0.2; echo 41' '[[ -n $SQUEUE_STATES ]] || echo 41'
    local submit=(wptsim submit c.ini -o r.h5 --shards 2)
    "${submit[@]}" &>/dev/null &
    "${submit[@]}" &>/dev/null || true
    wait
    SQUEUE_STATES=RUNNING expect_status 2 "${submit[@]}"
    mock_slurm 'echo 42' 'echo "slurm_load_jobs error: Unable to contact slurm controller" >&2; exit 1'
    expect_status 1 "${submit[@]}"
    expect_text err 'Unable to contact' 'Nothing was sent'
    [[ $(arrays_sent) == 1 ]]
    mock_slurm 'echo 42' 'echo "slurm_load_jobs error: Invalid job id specified" >&2; exit 1'
    expect_status 0 "${submit[@]}"
}

test_a_waiting_job_notices_each_file_that_has_changed() {
    local key text edit
    mock_slurm 'echo 41' true
    while IFS='|' read -r key text edit; do
        rm -rf r.h5.shards
        printf '%b' "$text" >in.csv
        printf '%s\n' '[run]' 'realizations = 1' 'schemes = isotropic' '[case one]' '[case two]' \
            "$key = in.csv" >c.ini
        [[ $key != harvester.file ]] || echo 'harvester.model = table' >>c.ini
        expect_status 0 wptsim submit c.ini -o r.h5 --shards 1
        cp in.csv first.csv
        sed -i "$edit" in.csv
        SLURM_ARRAY_TASK_ID=0 expect_status 2 bash r.h5.shards/shard.sh
        expect_text err "$key $PWD/in.csv has changed since the job was submitted"
        cp first.csv in.csv
        SLURM_ARRAY_TASK_ID=0 expect_status 0 bash r.h5.shards/shard.sh
    done <<'CASES'
placement.file|x,y\n3,1\n4,-1\n|s/3/6/
array.file|x,y\n0,0.1\n0,0.3\n|s/3/6/
channel.file|0.01+0.03j,0.02j\n0.01j,0.02-0.01j\n|s/3/6/
harvester.file|rf_mw,dc_mw\n1,0.3\n2,0.8\n4,1.9\n8,2.5\n|s/3/2/
CASES
}

run_tests
