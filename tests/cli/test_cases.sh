#!/usr/bin/env bash
# Several set-ups in one config, and sweeps of names and of schemes' keys.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

write_base() {
    printf '%s\n' '[system]' 'antennas = 3' 'receivers = 4' 'power = 38, 42 dBm' '[run]' \
        'schemes = tdma, multi-beam, time-division' 'realizations = 3' "$@" >base.ini
}

write_study() {
    write_base '[harvester]' 'b = 4 mW'
    printf '%s\n' 'rf_mw,dc_mw' 1,0.1 5,2 10,3 >curve.csv
    printf '%s\n' '0.01,0.02j' '0.02,-0.01' >h.csv
    cat base.ini - >study.ini <<'END'
[case Full knowledge]
[case Noisy]
csi.model = noisy
csi.error = -20, -10 dB
time-division.max_steps = 2
[case Measured]
harvester.model = table
harvester.file = curve.csv
channel.file = h.csv
system.demand = 0.1 mW
run.schemes = mrt
END
}

run() { expect_status 0 wptsim run --quiet "$@"; }

test_each_case_gives_what_a_run_of_its_own_would() {
    write_study
    run study.ini -o s.h5
    run base.ini -o full.h5
    run base.ini -o noisy.h5 --set csi.model=noisy --set 'csi.error=-20, -10dB' \
        --set time-division.max_steps=2
    run base.ini -o measured.h5 --set harvester.model=table --set harvester.file=curve.csv \
        --set channel.file=h.csv --set system.demand=0.1mW --set run.schemes=mrt
    results within full.h5 s.h5 'case=Full knowledge'
    results within noisy.h5 s.h5 case=Noisy
    results within measured.h5 s.h5 case=Measured
    rm curve.csv
    expect_status 0 wptsim verify s.h5
    expect_text out '20 realizations, 0 faults'
    expect_status 0 wptsim status s.h5
    expect_text out 'complete: 20 of 20'
}

test_a_result_prints_a_config_that_repeats_it() {
    write_study
    run study.ini -o s.h5
    wptsim status s.h5 --config >again.ini
    expect_text again.ini '[case Full knowledge]' 'csi.error = -20, -10 dB'
    run again.ini -o again.h5
    results same s.h5 again.h5
}

test_a_case_added_later_computes_only_what_is_new() {
    write_study
    run base.ini -o s.h5
    cp s.h5 before.h5
    expect_status 0 wptsim run study.ini -o s.h5 --dry-run
    expect_text out '[case Noisy]' 'To compute: 14 of 20'
    run study.ini -o s.h5
    results kept before.h5 s.h5 'case=Full knowledge'
    run study.ini -o fresh.h5
    results same s.h5 fresh.h5
    expect_status 2 wptsim run base.ini -o s.h5
    expect_text err 'it has cases'
}

test_a_case_that_the_config_drops_stays_until_it_is_removed() {
    write_study
    run study.ini -o s.h5
    { cat base.ini && printf '%s\n' '[case New]' 'system.limit = antenna' '[case Full knowledge]'; } >other.ini
    run other.ini -o s.h5
    expect_status 0 wptsim verify s.h5
    expect_text out '26 realizations, 0 faults'
    expect_status 0 wptsim remove s.h5 --case New
    expect_status 0 wptsim run study.ini -o s.h5
    expect_text err 'complete already'
    expect_status 2 wptsim run study.ini -o s.h5 --set '[case Noisy] csi.model=mmse'
    expect_text err 'it has csi.model = noisy, not mmse (in case Noisy)'
}

test_cases_go_through_shards_and_a_batch_script() {
    write_study
    run study.ini -o whole.h5
    wptsim submit study.ini -o s.h5 --shards 2 --dry-run >job.sh 2>>log
    mkdir elsewhere s.h5.shards
    for shard in 0 1; do (cd elsewhere && SLURM_ARRAY_TASK_ID=$shard bash ../job.sh 2>>../log); done
    expect_status 0 wptsim merge -o s.h5 s.h5.shards/shard-*.h5
    results same whole.h5 s.h5
}

test_solve_takes_one_case() {
    write_study
    expect_status 2 wptsim solve study.ini
    expect_text err "--case 'Full knowledge'"
    wptsim solve study.ini --case Noisy --set system.power=38dBm --set csi.error=-10dB >case.txt
    wptsim solve base.ini --set system.power=38dBm --set csi.model=noisy --set csi.error=-10dB \
        --set time-division.max_steps=2 >own.txt
    cmp case.txt own.txt
}

test_a_fault_in_a_case_names_its_line() {
    local lines text
    while IFS='|' read -r lines text; do
        printf '%b\n' "$lines" >c.ini
        expect_status 2 wptsim run c.ini -o c.h5
        expect_text err 'c.ini:2: ' "$text"
    done <<'END'
[case A]\nrun.seed = 2|the same for all cases
[case A]\n[case a]|there is a case A already
[case A]\n[case]|has a name
[case A]\n[case =1+1]|formula
[case A]\n  [csi]\n  model = noisy|do not nest
[case A]\npower = 3 W|did you mean system.power
[case A]\ncsi.error = -10 dB|csi.model = noisy
[csi]\nerror = -10 dB\n[case A]|csi.model = noisy
[csi]\nmodel = noisy, perfect|[case NAME]
\n[scheme tdma]|is taken
\n[scheme mine]\nrounds = 3|needs one of the keys
[scheme mine]\npython = none.py:design|cannot read
[scheme mine]\nrounds = 1:0:3\ncommand = cat|zero step
END
}

test_a_list_of_names_is_swept() {
    write_base
    run base.ini -o s.h5 --set 'system.limit=total, antenna'
    run base.ini -o own.h5 --set system.limit=antenna
    results within own.h5 s.h5 limit=antenna
}

test_a_swept_key_of_one_scheme_solves_nothing_else_again() {
    write_base 'certify = 5%'
    run base.ini -o s.h5 --threads 2 --set 'time-division.max_steps=1, 2, 5'
    run base.ini -o own.h5 --set time-division.max_steps=2
    results within own.h5 s.h5 time_division_max_steps=2
    [[ $(results solves s.h5 time-division) == 18 && $(results solves s.h5 tdma) == 6 ]]

    # Nor does a wider sweep, even of a second scheme.
    run base.ini -o s.h5 --set 'time-division.max_steps=1, 2, 3, 5' \
        --set 'column-generation.tolerance=1e-4, 0.1'
    [[ $(results solves s.h5 time-division) == 24 && $(results solves s.h5 tdma) == 6 ]]
    [[ $(results solves s.h5 column-generation) == 12 ]]
    run base.ini -o rough.h5 --set time-division.max_steps=3 --set column-generation.tolerance=0.1
    results within rough.h5 s.h5 time_division_max_steps=3 column_generation_tolerance=0.1
}

test_shards_keep_the_points_of_one_problem_together() {
    write_base '[time-division]' 'max_steps = 1, 2, 5'
    for shard in 0 1; do run base.ini -o "$shard.h5" --shard "$shard/2"; done
    expect_status 0 wptsim merge -o s.h5 0.h5 1.h5
    [[ $(results solves s.h5 tdma) == 6 ]]
}

test_redo_and_remove_touch_one_scheme() {
    write_base
    run base.ini -o s.h5
    cp s.h5 before.h5
    expect_status 2 wptsim run base.ini -o s.h5 --redo tdma --set run.seed=2
    cmp s.h5 before.h5
    run base.ini -o s.h5 --redo tdma
    results same before.h5 s.h5
    expect_status 0 wptsim remove before.h5 --scheme tdma
    results kept before.h5 s.h5
    expect_status 0 wptsim status before.h5
    expect_text out 'complete' 'schemes: multi-beam, time-division'
    expect_status 2 wptsim remove before.h5 --scheme tdma
    expect_text err "no scheme 'tdma'; it has multi-beam, time-division"
}

test_a_caption_gives_each_case_its_own_settings() {
    write_study
    run study.ini -o s.h5
    wptsim summary s.h5 --csv | sed -n 1p >header
    expect_text header csi_error_db
    if grep rician header; then fail 'a default is listed, since one case lacks its key'; fi
    expect_status 0 wptsim plot s.h5 -o f.svg --paper --curves case --metric min --where error=-10
    expect_text out 'Full knowledge: M = 3, K = 4, Harvester b = 4 mW.' 'Measured: M = 2, K = 2' \
        'Noisy: M = 3, K = 4, Estimation error = −10 dB'
    [[ $(grep -c 'Estimation error' out) == 1 ]]
}

test_panels_keep_every_case_and_skip_keys_that_change_nothing() {
    write_base '[case A]' '[case B]' 'system.limit = total, antenna' 'channel.distance = 3, 4 m' \
        '[case C]' 'harvester.b = 1:1:16 mW' 'time-division.max_steps = 1, 2'
    run base.ini -o s.h5 --set run.realizations=1
    expect_status 0 wptsim plot s.h5 -o f.svg -x power --panels value
    expect_text err '5 of the 16 values of b_mw' 'in the case C'
    expect_text f.svg '>A,' '>B,' '>C,'
    expect_status 0 wptsim plot s.h5 -o f.svg --paper --schemes tdma --where case=C --where b=4
    expect_status 2 wptsim plot s.h5 -o f.svg --paper --where case=C --where b=4
}

test_claims_take_the_case_and_the_point_that_are_the_letters() {
    printf '%s\n' '[system]' 'power = 38 dBm' 'receivers = 6' '[run]' 'realizations = 2' >base.ini
    printf '%s\n' '[case Few]' 'run.schemes = tdma' '[case All]' 'time-division.max_steps = 1, 200' |
        cat base.ini - >study.ini
    for name in base study; do
        run $name.ini -o $name.h5
        wptsim claims $name.h5 --set system.receivers=6 >$name.md
    done
    expect_text study.md '[case All]' 'max_steps = 1, 200'
    diff <(grep '^|' base.md) <(grep '^|' study.md)
}

test_a_scheme_added_later_may_turn_its_key_on() {
    write_base
    local more=(--set 'run.schemes=tdma, multi-beam, time-division, gradient')
    run base.ini -o s.h5
    run base.ini -o s.h5 "${more[@]}" --set 'gradient.slots=1, 2'
    run base.ini -o fresh.h5 "${more[@]}" --set 'gradient.slots=1, 2'
    results same s.h5 fresh.h5
    run base.ini -o off.h5 "${more[@]}"
    run base.ini -o off.h5 --set run.realizations=4
    expect_status 2 wptsim run base.ini -o off.h5 "${more[@]}" --set gradient.slots=1
    expect_text err 'it has gradient.slots = off'
    run base.ini -o off.h5 "${more[@]}" --set gradient.slots=1 --redo gradient
    expect_status 0 wptsim verify off.h5
}

test_parts_that_outlive_a_later_config_do_no_harm() {
    local later
    for later in '[case A]\n[case B]\nharvester.b = 4 mW' '[gradient]\nslots = 1, 2'; do
        rm -rf s.h5*
        cp -r "$DATA/format-2/unfinished.h5.parts" s.h5.parts
        printf '%b\n' "$later" | cat "$DATA/format-2/run.ini" - >later.ini
        run later.ini -o s.h5 --set run.schemes=tdma
        cp s.h5 before.h5
        cp -r "$DATA/format-2/unfinished.h5.parts" s.h5.parts
        expect_status 0 wptsim verify s.h5
        run later.ini -o s.h5 --set run.schemes=tdma
        results same before.h5 s.h5
    done
}

test_the_baseline_alone_has_no_panel_of_gains() {
    write_base '[case A]' '[case B]' 'harvester.b = 4 mW'
    run base.ini -o s.h5
    wptsim plot s.h5 -o f.svg --curves case --scheme tdma
    expect_text f.svg Gain
    wptsim plot s.h5 -o f.svg --curves case --scheme multi-beam
    if grep Gain f.svg; then fail 'it draws zeros'; fi
}

test_parameters_keep_their_names_in_a_table() {
    local answer='{"duration": [1], "beams": {"re": [[1, 0, 0]], "im": [[0, 0, 0]]}}'
    echo "while read -r line; do echo '$answer'; done" >one.sh
    write_base '[scheme my-a]' 'command = sh one.sh' 'k = 1, 2, 3' 'rounds = 1, 2' \
        '[scheme b]' 'command = sh one.sh' 'rounds = 5, 6'
    run base.ini -o s.h5 --set run.schemes=tdma --set run.realizations=1
    wptsim summary s.h5 --csv >s.csv
    for source in h5 csv; do
        wptsim plot s.$source -o $source.svg -x my-a.k --where power=38
        wptsim plot s.$source -o alone.svg --schemes tdma --paper >$source.txt
    done
    cmp h5.svg csv.svg
    cmp h5.txt csv.txt
    expect_text h5.svg '>k<' 'my-a.rounds = 2' 'b.rounds = 5'
}

test_the_silent_rest_of_a_block_is_no_slot() {
    local answer='{"duration": [0.25], "beams": {"re": [[1, 0, 0]], "im": [[0, 0, 0]]}}'
    echo "while read -r line; do echo '$answer'; done" >one.sh
    write_base '[scheme short]' 'command = sh one.sh'
    run base.ini -o s.h5 --set run.schemes=none --set system.power=38dBm
    expect_status 0 wptsim summary s.h5 --metric slots
    grep -q '^  short  *1.0000 ' out
    expect_status 0 wptsim solve base.ini --set system.power=38dBm --scheme short
    grep -q '^  short .* 1$' out
    expect_text out 'idle     75.00'
}

test_a_result_from_before_the_cases_merges_in_any_order() {
    write_base
    printf '%s\n' '[case A]' '[case B]' 'harvester.b = 4 mW' | cat base.ini - >study.ini
    run base.ini -o old.h5 --set run.realizations=4
    run study.ini -o new.h5
    expect_status 0 wptsim merge -o one.h5 old.h5 new.h5
    expect_status 0 wptsim merge -o other.h5 new.h5 old.h5
    results same one.h5 other.h5
    results within old.h5 other.h5 case=A
    run base.ini -o apart.h5 --set run.seed=2
    expect_status 2 wptsim merge -o never.h5 new.h5 apart.h5
}

test_a_result_from_before_a_key_was_on_merges_in_any_order() {
    write_base
    { cat base.ini && echo '[case A]'; } >new.ini
    { cat new.ini && echo '[case B]'; } >old.ini
    run old.ini -o old.h5 --set run.schemes=tdma --set run.realizations=9
    run new.ini -o new.h5 --set run.schemes=gradient --set 'gradient.slots=1, 2'
    expect_status 0 wptsim merge -o one.h5 old.h5 new.h5
    expect_status 0 wptsim merge -o other.h5 new.h5 old.h5
    for merged in one other; do
        expect_status 0 wptsim summary $merged.h5
        expect_text out 'gradient_slots=2' 'case=B'
        expect_status 0 wptsim verify $merged.h5
    done
}

run_tests
