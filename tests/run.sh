#!/usr/bin/env bash
# Usage: run.sh TEST...
# Runs cmocka programs and tests/cli scripts from the repository's root, JOBS at a time. Prints a
# line for each, the whole log of those that fail, and the totals.
set -euo pipefail

LOGS=$(mktemp -d)
trap 'rm -rf "$LOGS"' EXIT

run_one() {
    local log=$LOGS/${1//\//_} start=$SECONDS status=0
    timeout 600 "$1" >"$log" 2>&1 </dev/null || status=$?
    # cmocka's status leaves out a failure of a group's setup or teardown.
    if ((status == 0)) && ! grep -qE '^\[  (FAILED|ERROR) ' "$log" &&
        grep -qE '^\[ +(OK|SKIPPED) \]' "$log"; then
        printf 'ok    %-52s %3d s\n' "$1" $((SECONDS - start))
        sed -n 's/^skipped: /      skipped: /p' "$log"
    else
        grep -qE '^\[  FAILED  \] [a-z]' "$log" || echo '[  FAILED  ] outside_its_tests' >>"$log"
        printf 'FAIL  %s\n%s\n' "$1" "$(cat "$log")"
    fi
}
export -f run_one
export LOGS

# shellcheck disable=SC2016 # the inner shell expands it
printf '%s\0' "$@" | xargs -0 -n 1 -P "${JOBS:-2}" bash -c 'run_one "$1"' -

# cmocka names a test again in its summary, so each is counted once.
count() { { grep -aE "^\[ +$1 +\] [a-z]" "$LOGS"/* || true; } | sort -u | wc -l; }
passed=$(count OK) failed=$(count FAILED) skipped=$(count SKIPPED)
echo "$passed passed, $failed failed, $skipped skipped"
((failed == 0 && passed + skipped > 0))
