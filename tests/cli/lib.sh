# shellcheck shell=bash
# For tests that use the program as a person does. A test file sources this, defines functions
# named test_*, and ends with run_tests. Each runs in an empty folder and stops at its first fault.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
WPTSIM=${WPTSIM:-$ROOT/build/wptsim}
PYTHON=${PYTHON:-/usr/bin/python3}
export ROOT WPTSIM PYTHON DATA=$ROOT/tests/data

ASAN_LIBRARY=$(ldd "$WPTSIM" 2>/dev/null | awk '/libasan/ { print $3 }')
export ASAN_LIBRARY WPTSIM_PYTHON=$PYTHON
[[ -z $ASAN_LIBRARY ]] || WPTSIM_PYTHON=$ROOT/tests/cli/sanitized_python.sh

wptsim() { "$WPTSIM" "$@"; }

fail() {
    echo "$*" >&2
    exit 1
}

# skip REASON: ends a test that cannot run here. It is counted apart from those that pass.
readonly SKIPPED=77
skip() {
    echo "skipped: $*"
    exit "$SKIPPED"
}

# expect_status STATUS COMMAND...: leaves the command's output in the files out and err.
expect_status() {
    local wanted=$1 status=0
    shift
    "$@" >out 2>err || status=$?
    [[ $status == "$wanted" ]] || fail "exit $status, not $wanted: $*"$'\n'"$(cat err)"
}

# expect_text FILE TEXT...: the file holds each text.
expect_text() {
    local file=$1 text
    shift
    (($#)) || fail "no text to look for in $file"
    for text in "$@"; do
        # grep would find an empty text, or an empty line of one, in any file.
        [[ $'\n'$text$'\n' != *$'\n\n'* ]] || fail "an empty text to look for in $file"
        grep -qF -- "$text" "$file" || fail "no '$text' in $file:"$'\n'"$(cat "$file")"
    done
}

# expect_close VALUE WANTED RELATIVE_TOLERANCE
expect_close() {
    [[ $1 =~ ^[-+.0-9eE]+$ ]] || fail "'$1' is not a number"
    [[ $2 =~ ^[-+.0-9eE]+$ ]] || fail "the wanted '$2' is not a number"
    awk -v a="$1" -v b="$2" -v t="$3" 'BEGIN { exit !((a - b) ^ 2 <= (t * b) ^ 2) }' ||
        fail "$1 is not within $3 of $2"
}

# code_block LANGUAGE PAGE: the page's code in that language.
code_block() { awk -v start="\`\`\`$1" '/^```/ { inside = $0 == start; next } inside' "$2"; }

run_tests() {
    local name scratch status failures=0
    for name in $(compgen -A function test_); do
        scratch=$(mktemp -d)
        (
            set -eEuo pipefail
            trap 'echo "line $LINENO: $BASH_COMMAND" >&2' ERR
            cd "$scratch"
            "$name"
        )
        status=$?
        rm -rf "$scratch"
        if ((status == 0)); then
            echo "[       OK ] $name"
        elif ((status == SKIPPED)); then
            echo "[  SKIPPED ] $name"
        else
            echo "[  FAILED  ] $name"
            failures=$((failures + 1))
        fi
    done
    ((failures == 0))
}
