#!/usr/bin/env bash
# The test runner and its checks can fail, and count what they should.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# totals STATUS LINE SCRIPT: the runner ends with that status and line on such a test file.
totals() {
    printf '#!/bin/bash\nsource %q\n%s\n' "$ROOT/tests/cli/lib.sh" "$3" >inner.sh
    chmod +x inner.sh
    expect_status "$1" "$ROOT/tests/run.sh" "$PWD/inner.sh"
    [[ $(tail -n 1 out) == "$2" ]] || fail "not '$2': $(tail -n 1 out)"
}

test_a_skip_is_neither_a_pass_nor_a_failure() {
    totals 0 '1 passed, 0 failed, 1 skipped' 'test_a() { true; }; test_b() { skip why; }; run_tests'
}

test_a_failure_outside_the_tests_counts() {
    totals 1 '0 passed, 1 failed, 0 skipped' run_tests
    # What cmocka prints, with the status 0, when a group's teardown fails.
    totals 1 '1 passed, 1 failed, 0 skipped' 'printf "[       OK ] a\n[  FAILED  ] GROUP TEARDOWN\n"'
}

test_an_empty_expectation_fails() {
    totals 1 '0 passed, 3 failed, 0 skipped' 'test_a() { echo x >f; expect_text f x ""; }
        test_b() { echo x >f; expect_text f; }; test_c() { expect_close 0 "" 1; }; run_tests'
}

run_tests
