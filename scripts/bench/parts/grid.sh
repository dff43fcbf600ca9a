# shellcheck shell=bash
# The whole of Algorithm 1 on the structured method against CSDP.

bench_grid() {
    local solver figure four='isotropic, tdma, multi-beam, time-division'
    local -A seconds=([auto]=0 [csdp]=0)
    heading "The figures' grid, the letter's four schemes, 2 realizations"
    for solver in auto csdp; do
        for figure in power antennas; do
            sweep "$figure" 2 "run.schemes=$four" run.realizations=2 "run.solver=$solver"
            seconds[$solver]=$(calculate "${seconds[$solver]} + $CPU")
        done
        echo "solver = $solver: ${seconds[$solver]} core-seconds"
    done
    verdict 'csdp over auto' "${seconds[csdp]} / ${seconds[auto]}" '>=' 50
}
