#!/usr/bin/env bash
# The bundle in ARCHIVE, for a user without root on a system with nothing but numpy installed.
# with_debian.sh runs this.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/../cli/lib.sh"

if [[ $(id -u) == 0 ]]; then
    apt-get install -qq -y --no-install-recommends python3-numpy >/dev/null || exit
    exec setpriv --reuid nobody --regid nogroup --clear-groups "$0"
fi

# Leaves a link to the program in bin/, which comes first in PATH.
unpack() {
    # shellcheck disable=SC2016 # the point is that nothing expands it
    mkdir bin 'my tools: $LIB;'
    tar -xf "$ARCHIVE" -C my*/ --strip-components 1
    top=$(echo "$PWD"/my*)
    WPTSIM=$PWD/bin/wptsim
    ln -s "$top/bin/wptsim" "$WPTSIM"
    PATH=$PWD/bin:$PATH
    small=("$top/share/wptsim/configs/power.ini" --set run.realizations=2 --set system.receivers=5)
}

# mock NAME COMMANDS: it also notes its environment and its libraries in NAME.seen.
mock() {
    printf '#!/bin/bash\n{ env; cat /proc/$$/maps; } >%q\n%s\n' "$PWD/$1.seen" "$2" >"bin/$1"
    chmod +x "bin/$1"
}

expect_own_libraries() {
    expect_text "$1.seen" LD_LIBRARY_PATH=/site/lib /libc
    if grep -F "$top/lib" "$1.seen"; then
        fail "$1 sees the bundle's libraries"
    fi
}

test_submitted_shards_merge_into_what_one_run_gives() {
    unpack
    export LD_LIBRARY_PATH=/site/lib
    # shellcheck disable=SC2016 # the mock expands it
    mock sbatch 'for task in 0 1; do env -i SLURM_ARRAY_TASK_ID=$task bash "${@: -1}" >&2 || exit; done; echo 7'
    expect_status 0 wptsim submit "${small[@]}" -o sent.h5 --shards 2
    expect_own_libraries sbatch
    expect_status 0 wptsim merge -o merged.h5 sent.h5.shards/*.h5
    expect_status 0 wptsim run "${small[@]}" -o direct.h5 --threads 2
    for name in sent merged direct; do
        wptsim verify "$name.h5" >/dev/null
        wptsim summary "$name.h5" --csv >"$name.txt"
    done
    expect_text direct.txt time-division
    diff direct.txt sent.txt
    diff direct.txt merged.txt
}

test_gnuplot_gets_the_bundled_scripts_and_not_the_libraries() {
    unpack
    export LD_LIBRARY_PATH=/site/lib
    # shellcheck disable=SC2016 # the mock expands it
    mock gnuplot 'echo "<svg>${*: -1}</svg>"'
    expect_status 0 wptsim solve --set system.receivers=3 --plot schedule.svg
    expect_text schedule.svg "$top/share/wptsim/plots/schedule.gp"
    expect_own_libraries gnuplot
}

test_no_library_comes_from_the_system_or_a_module() {
    unpack
    mkdir module
    echo 'not a library' >module/libz.so.1
    LD_LIBRARY_PATH=$PWD/module LD_DEBUG=libs wptsim solve --set system.receivers=3 >out 2>err
    expect_text out time-division
    tac err | sed '/initialize program: .*readlink/,$d' | grep 'calling init' >loaded
    expect_text loaded "$top/lib/libc.so.6" "$top/lib/libz.so.1"
    if grep -vF "$top/lib/" loaded; then
        fail 'these are not bundled'
    fi
}

test_the_bindings_are_in_it() {
    unpack
    [[ -f $top/share/wptsim/matlab/wptsim_solve.m ]]
    mv "$top" tools # PYTHONPATH cannot hold a colon
    expect_status 0 tools/bin/wptsim-python -c 'import wptsim
print(wptsim.solve([[0.01, 0.01, 0, 0], [0, 0, 0.01, 0.01]], 15)["tdma"].min_dc_mw)
print(wptsim.run(None, "r.h5", {"run.realizations": 1, "system.receivers": 2}))'
    expect_text out 0.983 time-division
}

test_it_runs_a_users_python() {
    unpack
    unset WPTSIM_PYTHON
    mv "$top" tools
    expect_status 0 tools/bin/wptsim run tools/share/wptsim/configs/sdr.ini -o r.h5 --set run.realizations=1
}

test_the_licence_note_is_in_it() {
    unpack
    expect_text "$top/NOTICE" GPL 'Eclipse Public License'
    expect_text "$top/share/doc/wptsim/LICENSE" 'MIT License'
}

run_tests
