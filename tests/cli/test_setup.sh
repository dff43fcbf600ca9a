#!/usr/bin/env bash
# scripts/setup.sh, with mocks in place of apt, sudo and the libraries. It installs nothing.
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
    mock fake-cc '[[ $(cat) != *gsl_version* ]] && echo checkconstraints'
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

run_tests
