#!/usr/bin/env bash
# What a result holds: its schemes, the form of their schedules, and who computed them.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

run() { wptsim run c.ini --threads 1 "$@"; }

test_a_run_adds_a_scheme_and_computes_nothing_twice() {
    write_config 2
    run -o r.h5 --set run.schemes=isotropic,multi-beam --quiet
    cp r.h5 first.h5
    expect_status 0 run -o r.h5 --set run.schemes=tdma
    expect_text err '8 saved realizations lack only tdma'
    results kept first.h5 r.h5
    run -o direct.h5 --quiet
    results same direct.h5 r.h5
    expect_status 0 run -o r.h5
    expect_text err 'nothing to compute'
}

test_a_scheme_that_stays_behind_is_paired_on_its_own_draws() {
    write_config 2
    run -o r.h5 --quiet
    wptsim summary r.h5 --csv | grep ,tdma, | cut -d, -f1-11 >before
    run -o r.h5 --set run.schemes=multi-beam --set run.realizations=5 --quiet
    expect_status 0 wptsim summary r.h5 --csv
    expect_text err 'tdma has 8 of the 20 realizations'
    grep ,tdma, out | cut -d, -f1-11 | diff before -
    expect_status 0 wptsim summary r.h5
    expect_text out 'tdma has 2 of these 5 realizations' '0 failed'
    expect_status 0 wptsim status r.h5
    expect_text out 'complete: 20 of 20' 'tdma in 8 of 20'
    expect_status 0 wptsim verify r.h5
    expect_text out '20 realizations, 0 faults' '36 schedules'
    run -o r.h5 --set run.realizations=5 --quiet
    run -o direct.h5 --set run.realizations=5 --quiet
    results same direct.h5 r.h5
}

test_files_with_other_schemes_merge() {
    write_config 2
    run -o a.h5 --set run.schemes=tdma --quiet
    run -o b.h5 --set run.schemes=isotropic,multi-beam --quiet
    expect_status 0 wptsim merge -o r.h5 a.h5 b.h5
    run -o direct.h5 --quiet
    results same direct.h5 r.h5
}

test_beams_give_the_covariances() {
    write_config 2
    run -o all.h5 --set run.schemes=all --quiet
    for shard in 0 1; do
        run -o $shard.h5 --shard $shard/2 --set run.schemes=all --set run.store=beams --quiet
    done
    wptsim merge -o beams.h5 0.h5 1.h5
    results beams all.h5 beams.h5
    expect_status 0 wptsim verify beams.h5
    results scale beams.h5 tdma/beams 0.999999
    expect_status 1 wptsim verify beams.h5
    results scale 0.h5 tdma/beam_count 9
    expect_status 2 wptsim verify 0.h5
    expect_text err '0.h5 is damaged: the schedule of tdma'
}

# Above 4 MiB, covariances are formed only as the file is written.
test_a_large_array_keeps_its_covariances() {
    printf '%s\n' '[system]' antennas=192 receivers=8 '[run]' schemes=tdma realizations=1 >c.ini
    run -o r.h5 --quiet
    cp r.h5 first.h5
    run -o r.h5 --set run.realizations=2 --quiet
    results kept first.h5 r.h5
    run -o beams.h5 --set run.realizations=2 --set run.store=beams --quiet
    results beams r.h5 beams.h5
    expect_status 0 wptsim verify r.h5
    (($(stat -c %s beams.h5) * 20 < $(stat -c %s r.h5)))
}

test_the_kernels_that_computed_a_result_are_recorded() {
    local kernels
    write_config 2
    for shard in 0 1; do
        WPTSIM_ISA=portable run -o $shard.h5 --shard $shard/2 --quiet
    done
    wptsim merge -o r.h5 0.h5 1.h5
    results attribute r.h5 instruction_set >out
    [[ $(<out) == portable ]]
    expect_status 0 wptsim status r.h5
    expect_text out 'kernels: portable'
    if grep mixed out; then fail 'nothing is mixed'; fi
    run -o native.h5 --quiet
    kernels=$(results attribute native.h5 instruction_set)
    [[ $kernels != portable ]] || skip 'this processor has no other kernels to mix with'
    run -o r.h5 --set run.realizations=3 --quiet
    expect_status 0 wptsim status r.h5
    expect_text out mixed 'kernels: portable' "kernels: $kernels"
    [[ $(results attribute r.h5 instruction_set) == "portable; $kernels" ]]
}

test_a_value_above_its_bound_fails_every_command() {
    write_config 2
    run -o r.h5 --quiet
    results scale r.h5 upper_bound_mw 0.5
    for words in 'run c.ini -o' 'merge -o new.h5' status summary 'summary --csv' 'plot -o f.svg' \
        claims; do
        # shellcheck disable=SC2086 # a command and its options
        expect_status 1 wptsim $words r.h5
        expect_text err contradiction 'antennas=3 receivers=12 power_dbm=38, realization 1'
    done
    expect_status 1 wptsim summary r.h5
    expect_text out 'CONTRADICTION: multi-beam'
    expect_status 1 wptsim verify r.h5
    expect_text out 'above the bound'
}

run_tests
