# shellcheck shell=bash
# What a second thread gains.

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
