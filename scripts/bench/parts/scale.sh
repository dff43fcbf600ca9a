# shellcheck shell=bash
# How time and memory grow with the problem.

bench_scale() {
    local size
    heading 'One realization at 40 dBm as the problem grows, in seconds'
    printf '%5s %5s %11s %14s %18s %10s %6s\n' M K multi-beam time-division column-generation 'whole run' MB
    for size in 4:30 4:60 4:150 4:300 8:30 20:30 40:30 20:150 256:8 256:60; do
        sweep antennas 1 "system.antennas=${size%:*}" "system.receivers=${size#*:}" run.realizations=1 \
            run.store=beams
        printf '%5d %5d %11.3f %14.3f %18.3f %10.2f %6d\n' "${size%:*}" "${size#*:}" \
            "$(scheme_seconds multi-beam)" "$(scheme_seconds time-division)" \
            "$(scheme_seconds column-generation)" "$WALL" "$MEGABYTES"
    done
}
