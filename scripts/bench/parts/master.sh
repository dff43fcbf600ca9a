# shellcheck shell=bash
# Our simplex method against GLPK.

bench_master() {
    heading 'The master problem of column generation'
    "$BUILD_FOLDER/bench/master"
}
