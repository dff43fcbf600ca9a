# shellcheck shell=bash
# One step (P5.3): the structured method against the stock CSDP, SDPA and Clarabel.

# Each peer prints its core-seconds without reading the file, the optimum's size, and how it ran.

# peer_program NAME LIMIT FILE: a whole run, less one that stops after the first iteration.
peer_program() {
    local whole optimum
    "run_$1" "$2" "$3" 100 || return 0
    whole=$CPU
    optimum=$(awk '/^(Primal objective value|objValPrimal)/ { print sqrt($NF ^ 2) }' peer.out)
    "run_$1" "$2" "$3" 1 || true
    echo "$(calculate "$whole - $CPU") $optimum $3"
}

# run_NAME LIMIT FILE ITERATIONS
run_csdp() {
    printf 'axtol=1e-7\natytol=1e-7\nobjtol=1e-7\nmaxiter=%d\n' "$3" >param.csdp
    measure timeout "$1" csdp "$2" >peer.out
}

# The other parameters are SDPA's defaults.
run_sdpa() {
    printf '%s\n' "$3" 1e-7 100 2 -1e5 1e5 0.1 0.2 0.9 1e-7 NOPRINT NOPRINT NOPRINT %+10.16e >param.sdpa
    OMP_NUM_THREADS=1 measure timeout "$1" sdpa -ds "$2" -o peer.out -p param.sdpa -numThreads 1 >/dev/null
}

# The best of three runs on each form. A form that takes 3 s longer than the other is given up.
quickest_program() {
    local form run limit=30
    for form in rows entries; do
        for _ in 1 2 3; do
            run=$(peer_program "$1" "$limit" "$form.dat-s")
            [[ $run ]] || break
            echo "$run"
            limit=$(calculate "${run%% *} + 3")
            is_true "${run%% *} < 1.5" || break
        done
    done | sort -g | sed -n 1p
}

peer_CSDP() { quickest_program csdp; }
peer_SDPA() { quickest_program sdpa; }
peer_Clarabel() { "$CLARABEL_PYTHON" "$ROOT/scripts/bench/peer_clarabel.py" entries.dat-s rows.dat-s; }

# compare_step ANTENNAS PEER...
compare_step() {
    local kernels optimum iterations binding peer seconds found way stock=1e9
    "$BUILD_FOLDER/bench/step" "$1" rows.dat-s entries.dat-s >step.txt
    read -r _ _ optimum iterations binding < <(tail -n 1 step.txt)
    echo "M = $1: the structured method takes $iterations iterations, and $binding bounds bind"
    for peer in "${@:2}"; do
        read -r seconds found way < <("peer_$peer") || fail "$peer did not solve the step"
        is_true "($found - $optimum) ^ 2 < 1e-10" || fail "$peer found $found on $way, not $optimum"
        printf '  %s: %.3f s (%s)\n' "$peer" "$seconds" "$way"
        stock=$(calculate "$seconds < $stock ? $seconds : $stock")
    done
    while read -r kernels seconds _; do
        printf '  structured, %s kernels: %.2f ms, %.0f times quicker than the quickest of them\n' \
            "$kernels" "$(calculate "1e3 * $seconds")" "$(calculate "$stock / $seconds")"
        [[ $kernels != avx2 ]] || verdict '    that ratio' "$stock / $seconds" '>=' 150
    done <step.txt
}

bench_step() {
    local peers=(CSDP SDPA) version
    heading 'One step (P5.3), K = 30, to a gap of 1e-7, in processor time'
    : "${CLARABEL_PYTHON:=python3}"
    if version=$("$CLARABEL_PYTHON" -c 'import clarabel, scipy; print(clarabel.__version__)' 2>/dev/null); then
        echo "with Clarabel $version"
        peers+=(Clarabel)
    else
        echo "Clarabel is skipped, which may flatter us: set CLARABEL_PYTHON to a Python that has it and SciPy"
    fi
    compare_step 4 "${peers[@]}"
    compare_step 10 "${peers[@]}"
}
