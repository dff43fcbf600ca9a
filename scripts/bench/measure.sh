# shellcheck shell=bash
# What the parts share: measuring a run, reading its result, and giving a verdict.

fail() {
    echo "$*" >&2
    exit 1
}

heading() { printf '\n== %s\n' "$1"; }
calculate() { awk "BEGIN { printf \"%.6g\", ($1) }"; }
is_true() { awk "BEGIN { exit !($1) }"; }

# verdict TEXT EXPRESSION COMPARISON TARGET
verdict() {
    local word=met
    is_true "($2) $3 $4" || word=MISSED
    printf '%s: %.2f (target %s %s: %s)\n' "$1" "$(calculate "$2")" "$3" "$4" "$word"
}

# measure COMMAND...: sets WALL and CPU, in seconds, and MEGABYTES.
# shellcheck disable=SC2034
measure() {
    local status=0 start=$EPOCHREALTIME user system kilobytes
    /usr/bin/time -q -f '%U %S %M' -o time.txt "$@" || status=$?
    WALL=$(calculate "$EPOCHREALTIME - $start")
    read -r user system kilobytes <time.txt
    CPU=$(calculate "$user + $system")
    MEGABYTES=$((kilobytes / 1024))
    return "$status"
}

# sweep CONFIG THREADS KEY=VALUE...: measures a fresh run, and leaves it in run.h5. It proves nothing
# unless a KEY asks for that.
sweep() {
    local config=$1.ini threads=$2 setting options=()
    grep -v '^certify' "$ROOT/configs/$config" >"$config"
    for setting in "${@:3}"; do options+=(--set "$setting"); done
    rm -rf run.h5 run.h5.parts
    measure "$WPTSIM" run "$config" -o run.h5 --threads "$threads" --quiet "${options[@]}"
}

# dataset POINT NAME: the values in run.h5, one a line.
dataset() {
    h5dump -d "$(printf '/points/%06d/%s' "$1" "$2")" -y -w 1 -m %.17g -o values.txt run.h5 >/dev/null
    tr -d ' ,' <values.txt | grep .
}

# The seconds that a scheme took over all points of run.h5.
scheme_seconds() {
    local point
    for ((point = 0; point < $(h5ls run.h5/points | wc -l); point++)); do
        dataset "$point" "$1/seconds"
    done | awk '{ sum += $1 } END { print sum }'
}

# The mean of a scheme's values at the first point of run.h5.
scheme_mean() {
    dataset 0 "$1/min_dc_mw" | awk '{ sum += $1 } END { printf "%.9g", sum / NR }'
}
