# shellcheck shell=bash
# One step (P5.3): the structured method against the stock csdp and sdpa programs.

readonly STOCK_LIMIT=10

# Each prints a program's seconds on a file, without reading it, and the optimum's size.
time_sdpa() {
    timeout "$STOCK_LIMIT" sdpa -ds "$1" -o sdpa.out -numThreads 1 >/dev/null &&
        awk '/main loop time/ { seconds = $NF } /^objValPrimal/ { value = $NF }
             END { print seconds, sqrt(value ^ 2) }' sdpa.out
}

time_csdp() {
    local whole
    printf 'axtol=1e-7\natytol=1e-7\nobjtol=1e-7\n' >param.csdp
    measure timeout "$STOCK_LIMIT" csdp "$1" >csdp.out || return
    whole=$WALL
    echo 'maxiter=1' >>param.csdp
    measure csdp "$1" >/dev/null || true
    awk -v seconds="$(calculate "$whole - $WALL")" \
        '/^Primal objective value/ { print seconds, sqrt($NF ^ 2) }' csdp.out
}

# quickest_run PROGRAM FILE OPTIMUM: the best of three runs, or of one if that is slow.
quickest_run() {
    local best=$STOCK_LIMIT seconds value
    for _ in 1 2 3; do
        read -r seconds value < <("time_$1" "$2") || break
        is_true "($value - $3) ^ 2 < 1e-10" || fail "$1 found $value on $2, not $3"
        best=$(calculate "$seconds < $best ? $seconds : $best")
        is_true "$seconds < 2" || break
    done
    echo "$best"
}

bench_step() {
    local antennas target ours value iterations binding program form seconds stock
    heading 'One step (P5.3), K = 30, to a gap of 1e-7'
    for target in 4:400 10:250; do
        antennas=${target%:*}
        "$BUILD_FOLDER/bench/step" "$antennas" rows.dat-s entries.dat-s >step.txt
        read -r ours value iterations binding <step.txt
        printf 'M = %d: structured %.2f ms, %d iterations, %d bounds bind\n' \
            "$antennas" "$(calculate "1e3 * $ours")" "$iterations" "$binding"
        stock=$STOCK_LIMIT
        for program in csdp sdpa; do
            for form in rows entries; do
                seconds=$(OMP_NUM_THREADS=1 quickest_run "$program" "$form.dat-s" "$value")
                stock=$(calculate "$seconds < $stock ? $seconds : $stock")
                [[ $seconds != "$STOCK_LIMIT" ]] || seconds="over $seconds"
                printf '  %s, %s form: %s s\n' "$program" "$form" "$seconds"
            done
        done
        verdict '  the quickest of them over structured' "$stock / $ours" '>=' "${target#*:}"
    done
}
