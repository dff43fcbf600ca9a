#!/usr/bin/env bash
# libwptsim, as other people's programs link it.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

BUILT=$(dirname "$WPTSIM")
read -ra FLAGS <<<"-I$ROOT/solvers ${SANITIZERS:-}"

test_both_forms_show_the_header_and_nothing_else() {
    cc -E -P "$ROOT/solvers/wptsim.h" | grep -v '^static' | grep -o 'wpt_[a-z_]*(' | tr -d '(' |
        sort -u >declared
    expect_text declared wpt_version wpt_solve
    nm --dynamic --defined-only "$BUILT/libwptsim.so" | awk '{ print $3 }' | sort | diff declared -
    nm --extern-only --defined-only "$BUILT/libwptsim.a" | awk 'NF == 3 { print $3 }' | sort |
        diff declared -
    readelf --dynamic "$BUILT/libwptsim.so" >dynamic
    expect_text dynamic 'soname: [libwptsim.so.1]'
}

test_cpp_gets_the_version_and_a_named_error() {
    cat >user.cpp <<'END'
#include <cstdio>
#include <wptsim.h>
int main()
{
    wpt_solver *solver = wpt_solver_create();
    wpt_problem problem = {};
    problem.receivers = 2;
    const wpt_settings settings = wpt_default_settings();
    const wpt_status status = wpt_solver_load(solver, &problem, &settings);
    std::printf("wptsim %s\n%s\n", wpt_version(), wpt_last_error());
    wpt_solver_destroy(solver);
    return status;
}
END
    c++ -Wall -Wextra -Werror "${FLAGS[@]}" user.cpp -L"$BUILT" -lwptsim -o user
    LD_LIBRARY_PATH=$BUILT expect_status 3 ./user
    expect_text out "$(wptsim --version | cut -d ' ' -f 1-2)" 'antennas must be from 1 to 512, not 0'
}

test_it_is_silent_and_thread_safe_beside_the_users_own_csdp() {
    # The largest eigenvalue of [2 1; 1 2].
    printf '%s\n' 1 1 2 1 '0 1 1 1 2' '0 1 1 2 1' '0 1 2 2 2' '1 1 1 1 1' '1 1 2 2 1' >own.dat-s
    echo 'printlevel=0' >param.csdp
    local library csdp
    for library in -lwptsim -l:libwptsim.a; do
        for csdp in -lsdp -l:libsdp.a; do
            cc "${FLAGS[@]}" "$ROOT/tests/cli/library_user.c" -pthread -L"$BUILT" "$library" "$csdp" \
                -lgsl -lopenblas -lm -o user
            LD_LIBRARY_PATH=$BUILT expect_status 0 ./user own.dat-s
            [[ ! -s err && $(head -n 1 out) == 'csdp 3.00000' ]]
            tail -n +2 out | sort | uniq -c >>values
        done
    done
    expect_text values time-division
    if grep -v '^ *4 [a-z-]* 0x1' values; then
        fail 'the threads disagree, or a solve failed'
    fi
}

run_tests
