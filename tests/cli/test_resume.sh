#!/usr/bin/env bash
# Kills, signals, failed writes, damage and the lock: nothing that was saved is lost.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

# finish_and_compare COUNT [LINE]: resumes r.h5 to past COUNT, and compares it with one run.
finish_and_compare() {
    write_config $(($1 / 4 + 10)) "${@:2}"
    expect_status 0 wptsim run c.ini -o r.h5
    wptsim run c.ini -o direct.h5 --quiet
    results same direct.h5 r.h5
    [[ ! -e r.h5.parts ]]
}

test_a_run_killed_at_random_moments_gives_the_same_values() {
    local before=0
    RANDOM=1
    write_config 1
    for round in 1 2 3 4; do
        start_run -o r.h5
        ((round % 2 == 0)) || await has_saved r.h5 $((before + 1))
        sleep "0.0$((RANDOM % 10))$((RANDOM % 10))"
        stop_run KILL 137
        has_saved r.h5 "$before"
        before=$(saved r.h5)
    done
    finish_and_compare "$before"
    expect_text err "resuming after $before"
}

newest_part() { { compgen -G 'r.h5.parts/*.part' || true; } | sort | tail -n 1; }
has_part_after() { [[ $(newest_part) > $1 ]]; }
cpu_ticks() { awk '{ print $14 }' "/proc/$run/stat"; }
has_used_ticks() { (($(cpu_ticks) >= $1)); }

# A tenth of a second of solving is too little for a regular save, so it is the signal that saves.
test_signals_save_and_a_second_run_is_refused() {
    local before last
    write_config 1 'store = values'
    for signal in INT TERM USR1; do
        before=$(saved r.h5) last=$(newest_part)
        start_run -o r.h5
        await has_part_after "$last"
        await has_used_ticks $(($(cpu_ticks) + 10))
        if [[ $signal == INT ]]; then
            expect_status 2 wptsim run c.ini -o r.h5
            expect_text err "process $run on"
            expect_status 0 wptsim status r.h5
            expect_text out unfinished "running: process $run on"
        fi
        stop_run "$signal" 75
        has_saved r.h5 $((before + 1))
    done
    expect_status 0 wptsim status r.h5
    expect_text out unfinished stopped
    wptsim summary r.h5 >out 2>&1
    expect_text out unfinished
    finish_and_compare "$(saved r.h5)" 'store = values'
}

test_a_slow_solve_delays_neither_saves_nor_signals() {
    write_config 1 'store = values'
    start_run -o r.h5 --threads 1 --set run.schemes=multi-beam \
        --set system.antennas=400 --set 'system.receivers=1, 512'
    await has_saved r.h5 2
    stop_run TERM 75
    [[ $(saved r.h5) == 2 ]]
}

test_a_damaged_part_is_named_and_recomputed() {
    local parts total
    write_config 1
    start_run -o r.h5
    await has_saved r.h5 1
    stop_run TERM 75
    total=$(saved r.h5)
    mapfile -t parts < <(ls -S r.h5.parts/*.part)
    flip_byte "${parts[0]}" 5000
    truncate -s -1 "${parts[-1]}"
    expect_status 1 wptsim verify r.h5
    (($(saved r.h5) < total))
    finish_and_compare "$total"
    expect_text err "${parts[0]} is damaged" "${parts[-1]} is damaged"
}

limited_run() { (ulimit -f "$1" && exec "$WPTSIM" run c.ini -o r.h5); }

test_a_failed_write_loses_nothing() {
    write_config 10
    expect_status 1 limited_run 20
    expect_text err 'cannot write r.h5.parts/' 'File too large'
    wptsim run c.ini -o r.h5 --quiet
    cp r.h5 first.h5
    write_config 11
    for kilobytes in 40 $(($(stat -c %s r.h5) / 1024)); do
        expect_status 1 limited_run "$kilobytes"
        expect_text err 'cannot write r.h5: File too large'
        cmp r.h5 first.h5
    done
    [[ $(saved r.h5) == 44 ]]
    finish_and_compare 44
}

# As on a file system whose locks stay on their node.
test_a_run_on_another_node_blocks_only_while_it_lives() {
    write_config 1
    mkdir r.h5.parts
    printf 'process 1 on far-away\n0\n' >r.h5.parts/lock
    (for beat in {1..1200}; do
        printf 'process 1 on far-away\n%d\n' "$beat" 1<>r.h5.parts/lock
        sleep 0.1
    done) &
    run=$!
    expect_status 2 wptsim run c.ini -o r.h5
    expect_text err 'process 1 on far-away'
    stop_run KILL 137
    expect_status 0 wptsim run c.ini -o r.h5
}

run_tests
