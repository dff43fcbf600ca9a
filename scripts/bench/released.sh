# shellcheck shell=bash
# The last release, built from git into the build folder, to run beside the current program.

readonly RELEASE=b3b5d2e
readonly RELEASE_FOLDER=$BUILD_FOLDER/release-$RELEASE

# Builds it once. Says so and is false if that cannot be done: `have_release || return 0`.
have_release() {
    [[ ! -x $RELEASE_FOLDER/build/wptsim ]] || return 0
    if ! git -C "$ROOT" cat-file -e "$RELEASE^{commit}" 2>/dev/null; then
        echo "skipped: commit $RELEASE is built from the git history, which this copy lacks"
        return 1
    fi
    mkdir -p "$RELEASE_FOLDER"
    if ! { git -C "$ROOT" archive "$RELEASE" | tar -x -C "$RELEASE_FOLDER" &&
        MAKEFLAGS='' make -C "$RELEASE_FOLDER" BUILD=build WERROR= build/wptsim; } >"$RELEASE_FOLDER.log" 2>&1; then
        echo "skipped: commit $RELEASE does not build here; see $RELEASE_FOLDER.log"
        return 1
    fi
}

# Each runs a function of measure.sh on the release's configs, which both programs can read.
current() { CONFIGS=$RELEASE_FOLDER/configs "$@"; }
released() { WPTSIM=$RELEASE_FOLDER/build/wptsim current "$@"; }

# beside_release SCHEME TARGET KEY=VALUE...: the scheme's own seconds and its mean value in both
# programs, on one thread and the same draws. The keys must leave one point of antennas.ini.
beside_release() {
    local scheme=$1 target=$2 before before_mw after
    released sweep antennas 1 "run.schemes=$scheme" "${@:3}"
    before=$(scheme_seconds "$scheme")
    before_mw=$(scheme_mean "$scheme")
    current sweep antennas 1 "run.schemes=$scheme" "${@:3}"
    after=$(scheme_seconds "$scheme")
    verdict "  $RELEASE over now, $before s over $after s" "$before / $after" '>=' "$target"
    verdict '  change of the mean value, in %' "100 * ($(scheme_mean "$scheme") / $before_mw - 1)" '>=' -0.1
}
