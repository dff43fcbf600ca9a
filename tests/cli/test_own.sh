#!/usr/bin/env bash
# A [scheme] section: a user's code inside the run.
# shellcheck disable=SC2119
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

# configure REALIZATIONS LINE...: c.ini with one point, and those lines under [scheme mine].
configure() {
    cp "$ROOT/tests/cli/own_schemes.py" mine.py
    printf '%s\n' '[system]' 'receivers = 3' '[run]' 'schemes = antenna-switching' \
        "realizations = $1" '[scheme mine]' "${@:2}" >c.ini
}

# shellcheck disable=SC2120 # expect_status passes the arguments
run() { wptsim run c.ini -o r.h5 --threads 1 --quiet "$@"; }

# values NAME [FILE [POINT]]: a dataset, an entry to a line.
values() {
    h5dump -d "/points/00000${3:-0}/$1" -y -w 1 -m %.12g -o values.txt "${2:-r.h5}" >/dev/null
    tr -d ' ,' <values.txt | grep .
}

expect_switching() {
    values antenna-switching/min_dc_mw >wanted
    values mine/min_dc_mw | diff wanted -
}

test_a_function_is_scored_as_the_built_in_scheme_and_its_parameter_is_swept() {
    configure 3 'python = mine.py:switching' 'share = 0.5, 1' 'note = some text'
    mkdir 'else where'
    (cd 'else where' && wptsim run ../c.ini -o ../r.h5 --threads 2 --quiet)
    values antenna-switching/min_dc_mw >whole
    values mine/min_dc_mw r.h5 1 | diff whole -
    expect_close "$(values mine/min_dc_mw | sed -n 1p)" "$(awk '{ printf "%.12g", $1 / 2; exit }' whole)" 1e-10
    expect_status 0 wptsim verify r.h5
    expect_status 0 wptsim summary r.h5 --csv
    expect_text out mine_share
    expect_status 0 wptsim run c.ini --dry-run
    expect_text out 'antenna-switching, mine' 'Estimated from'
}

test_each_kind_of_failure_costs_one_draw_and_keeps_its_reason() {
    configure 9 'python = mine.py:troubled' 'timeout = 2 s'
    expect_status 0 run
    [[ $(values mine/status | xargs) == '0 2 2 2 2 2 2 2 0' ]]
    expect_status 0 wptsim status r.h5
    expect_text out 'mine failed on 7 of 9 draws' 'ValueError: no luck' 'mine.py:' 'signal 11' \
        'timeout of 2 s' 'SystemExit: 3' 'returned no schedule' 'their sum is 2' 'not finite'
    touch mended
    expect_status 0 run
    [[ $(values mine/status | xargs) == '0 2 2 2 2 2 2 2 0' ]]
    expect_status 0 run --retry
    expect_switching
}

test_solve_shows_it_and_reproduces_what_status_names() {
    mkdir study
    (cd study && configure 2 'python = mine.py:troubled' '[case A b]' 'system.power = 38, 40 dBm')
    wptsim run study/c.ini -o r.h5 --threads 1 --quiet 2>/dev/null
    wptsim status r.h5 | grep '^  wptsim ' >again.sh
    expect_status 1 source again.sh
    expect_text out 'NO RESULT: mine.py:'
    expect_text err Traceback 'raise ValueError("no luck")'
    local solve=(wptsim solve study/c.ini --case 'A b' --set system.power=38dBm)
    expect_status 0 "${solve[@]}" --json
    expect_close "$(jq .schemes.mine.min_dc_mw out)" "$(values mine/min_dc_mw | sed -n 1p)" 1e-10
    expect_status 0 "${solve[@]}" --scheme mine --set 'mine.label=My own' --plot f.svg
    expect_text out 'The schedule of mine'
    expect_text f.svg 'My own'
}

test_a_typo_stops_the_run_and_mending_it_needs_no_flag() {
    configure 1000000 'python = mine.py:switching'
    sed -i 's/channels.shape\[1\]/chanels.shape[1]/' mine.py
    for _ in first again; do
        expect_status 1 run
        expect_text err 'mine has failed on all 10 draws' Traceback 'problem.chanels' AttributeError
    done
    echo 'def (' >>mine.py
    expect_status 1 run --set run.realizations=2
    expect_text err 'all 2 draws' SyntaxError
    expect_status 0 run --set run.realizations=12 --set mine.max_first_failures=off
    configure 12 'python = mine.py:switching'
    expect_status 0 run
    expect_switching
    rm r.h5
    WPTSIM_PYTHON=no-such-python expect_status 1 run
    expect_text err 'cannot start no-such-python'
}

test_a_command_may_print_end_or_answer_wrongly() {
    for manner in chatty once twice; do
        rm -f r.h5
        configure 4 "command = $PYTHON -S mine.py $manner"
        expect_status 0 run
        expect_switching
    done
    configure 4 "command = $PYTHON -S mine.py wrong"
    expect_status 0 run --redo mine
    expect_text err 'failed on 3 of 4' 'not valid JSON' 'not today' 'in the shape [N][M]'
}

test_edited_code_is_never_mixed_in() {
    configure 2 'python = mine.py:switching'
    run
    values antenna-switching/seconds >seconds
    echo '# edited' >>mine.py
    cp r.h5 before
    expect_status 2 run --set run.realizations=3
    expect_text err '--redo mine'
    cmp r.h5 before
    echo 'share = 0.5, 1' >>c.ini
    expect_status 0 run --redo mine
    values antenna-switching/seconds | diff seconds -
    expect_status 0 wptsim remove r.h5 --scheme mine
    [[ $(h5ls -r r.h5) != *mine* ]]
    expect_status 0 run # as a section that is added later
    values antenna-switching/seconds r.h5 1 | diff seconds -
    values antenna-switching/min_dc_mw >wanted
    values mine/min_dc_mw r.h5 1 | diff wanted -
    rm r.h5

    configure 3 'command = sh edits.sh'
    echo "echo >>edits.sh; exec $PYTHON -S mine.py once" >edits.sh
    expect_status 1 run
    expect_text err 'edited during the run'
}

test_reading_a_result_starts_nothing() {
    configure 2 "command = echo >>started; $PYTHON -S mine.py plain"
    run
    rm started
    sed -i '/^\[scheme/,$d' c.ini
    for words in status summary verify problems 'plot -o f.svg --kind distribution' 'merge -o copy.h5' \
        'run c.ini --set run.realizations=3 --retry -o' \
        'submit c.ini --set run.realizations=4 --shards 1 --dry-run -o'; do
        # shellcheck disable=SC2086 # a command and its options
        expect_status 0 wptsim $words r.h5
    done
    [[ ! -e started && $(<out) != *started* && $(values mine/status | xargs) == '0 0 255' ]]
}

test_the_mean_power_is_checked_and_repaired() {
    configure 1 'python = mine.py:switching' 'share = 0.05, 0.10005, 0.2'
    expect_status 0 run --set system.mean_power=30dBm --set run.store=beams
    expect_text err '1 of 2 schedules were repaired' 'violation was 0.0005' 'over system.mean_power'
    expect_status 0 wptsim verify r.h5
}

test_the_example_gains_from_more_rounds_and_stays_below_its_relaxation() {
    wptsim run "$ROOT/configs/sdr.ini" -o r.h5 --quiet --set run.realizations=6 \
        --set 'sdr.rounds=1, 100' --set run.schemes=multi-beam
    { values sdr/min_dc_mw; values sdr/min_dc_mw r.h5 1; values multi-beam/min_dc_mw; } | pr -3ts' ' |
        awk '$1 > $2 || $2 > $3 * (1 + 1e-6) { exit 1 } { one += $1; many += $2 } END { exit many <= one }'
}

test_a_job_runs_the_code_that_was_submitted() {
    mkdir bin 'my study'
    printf '#!/bin/sh\necho 41\n' >bin/sbatch
    printf '#!/bin/sh\n' >bin/squeue
    chmod +x bin/*
    PATH=$PWD/bin:$PATH
    (cd 'my study' && configure 2 "command = $PYTHON -S mine.py plain")
    local submit=(wptsim submit 'my study/c.ini' -o r.h5 --shards 1)
    local job=(env --chdir=/ SLURM_ARRAY_TASK_ID=0 bash "$PWD/r.h5.shards/shard.sh")
    expect_status 0 "${submit[@]}"
    expect_status 0 "${job[@]}"
    bash r.h5.shards/merge.sh 2>/dev/null
    echo '# edited' >>'my study/mine.py'
    expect_status 2 "${job[@]}"
    expect_text err 'has changed since the job was submitted'
    expect_status 2 "${submit[@]}"
    expect_text err '--redo mine'
    expect_status 0 "${submit[@]}" --redo mine
    expect_status 0 "${job[@]}"
    expect_text err 'lack only mine'
    bash r.h5.shards/merge.sh 2>/dev/null
    expect_switching
}

are_gone() {
    local process
    for process in $(<processes); do
        ! kill -0 "$process" 2>/dev/null || return
    done
}

have_bred() { [[ -e processes && $(wc -l <processes) == 2 ]]; }

test_no_process_outlives_the_run() {
    configure 1 'python = mine.py:breeding'
    start_run -o r.h5
    await have_bred
    stop_run TERM 75
    are_gone
    [[ $(saved r.h5) == 0 ]]
    rm processes
    start_run -o r.h5
    await have_bred
    stop_run KILL 137
    await are_gone
}

has_calls() { [[ -e calls ]] && (($(wc -l <calls) >= $1)); }

test_stops_kills_a_full_disk_and_shards_change_no_value() {
    configure 400 'python = mine.py:counted'
    start_run -o r.h5
    await has_calls 20
    stop_run INT 75
    (($(wc -l <calls) - $(saved r.h5) <= 2))
    RANDOM=1
    for _ in 1 2; do
        local before
        before=$(saved r.h5)
        start_run -o r.h5
        sleep "0.$((RANDOM % 9))$((RANDOM % 9))"
        stop_run KILL 137
        (($(saved r.h5) >= before))
    done
    sed -i "s/^realizations.*/realizations = $(($(saved r.h5) + 100))/" c.ini
    (
        ulimit -f 16
        : >calls
        expect_status 1 run
        expect_text err 'File too large' 'is safe'
    )
    run
    for shard in 0 1; do wptsim run c.ini -o $shard.h5 --shard $shard/2 --threads 1 --quiet; done
    wptsim merge -o merged.h5 0.h5 1.h5 2>/dev/null
    values mine/min_dc_mw merged.h5 >wanted
    values mine/min_dc_mw | sed -n "1,$(wc -l <wanted)p" | diff wanted -
    (($(sort -u wanted | wc -l) == $(wc -l <wanted)))
}

test_octave_gives_the_values_of_python() {
    command -v octave-cli >/dev/null || skip 'no Octave'
    configure 3 'python = mine.py:toward_first' '[scheme other]' 'octave = toward.m' 'share = 1'
    cat >toward.m <<'END'
function schedule = toward(problem, parameters)
disp('{"error": "only a print"}');
fclose('all');
if problem.realization == 1
    error('no luck');
end
beam = sqrt(problem.power_w) * problem.channels(1, :).' / norm(problem.channels(1, :));
schedule = struct('duration', parameters.share, 'beams', beam);
if problem.realization == 2
    schedule = struct('duration', 1, 'covariance_w', beam * beam');
end
END
    expect_status 0 run
    expect_text err 'other failed on 1 of 3' 'toward.m:5: no luck'
    values mine/min_dc_mw | sed 2s/.*/nan/ >wanted
    values other/min_dc_mw | diff wanted -

    # shellcheck disable=SC2016 # for the stand-in to expand
    printf '#!/bin/sh\n[ "$2" = -batch ] && exec octave-cli --quiet --eval "$3"\n' >matlab
    chmod +x matlab
    sed -i 's/^octave/matlab/' c.ini
    WPTSIM_MATLAB=./matlab expect_status 0 run --redo other
    values other/min_dc_mw | diff wanted -
}

run_tests
