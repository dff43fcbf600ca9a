#!/usr/bin/env bash
# scripts/setup.sh, make and pip, with mocks in place of apt, sudo and the libraries. It installs nothing.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# mock NAME COMMANDS: its calls go to the file `calls`.
mock() {
    printf '#!/bin/bash\necho "%s $*" >>%q\n%s\n' "$1" "$PWD/calls" "$2" >"bin/$1"
    chmod +x "bin/$1"
}

mock_system() {
    mkdir bin
    PATH=$PWD/bin:$PATH
    mock apt-get true
    mock apt-cache true
    mock sudo '"$@"'
    unset INSTALL_PACKAGES BLAS_LIBS MAKEFLAGS MAKELEVEL
    export BUILD=$PWD/build
}

# A system where the group `build` lacks only GSL.
mock_no_gsl() {
    # shellcheck disable=SC2016 # the mock expands it
    mock fake-cc '[[ $1 != -[dp]* && $(cat) != *gsl_version* ]] && echo checkconstraints'
    export CC=fake-cc
}

setup() { "$ROOT/scripts/setup.sh" "$@"; }

test_make_names_what_is_too_old_and_compiles_nothing() {
    mock_system
    mkdir -p old/gsl old/csdp
    echo '#define GSL_VERSION "2.6"' >old/gsl/gsl_version.h
    printf '#define H5_VERS_%s\n' 'MAJOR 1' 'MINOR 10' 'RELEASE 6' >old/hdf5.h
    touch old/csdp/declarations.h
    expect_status 2 make -C "$ROOT" BUILD="$BUILD" CPPFLAGS="-I$PWD/old"
    expect_text err 'GSL 2.6 is too old: wptsim needs 2.7' 'HDF5 1.10.6 is too old' 'CSDP 6.1 is'
    mock gnuplot 'echo gnuplot 5.2 patchlevel 4'
    expect_status 2 make -C "$ROOT" BUILD="$BUILD" RESULTS="$PWD/results" figures
    expect_text err 'gnuplot 5.2 is too old'
    [[ ! -e build/obj ]]
}

test_versions_compare_as_numbers() {
    mock_system
    for version in 5.4 5.10 6.0; do
        mock gnuplot "echo gnuplot $version patchlevel 0"
        expect_status 0 setup plot
    done
}

test_a_package_that_is_too_old_is_not_installed() {
    mock_system
    mock_no_gsl
    mock apt-cache 'echo "  Candidate: 1:2.6+dfsg-2"'
    expect_status 1 setup build
    expect_text err 'GSL 2.6 is too old'
    [[ $(cat calls) != *install* ]]
    mock apt-cache 'echo "  Candidate: 2.7.1+dfsg-5"'
    expect_status 0 setup build
    expect_text calls 'apt-get install' libgsl-dev
}

test_a_user_whom_sudo_refuses_is_asked_once_and_sent_to_the_docs() {
    mock_system
    mock_no_gsl
    mock id 'echo 1000'
    mock sudo false
    expect_status 1 setup build
    expect_text err 'apt-get install libgsl-dev' 'make bundle' docs/installation.md
    [[ $(grep -c ^sudo calls) == 1 ]]
}

test_the_lock_suits_nfs_and_may_fail() {
    mock_system
    mock_no_gsl
    # shellcheck disable=SC2016 # the mock expands it
    mock flock 'stat -c %A "/proc/$$/fd/$1" >mode; false'
    expect_status 0 setup build
    expect_text mode w
    expect_text calls 'apt-get install'
}

test_an_openblas_that_only_the_linker_knows_will_do() {
    mock_system
    mock pkg-config false
    PROBE_CFLAGS=$(PATH=${PATH#*:} pkg-config --cflags hdf5) INSTALL_PACKAGES=no expect_status 0 setup build
}

test_a_compiler_with_its_own_system_is_named_and_nothing_is_installed() {
    mock_system
    mkdir sysroot
    mock conda-cc "[[ \$1 == -print-sysroot ]] && echo '$PWD/sysroot'"
    CC=conda-cc expect_status 1 setup build
    expect_text err "searches $PWD/sysroot" GSL 'conda deactivate'
    [[ $(cat calls) != *apt-get* ]]
}

copy_build_files() {
    cp -R "$ROOT"/{Makefile,README.md,bindings,pyproject.toml,scripts,setup.py} .
    install -D "$ROOT/solvers/wptsim.h" solvers/wptsim.h
    install -D "$ROOT/sim/cli/main.c" sim/cli/main.c
}

test_clean_spares_what_an_inherited_variable_names() {
    mock_system
    copy_build_files
    mkdir build precious other
    BUILD=precious expect_status 0 make clean
    [[ -d precious && ! -e build ]]
    expect_status 0 make clean BUILD=other
    [[ ! -e other ]]
}

test_the_kernels_are_those_of_the_compilers_processor() {
    mock_system
    mock arm-cc 'echo aarch64-linux-gnu'
    mock intel-cc 'echo x86_64-linux-gnu'
    expect_status 0 make -C "$ROOT" --dry-run BUILD="$BUILD" CC=intel-cc
    expect_text out avx2
    expect_status 0 make -C "$ROOT" --dry-run BUILD="$BUILD" CC=arm-cc
    expect_text out INSTRUCTION_SET=portable
    if grep avx2 out; then fail 'these are not for that processor'; fi
}

test_pip_installs_no_system_package_and_hides_no_failure() {
    mock_system
    mock_no_gsl
    mock id 'echo 0'
    copy_build_files
    local editable
    for editable in '' --editable; do
        expect_status 1 "$PYTHON" -m pip install --no-build-isolation --no-deps --no-index \
            --target site $editable .
        cat out err >all
        expect_text all 'apt-get install libgsl-dev'
    done
    [[ $(cat calls) != *apt-get* ]]
}

run_tests
