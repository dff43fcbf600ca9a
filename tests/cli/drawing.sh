# shellcheck shell=bash
# For tests of what summaries and figures show.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

# fields FILE.csv SCHEME COLUMN...: those columns of a scheme's rows, with blanks between them.
fields() {
    awk -F, -v scheme="$2" -v names="${*:3}" '
        NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; count = split(names, name, " "); next }
        $at["scheme"] == scheme {
            for (i = 1; i <= count; i++) printf "%s%s", $at[name[i]], i < count ? " " : "\n" }' "$1"
}

# expect_curve FIGURE.svg FRAME LABEL <POINTS: see shown.py.
expect_curve() { "$PYTHON" -B "$ROOT/tests/cli/shown.py" "$@"; }
