# shellcheck shell=bash
# For tests that start, stop and compare runs.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

results() { "$PYTHON" "$ROOT/tests/cli/results.py" "$@"; }

# write_config REALIZATIONS [LINE]...: c.ini, with four quick grid points. The lines go under [run].
write_config() {
    printf '%s\n' '[system]' 'antennas = 3, 4' 'receivers = 12' 'power = 38, 42 dBm' '[run]' \
        'schemes = isotropic, tdma, multi-beam' "realizations = $1" "${@:2}" >c.ini
}

# await COMMAND...: until it succeeds, for two minutes at most.
await() {
    local deadline=$((SECONDS + 120))
    until "$@"; do
        ((SECONDS < deadline)) || fail "waited in vain for: $*"
        sleep 0.1
    done
}

# How many realizations of a result are saved.
saved() {
    { wptsim status "$1" 2>/dev/null || true; } |
        awk 'NR == 1 { for (i = 2; i <= NF; i++) if ($i == "of") n = $(i - 1) } END { print n + 0 }'
}

has_saved() { (($(saved "$1") >= $2)); }

# start_run ARGUMENTS...: a run too long to end by itself, with its process in $run.
start_run() {
    "$WPTSIM" run c.ini --threads 2 --set run.realizations=1000000 "$@" 2>>log &
    run=$!
    trap 'kill -KILL "$run" 2>/dev/null || true' EXIT
}

# stop_run SIGNAL STATUS
stop_run() {
    kill "-$1" "$run"
    expect_status "$2" wait "$run"
    trap - EXIT
}

# flip_byte FILE OFFSET
flip_byte() {
    local byte
    byte=$(od -An -tu1 -j "$2" -N 1 "$1")
    printf '%b' "\\$(printf %03o $((byte ^ 255)))" | dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}
