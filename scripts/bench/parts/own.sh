# shellcheck shell=bash
# What a [scheme] section adds to a realization of the letter's size, beside the user's own code.

# own_seconds REALIZATIONS: the CPU time of own.ini on one thread, with that of the user's process.
own_seconds() {
    rm -f run.h5
    WPTSIM_PYTHON=${PYTHON:-/usr/bin/python3} measure "$WPTSIM" run own.ini -o run.h5 --threads 1 \
        --quiet --set "run.realizations=$1"
    echo "$CPU"
}

# own_milliseconds LINE...: for one more realization, with these lines in the config.
own_milliseconds() {
    printf '%s\n' '[system]' 'antennas = 4' 'receivers = 30' '[run]' 'schemes = isotropic' "$@" >own.ini
    calculate "1000 * ($(own_seconds 1100) - $(own_seconds 100)) / 1000"
}

bench_own() {
    local alone code
    heading "A user's scheme that computes nothing: M = 4, K = 30, 4 slots, in core-milliseconds a realization"
    echo 'def design(problem): return [0.25] * 4, problem.channels[:4]' >idle.py
    printf '%s\n' 'function schedule = idle(problem)' \
        "schedule = struct('duration', [1 1 1 1] / 4, 'beams', problem.channels(1:4, :).');" >idle.m
    echo 's/.*/{"duration":[0.25,0.25,0.25,0.25],"beams":{"re":[[1,0,0,0],[0,1,0,0],[0,0,1,0],[0,0,0,1]]}}/' >idle.sed
    echo "exec stdbuf -oL sed -f idle.sed" >idle.sh
    alone=$(own_milliseconds)
    for code in 'command = sh idle.sh' 'python = idle.py:design' 'octave = idle.m'; do
        [[ $code != octave* ]] || command -v octave-cli >/dev/null || continue
        verdict "${code%% *}, beyond the $alone of a run without it" \
            "$(own_milliseconds '[scheme mine]' "$code") - $alone" '<=' 2
    done
}
