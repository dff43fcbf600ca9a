#!/usr/bin/env bash
# Other builds of OpenBLAS, limits on a process, and NFS, as preload.c mocks them.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

PRELOAD=$(mktemp)
trap 'rm -f "$PRELOAD"' EXIT
cc -D_GNU_SOURCE -shared -fPIC -fopenmp "$ROOT/tests/cli/preload.c" -o "$PRELOAD" || exit
export ASAN_OPTIONS=verify_asan_link_order=0

# mocked WHAT ARGUMENTS...
mocked() { MOCK=$1 LD_PRELOAD=$PRELOAD "$WPTSIM" "${@:2}"; }

test_a_serial_openblas_serves_several_threads_only_if_it_has_locks() {
    write_config 1
    expect_status 0 mocked 'OpenBLAS 0.3.21 SINGLE_THREADED' run c.ini -o a.h5 --threads 2
    expect_text err 'using 1 of 2 threads' 'on 1 thread'
    expect_status 0 mocked 'OpenBLAS 0.3.28 USE_LOCKING SINGLE_THREADED' run c.ini -o b.h5 --threads 2
    expect_text err 'on 2 threads'
}

test_submit_says_when_cores_would_stay_idle() {
    write_config 1
    local submit=(submit c.ini -o r.h5 --shards 2 --dry-run --) cores
    expect_status 0 mocked 'OpenBLAS SINGLE_THREADED' "${submit[@]}" --exclusive
    expect_text err 'at most 1 of its cores'
    for cores in '-c 9' -c9 '--cpus-per-task 9' '-c 2 --cpus-per-task=9'; do
        # shellcheck disable=SC2086 # a list of words
        expect_status 0 mocked 'OpenBLAS MAX_THREADS=8' "${submit[@]}" $cores
        expect_text err 'at most 8 of its cores'
    done
    expect_status 0 mocked 'OpenBLAS MAX_THREADS=8' "${submit[@]}" -c 8
    [[ ! -s err ]]
}

test_a_library_with_openmp_opens_no_team_of_its_own() {
    write_config 1 'solver = csdp'
    OMP_NUM_THREADS=3 expect_status 0 mocked openmp run c.ini -o r.h5 --threads 1
    [[ -e team && ! -e team-of-several ]]
}

test_only_a_run_needs_threads() {
    write_config 1
    export OPENBLAS_NUM_THREADS=2
    expect_status 0 mocked no-threads --version
    expect_status 0 mocked no-threads solve --set system.receivers=3
    expect_status 1 mocked no-threads run c.ini -o r.h5
    expect_text err 'cannot start a thread'
}

# limited OPTION KILOBYTES ARGUMENTS...
limited() { (ulimit "$1" "$2" && exec timeout -s KILL 60 "$WPTSIM" "${@:3}"); }

test_a_limit_on_memory_cuts_the_threads_or_is_named() {
    [[ $(ldd "$WPTSIM") != *libasan* ]] || skip 'AddressSanitizer cannot start under such a limit'
    write_config 2 'solver = csdp'
    expect_status 0 limited -v 150000 --version
    expect_status 1 limited -v 150000 run c.ini -o r.h5
    expect_text err 'ulimit -v'
    expect_status 1 limited -d 100000 solve
    expect_text err 'ulimit -v or -d'
    expect_status 0 limited -v 500000 run c.ini -o r.h5 --threads 8
    expect_text err 'of 8 threads' 'ulimit -v'
}

test_a_run_that_leaves_a_solve_behind_keeps_its_lock_to_the_end() {
    write_config 1 'solver = csdp'
    MOCK='endless-solve slow-exit' LD_PRELOAD=$PRELOAD "$WPTSIM" run c.ini -o r.h5 --threads 1 2>log &
    run=$!
    trap 'kill -KILL "$run"' EXIT
    await test -e solving
    kill "$run"
    await test -e exiting
    expect_status 2 wptsim run c.ini -o r.h5 # the thread that joins parts is still there
    rm exiting
    expect_status 75 wait "$run"
    trap - EXIT
    [[ ! -s r.h5.parts/lock ]] # so no node need wait
    expect_status 0 wptsim run c.ini -o r.h5
}

test_the_lock_of_a_dead_node_gives_way() {
    write_config 1
    mkdir r.h5.parts
    touch orphan
    ln orphan r.h5.parts/lock
    printf 'process 1 on far-away\n0\n' >orphan
    expect_status 2 mocked nfs run c.ini -o r.h5
    expect_text err 'process 1 on far-away'

    # A suspended process of this node is not dead.
    printf 'process 1 on %s\n0\n' "$(uname -n)" >orphan
    touch -d '1 hour ago' orphan
    expect_status 2 mocked nfs run c.ini -o r.h5

    printf 'process 1 on far-away\n0\n' >orphan
    touch -d '1 hour ago' orphan
    expect_status 0 mocked nfs run c.ini -o r.h5
    [[ $(saved r.h5) == 4 && ! -e r.h5.parts ]]
}

test_a_reader_starts_over_when_nfs_loses_a_part() {
    cp -r "$DATA/format-2/unfinished.h5.parts" .
    expect_status 0 mocked stale status unfinished.h5
    [[ -e was-stale ]]
    wptsim status unfinished.h5 | diff - out
}

run_tests
