#!/usr/bin/env bash
# The letter's model against means from an independent generator and independent solvers.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# compare ROWS SETTING...: each mean is within 3.5 joint standard errors of the reference's.
compare() {
    local rows=$1
    shift
    wptsim run /dev/null -o r.h5 --quiet --set run.store=values "${@/#/--set=}"
    wptsim summary r.h5 --csv | awk -F, -v rows="$rows" '
        FNR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
        {
            scheme = $at["scheme"] == "column-generation" ? "best-known" : $at["scheme"]
            key = $at["antennas"] " antennas, " $at["power_dbm"] " dBm, " scheme
            value = $at["mean_min_dc_mw"]
        }
        NR == FNR { mean[key] = value; error[key] = $at["stderr_mw"]; next }
        {
            variance = error[key] ^ 2 * (1 + 200 / $at["realizations"])
            if ($at["failed"] == 0 && (value - mean[key]) ^ 2 <= 3.5 ^ 2 * variance) good++
            else print key ": " value ", not " mean[key]
        }
        END { exit good != rows }' "$DATA/reference/monte-carlo.csv" -
}

test_means_over_power() {
    compare 21 run.realizations=150 'system.power=34:2:46 dBm' run.schemes=isotropic,tdma,multi-beam
}

test_means_over_antennas() {
    compare 15 run.realizations=60 system.antennas=2:2:10 run.schemes=isotropic,tdma,multi-beam
}

test_column_generation_reaches_the_best_known_mean() {
    compare 1 run.realizations=40 run.schemes=column-generation
}

run_tests
