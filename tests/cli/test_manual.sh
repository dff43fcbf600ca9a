#!/usr/bin/env bash
# The manual keeps up with the program.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

test_the_page_of_keys_is_fresh() {
    wptsim keys >keys.md
    diff "$ROOT/docs/keys.md" keys.md || fail "docs/keys.md is stale: run 'make keys'"
    # shellcheck disable=SC2016 # Markdown's quotes
    if grep '^| `' keys.md | grep -v '| [A-Z`][^|]*\. |$'; then fail "these keys lack a sentence of help"; fi
}

run_tests
