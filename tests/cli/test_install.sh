#!/usr/bin/env bash
# Builds from the tarball, installs, deletes the sources, and uses what is left.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# A user's own make: without the flags, such as the sanitizers, of the one that runs the tests.
plain_make() { env -u MAKEFLAGS -u MAKELEVEL -u BUILD -u SANITIZERS make CFLAGS=-O0 "$@" >>log; }

install_from_tarball() {
    plain_make -C "$ROOT" dist BUILD="$PWD/dist"
    tar -xf dist/wptsim-*.tar.gz
    ls wptsim-*/{pyproject.toml,setup.py,bindings/python/wptsim/py.typed} >>log
    # The objects spare the compiling. make still notices a source or a header that is missing.
    (cd wptsim-*/ && mkdir build)
    [[ -n ${SANITIZERS:-} ]] || cp -a "${WPTSIM%/*}/obj" wptsim-*/build
    plain_make -C wptsim-*/ install PREFIX="$prefix" DESTDIR="$PWD/stage"
    [[ ! -e $prefix ]] || fail 'DESTDIR was ignored'
    cp -R "stage$prefix" "$prefix"
    touch "stage$prefix/share/wptsim/configs/mine.ini"
    plain_make -C wptsim-*/ uninstall PREFIX="$prefix" DESTDIR="$PWD/stage"
    [[ $(find stage ! -type d) == */mine.ini && $(find stage ! -type d | wc -l) == 1 ]]
    rm -r wptsim-*/ dist stage
}

test_an_installation_stands_alone() {
    local prefix="$PWD/my tools"
    install_from_tarball
    unset WPTSIM_PLOTS
    mkdir bin
    WPTSIM=$PWD/bin/wptsim
    ln -s "$prefix/bin/wptsim" "$WPTSIM"

    expect_status 0 wptsim run "$prefix/share/wptsim/configs/power.ini" -o sweep.h5 \
        --set run.realizations=2 --set system.receivers=3
    expect_status 0 wptsim plot sweep.h5 -o sweep.svg
    expect_text sweep.svg Time-division
    expect_status 0 env -u WPTSIM octave-cli --norc --no-history --path "$prefix/share/wptsim/matlab" \
        --eval "disp(numel(wptsim_problems('sweep.h5')))"
    expect_text out 14
    PYTHONPATH=$prefix/share/wptsim/python expect_status 0 env -u WPTSIM "$PYTHON" -c 'import wptsim
print(wptsim.solve(next(wptsim.open("sweep.h5").problems()))["tdma"].status, wptsim.EXAMPLES)'
    expect_text out "ok $prefix/share/wptsim/configs"
    expect_text "$prefix/share/man/man1/wptsim.1" '.SS run' '.SS fit' '\-\-rf\-unit' '.SH FILES'
    expect_text "$prefix/share/doc/wptsim/LICENSE" 'MIT License'

    PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs wptsim |
        xargs cc -Wall -Wextra -Werror -o example "$prefix/share/doc/wptsim/docs/examples/two_receivers.c"
    expect_status 0 ./example
    [[ $(ldd example) == *"$prefix/lib/libwptsim.so.1"* ]]
    expect_text out 'tdma               0.9833 mW' 'multi-beam         0.9127 mW'
}

run_tests
