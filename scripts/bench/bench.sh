#!/usr/bin/env bash
# Usage: bench.sh [PART]...
# `make bench`. Every verdict is a ratio within this run; docs/performance.md explains the parts.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C OPENBLAS_NUM_THREADS=1

readonly ROOT=$PWD BUILD=${WPTSIM%/*} PARTS=(step grid threads schemes master scale growth certify gaps)
readonly FOUR='isotropic, tdma, multi-beam, time-division'
# shellcheck source=scripts/bench/step.sh
source scripts/bench/step.sh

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
measure() {
    local status=0 start=$EPOCHREALTIME user system kilobytes
    /usr/bin/time -q -f '%U %S %M' -o time.txt "$@" || status=$?
    WALL=$(calculate "$EPOCHREALTIME - $start")
    read -r user system kilobytes <time.txt
    CPU=$(calculate "$user + $system")
    MEGABYTES=$((kilobytes / 1024))
    return "$status"
}

# sweep CONFIG THREADS KEY=VALUE...: measures a fresh run, and leaves it in run.h5.
sweep() {
    local config=$ROOT/configs/$1.ini threads=$2 setting options=()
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

bench_grid() {
    local solver figure
    local -A seconds=([auto]=0 [csdp]=0)
    heading "The figures' grid, the letter's four schemes, 2 realizations"
    for solver in auto csdp; do
        for figure in power antennas; do
            sweep "$figure" 2 "run.schemes=$FOUR" run.realizations=2 "run.solver=$solver"
            seconds[$solver]=$(calculate "${seconds[$solver]} + $CPU")
        done
        echo "solver = $solver: ${seconds[$solver]} core-seconds"
    done
    verdict 'csdp over auto' "${seconds[csdp]} / ${seconds[auto]}" '>=' 50
}

# Takes turns, so that a drift in the machine's speed touches both alike.
compare_threads() {
    local solver=$1 target=$2 threads
    local took=(0 0 0)
    for threads in 1 2 2 1; do
        sweep power "$threads" "run.solver=$solver" "${@:3}"
        took[threads]=$(calculate "${took[threads]} + $WALL")
    done
    verdict "solver = $solver, ${took[1]} s over ${took[2]} s" \
        "${took[1]} / ${took[2]}" '>=' "$target"
}

bench_threads() {
    heading 'Two threads against one, storage included'
    compare_threads auto 1.85 run.realizations=60
    compare_threads csdp 1.7 run.realizations=24 'system.power=38 dBm'
}

bench_schemes() {
    local figure letter=0 ours=0 wall=0
    heading "The figures' grid, all five schemes, 100 realizations, two threads"
    for figure in power antennas; do
        sweep "$figure" 2
        echo "$figure: $WALL s, $CPU core-seconds, $MEGABYTES MB of memory, $(du -m run.h5 | cut -f1) MB of file"
        wall=$(calculate "$wall + $WALL")
        letter=$(calculate "$letter + $(scheme_seconds time-division)")
        ours=$(calculate "$ours + $(scheme_seconds column-generation)")
    done
    echo "both: $wall s"
    verdict "column-generation over time-division, $ours s over $letter s" "$ours / $letter" '<=' 1
}

bench_master() {
    heading 'The master problem of column generation'
    "$BUILD/bench/master"
}

bench_scale() {
    local size
    heading 'One realization at 40 dBm as the problem grows, in seconds'
    printf '%5s %5s %11s %14s %18s %10s %6s\n' M K multi-beam time-division column-generation 'whole run' MB
    for size in 4:30 16:30 64:30 4:60 4:120 16:60 16:120 64:120 256:4 256:8; do
        sweep antennas 1 "system.antennas=${size%:*}" "system.receivers=${size#*:}" run.realizations=1
        printf '%5d %5d %11.3f %14.3f %18.3f %10.2f %6d\n' "${size%:*}" "${size#*:}" \
            "$(scheme_seconds multi-beam)" "$(scheme_seconds time-division)" \
            "$(scheme_seconds column-generation)" "$WALL" "$MEGABYTES"
    done
}

# Ten small runs surround the large one, so that both sides take about as long.
bench_growth() {
    local count
    local -A wall=([400]=0 [4000]=0) megabytes
    heading 'Ten times the realizations: 400 and 4,000 at 38 dBm'
    for count in 400 400 400 400 400 4000 400 400 400 400 400; do
        sweep power 2 'system.power=38 dBm' "run.realizations=$count"
        wall[$count]=$(calculate "${wall[$count]} + $WALL / (4000 / $count)")
        megabytes[$count]=$MEGABYTES
    done
    verdict "time, ${wall[4000]} s over ${wall[400]} s" "${wall[4000]} / ${wall[400]}" '<=' 11
    verdict "memory, ${megabytes[4000]} MB over ${megabytes[400]} MB" \
        "${megabytes[4000]} / ${megabytes[400]}" '<=' 1.2
}

bench_certify() {
    local cases=$ROOT/tests/data/reference/cases name power
    heading 'solve --certify 1% on the reference cases'
    while IFS=, read -r name power _; do
        measure "$WPTSIM" solve --channels "$cases/$name" --set "system.power=$power dBm" \
            --certify 1% --json >solve.json 2>/dev/null
        printf '%-22s %5.2f s, proven gap %.3f%%\n' "$name" "$WALL" "$(jq \
            '100 * (.upper_bound_mw / .schemes["column-generation"].min_dc_mw - 1)' solve.json)"
    done < <(grep '^letter-m[24]-' "$cases/expected.csv")
}

bench_gaps() {
    local point=0 power scheme
    heading 'How far below the proven bound, on 20 draws with M = 4, certified to 0.1%'
    sweep power 2 'system.power=38, 42 dBm' run.realizations=20 run.certify=0.1% run.certify_boxes=500000
    for power in 38 42; do
        dataset "$point" certified_bound_mw >bound.txt
        for scheme in multi-beam time-division column-generation; do
            dataset "$point" "$scheme/min_dc_mw" | paste - bound.txt | awk -v name="$power dBm, $scheme" '
                { gap = 100 * (1 - $1 / $2); sum += gap; if (gap > worst) worst = gap }
                END { printf "%-26s mean %.2f%%, worst %.2f%%\n", name, sum / NR, worst }'
        done
        point=$((point + 1))
    done
    echo "$CPU core-seconds"
}

(($#)) || set -- "${PARTS[@]}"
for part in "$@"; do
    [[ " ${PARTS[*]} " == *" $part "* ]] || fail "no part '$part'; there are: ${PARTS[*]}"
done
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# OpenBLAS takes a processor newer than itself for a very old one, which would flatter us.
sweep power 1 run.realizations=1 run.schemes=isotropic
if h5dump -a blas_version run.h5 | grep -q Prescott && grep -qw avx2 /proc/cpuinfo; then
    export OPENBLAS_CORETYPE=Haswell
fi
echo "$(sed -n 's/^model name.*: //p;T;q' /proc/cpuinfo), $(nproc) cores, load $(cut -d' ' -f1 /proc/loadavg)," \
    "$(h5dump -a instruction_set run.h5 | sed -n 's/.*(0): "\(.*\)"/\1/p') kernels"
for part in "$@"; do
    "bench_$part"
done
