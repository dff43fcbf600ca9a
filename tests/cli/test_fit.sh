#!/usr/bin/env bash
# A measured rectifier, through `fit` and as the `table` harvester.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# The letter's sigmoid as "dBm,percent", with a relative ripple of the given size.
letter_table() {
    awk -v ripple="$1" 'function s(q) { return 1 / (1 + exp(-0.2308 * (q - 5.365))) } BEGIN {
        for (dbm = -10; dbm <= 15; dbm += 0.5) {
            q = 10 ^ (dbm / 10)
            dc = 10.73 * (s(q) - s(0)) / (1 - s(0)) * (1 + ripple * sin(5 * dbm))
            printf "%g,%.12g\n", dbm, 100 * dc / q
        }
    }'
}

fitted() { awk -v key="$1" '$1 == key { print $3 }' out; }

# Example 1's TDMA value under a configuration.
example_value() {
    printf '0.01,0.01,0,0\n0,0,0.01,0.01\n' >example.csv
    wptsim solve "$1" --channels example.csv --set 'system.power=15 W' --set run.schemes=tdma \
        --json | jq .schemes.tdma.min_dc_mw
}

test_the_printed_section_is_a_configuration() {
    letter_table 0 >table.csv
    expect_status 2 wptsim fit table.csv
    expect_text err --rf-unit --dc-unit
    expect_status 0 wptsim fit table.csv --rf-unit dBm --dc-unit %
    expect_text out '[harvester]' 'qmax = 10.73 mW' 'a = 0.2308 /mW' 'b = 5.365 mW' residual
    expect_text err '51 points from 0.1 to 31.62 mW'
    expect_close "$(example_value out)" 0.9833 1e-4
}

test_the_fit_agrees_with_scipy() {
    { echo 'Pin (dBm),Efficiency (%)' && letter_table 0.05; } >table.csv
    expect_status 0 wptsim fit table.csv
    "$PYTHON" - >wanted <<'END'
import numpy as np, scipy.optimize, scipy.special
dbm, percent = np.loadtxt("table.csv", delimiter=",", skiprows=1).T
def dc(q, qmax, a, b):
    s, s0 = scipy.special.expit(a * (q - b)), scipy.special.expit(-a * b)
    return qmax * (s - s0) / (1 - s0)
q = 10 ** (dbm / 10)
print(*scipy.optimize.curve_fit(dc, q, q * percent / 100, (10, 0.2, 5), ftol=1e-14)[0])
END
    read -r qmax a b <wanted
    expect_close "$(fitted qmax)" "$qmax" 1e-5
    expect_close "$(fitted a)" "$a" 1e-5
    expect_close "$(fitted b)" "$b" 1e-5
}

test_one_of_several_curves_is_picked_by_flags_or_by_keys() {
    {
        echo 'mhz,level_dbm,efficiency'
        letter_table 0.3 | sed 's/^/915,/'
        letter_table 0 | sed 's/^/868,/'
    } >table.csv
    expect_status 2 wptsim fit table.csv
    expect_text err "--where 'mhz=915'"
    expect_status 0 wptsim fit table.csv --where mhz=868 --where 'level<=0'
    expect_text err '21 points' 'the curve is a guess above 1 mW'
    printf '[harvester]\nmodel = table\nfile = table.csv\nwhere = mhz=868\n' >table.ini
    expect_close "$(example_value table.ini)" 0.9833 1e-3
}

test_the_figure_shows_the_fit_and_keeps_a_name_as_text() {
    # shellcheck disable=SC2016 # the backquotes are part of the name
    local name='a_b `touch ran`.csv'
    { echo 'rf_dbm,pce_pct' && letter_table 0; } >"$name"
    expect_status 0 wptsim fit "$name" --plot fit.svg
    expect_text fit.svg "$name" 'Qmax = 10.73 mW' 'Efficiency (%)'
    [[ ! -e ran ]]
    expect_status 2 wptsim fit "$name" --plot fit.txt
}

test_a_voltage_is_not_taken_for_a_power() {
    printf 'Pin (dBm),Vout (V)\n-10,0.1\n-5,0.4\n0,0.9\n5,1.5\n' >volts.csv
    expect_status 2 wptsim fit volts.csv
    expect_text err 'column Vout (V) is a voltage'
}

run_tests
