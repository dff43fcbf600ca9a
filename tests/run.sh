#!/usr/bin/env bash
# Usage: run.sh TEST...
# Runs cmocka programs and tests/cli scripts from the repository's root, JOBS at a time. Prints a
# line for each, the whole log of those that fail, and the totals.
set -euo pipefail

LOGS=$(mktemp -d)
trap 'rm -rf "$LOGS"' EXIT

run_one() {
    local log=$LOGS/${1//\//_} start=$SECONDS
    if timeout 600 "$1" >"$log" 2>&1 </dev/null; then
        printf 'ok    %-52s %3d s\n' "$1" $((SECONDS - start))
    else
        grep -qE '^\[  FAILED  \] [a-z]' "$log" || echo '[  FAILED  ] crashed' >>"$log"
        printf 'FAIL  %s\n%s\n' "$1" "$(cat "$log")"
    fi
}
export -f run_one
export LOGS

# shellcheck disable=SC2016 # the inner shell expands it
printf '%s\0' "$@" | xargs -0 -n 1 -P "${JOBS:-2}" bash -c 'run_one "$1"' -

count() { { grep -E "$1" "$LOGS"/* || true; } | sort -u | wc -l; }
passed=$(count '^\[       OK \]')
failed=$(count '^\[  FAILED  \] [a-z]')
echo "$passed passed, $failed failed"
((failed == 0 && passed > 0))
