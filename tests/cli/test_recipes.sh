#!/usr/bin/env bash
# The Python recipe of docs/reading-results.md, against the program's own figures.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

test_the_recipe_reads_means_and_schedules() {
    printf '[system]\nreceivers = 4\npower = 38, 42 dBm\n[run]\nrealizations = 3\n' >small.ini
    expect_status 0 wptsim run small.ini -o small.h5
    "$PYTHON" "$ROOT/docs/examples/read_result.py" small.h5 tdma >recipe

    expect_close "$(awk '$2 == 42 { print $3 }' recipe)" "$(wptsim summary small.h5 --csv | awk -F, '
        NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
        $at["power_dbm"] == 42 && $at["scheme"] == "tdma" { print $at["mean_min_dc_mw"] }')" 1e-12

    # The slots' RF powers, through the sigmoid, give what `solve` finds for the first draw.
    expect_close "$(awk 'function s(q) { return 1 / (1 + exp(-0.2308 * (q - 5.365))) }
        $1 == "slot" { dc += $2 * 10.73 * (s($4) - s(0)) / (1 - s(0)) }
        END { printf "%.15g", dc }' recipe)" \
        "$(wptsim solve small.ini --set 'system.power=38 dBm' --json | jq '.schemes.tdma.dc_mw[1]')" 1e-9
}

run_tests
