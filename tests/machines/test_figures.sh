#!/usr/bin/env bash
# A newcomer's first command, on a bare Debian. with_debian.sh runs this.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/../cli/lib.sh"

test_make_figures_is_enough() {
    expect_status 0 apt-get install -y --no-install-recommends make
    tar -xf "$ARCHIVE"
    cd wptsim-*/
    expect_status 0 make figures REALIZATIONS=3 WERROR=1
    expect_text err 'Missing Debian packages' libmatio-dev gnuplot-nox
    expect_text results/claims.md 0.9833
    for name in power antennas; do
        expect_text "results/$name.png" IEND
        expect_text "results/$name.pdf" %%EOF
        expect_status 0 build/wptsim verify "results/$name.h5"
    done
}

run_tests
