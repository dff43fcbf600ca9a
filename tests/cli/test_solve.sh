#!/usr/bin/env bash
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

CASES=$DATA/reference/cases
SMALL=(--set system.receivers=5 --set system.antennas=3)

expect_json() { jq -e "$1" out >/dev/null || fail "not true: $1"$'\n'"$(cut -c -600 out)"; }

test_example_1_of_the_letter() {
    printf '0.01,0.01,0,0\n0,0,0.01,0.01\n' >h.csv
    expect_status 0 wptsim solve --channels h.csv --set 'system.power=15 W'
    grep -E '^  multi-beam +0\.9127 +0\.00 +1$' out >/dev/null
    grep -E '^  tdma +0\.9833 +\+7\.7. +2$' out >/dev/null
    expect_text out 'proven upper bound' 'Proven: no schedule beats' '50.00      1  1 (3), 2 ('
}

test_json_schedules_score_as_printed_and_match_the_reference() {
    local name power qmax a b isotropic tdma multi_beam best
    for name in letter-m4-38dbm more-antennas-than-receivers one-antenna steep-harvester; do
        IFS=, read -r _ power qmax a b isotropic tdma multi_beam best \
            < <(grep "^$name.csv" "$CASES/expected.csv" | tr -d '\r')
        expect_status 0 wptsim solve --channels "$CASES/$name.csv" --json \
            --set "system.power=$power dBm" --set "harvester.qmax=$qmax mW" \
            --set "harvester.a=$a /mW" --set "harvester.b=$b mW"
        "$PYTHON" "$ROOT/tests/cli/rescore.py" out "$CASES/$name.csv" "$power" "$qmax" "$a" "$b"
        expect_close "$(jq .schemes.isotropic.min_dc_mw out)" "$isotropic" 1e-5
        expect_close "$(jq .schemes.tdma.min_dc_mw out)" "$tdma" 1e-5
        expect_close "$(jq '.schemes["multi-beam"].min_dc_mw' out)" "$multi_beam" 1e-5
        expect_json ".schemes[\"column-generation\"].min_dc_mw >= 0.999 * $best"
    done
}

# shellcheck disable=SC2016 # the variables are jq's
test_the_traces_are_printed_and_drawn_under_the_bound() {
    expect_status 0 wptsim solve "${SMALL[@]}" --set system.power=36dBm --json --convergence c.tex \
        --set time-division.start=random --set run.schemes=tdma,time-division,column-generation
    expect_json '.schemes.tdma | has("trace_mw") | not'
    expect_json '.upper_bound_mw as $bound | del(.schemes.tdma).schemes | all(.trace_mw as $t |
        $t == ($t | sort) and $t[0] < $t[-1] and $t[-1] == .own_min_dc_mw and $t[-1] <= $bound
        and ($t | length) == .iterations + 1)'
    expect_text c.tex Time-division 'Column generation' 'Proven upper bound'
    # Each curve's first and last point, and the bound's.
    local x y
    while read -r x y; do
        grep -oP "\($x, *\K[-+.0-9e]+" c.tex | awk -v y="$y" '($1 - y) ^ 2 < (1e-4 * y) ^ 2 { found = 1 }
            END { exit !found }' || fail "no point ($x, $y) in the figure"
    done < <(jq -r '"0 \(.upper_bound_mw)", (del(.schemes.tdma).schemes[] |
        "0 \(.trace_mw[0])", "\(.iterations) \(.own_min_dc_mw)")' out)

    expect_status 0 wptsim solve "${SMALL[@]}" --set csi.model=noisy --convergence c.svg
    expect_text c.svg Iteration 'on the estimate'
    expect_status 2 wptsim solve --set system.demand=1mW --convergence c.svg
    expect_text err system.demand
    expect_status 2 wptsim solve --set run.schemes=tdma --convergence c.svg
    expect_text err run.schemes
}

# sent OPTION...: the CSV alone has the value that solve reports. Sets peak_w and mean_w.
sent() {
    local value_mw h=$CASES/letter-m4-38dbm.csv
    expect_status 0 wptsim solve --channels "$h" --set system.power=8W --set system.duration=20ms \
        --json --schedule s.csv --set "run.schemes=$1" --scheme "$@"
    "$PYTHON" "$ROOT/tests/cli/score_schedule.py" s.csv "$h" 0.02 >score
    read -r value_mw peak_w mean_w <score
    expect_close "$value_mw" "$(jq ".schemes[\"$1\"].min_dc_mw" out)" 1e-7
}

test_the_schedules_csv_alone_gives_the_value() {
    local scheme peak_w mean_w
    for scheme in multi-beam time-division antenna-switching phase-only; do
        sent $scheme
        expect_close "$peak_w" 8 1e-7
    done
    [[ $(cut -d, -f6 s.csv | tail -n +2 | xargs printf '%.9f\n' | sort -u) == 2.000000000 ]]
    sent tdma --set system.demand=0.5mW
    expect_close "$peak_w" "$(jq .schemes.tdma.power_w out)" 1e-9
    sent column-generation --set system.transmitters=2 --set system.signals=independent \
        --set system.mean_power=1W
    expect_close "$mean_w" 1 1e-6
    [[ $(tail -n 1 s.csv) == *,1,4,0,0 ]] || fail 'the block does not end in silence'
}

test_a_schedule_replaces_no_other_table() {
    printf '0.01,0.01\n' | tee h.csv >before
    expect_status 2 wptsim solve --channels h.csv --schedule h.csv
    expect_text err 'other than a schedule'
    cmp h.csv before
    expect_status 2 wptsim solve --schedule r.h5
}

test_a_proof_says_what_it_is_about() {
    local table=(--set system.receivers=3 --set system.power=46dBm --set harvester.model=table)
    expect_status 0 wptsim solve "${table[@]}" --set "harvester.file=$DATA/dead-zone.csv"
    ! grep levelled out || fail 'a rising curve is called levelled'
    table+=(--set "harvester.file=$DATA/faults/fall.csv")
    expect_status 0 wptsim solve "${table[@]}"
    expect_text out 'about the levelled curve'
    wptsim run /dev/null -o r.h5 "${table[@]}" --set run.realizations=2 --quiet 2>err
    expect_status 0 wptsim summary r.h5
    expect_text out 'about the levelled curve'
    expect_status 0 wptsim summary r.h5 --csv
    expect_text err 'about the levelled curve'
    expect_status 0 wptsim solve "${table[@]}" --set run.schemes=mrt --json
    expect_text err 'about the levelled curve'
    expect_status 0 wptsim plot r.h5 -o r.svg
    expect_text r.svg levelled

    expect_status 0 wptsim solve "${SMALL[@]}" --set csi.model=noisy --certify 1%
    expect_text out '1% is certified for column-generation with perfect knowledge'
}

test_the_table_counts_only_beams_that_carry_power() {
    local scheme solve=(wptsim solve --channels "$CASES/letter-m4-38dbm.csv" --set system.power=38dBm)
    "${solve[@]}" --json >all.json 2>err
    for scheme in isotropic multi-beam column-generation; do
        expect_status 0 "${solve[@]}" --scheme $scheme
        jq ".schemes[\"$scheme\"].slots | sort_by(-.duration)[] | [.beams[].power_w] |
            max as \$most | map(select(. >= \$most / 1000)) | length" all.json >wanted
        awk '$1 ~ /^[0-9]+$/ && /^ / { print $3 }' out | cmp - wanted
    done
}

test_a_realization_is_the_one_that_run_stores() {
    wptsim run /dev/null -o r.h5 --quiet "${SMALL[@]}" --set run.realizations=3 \
        --set run.schemes=column-generation
    wptsim plot r.h5 -o r.svg --data stored.csv
    local n
    for n in 0 1 2; do
        wptsim solve "${SMALL[@]}" --realization $n --json --set run.schemes=column-generation >out
        expect_json '.schemes | keys == ["column-generation"]'
        expect_text stored.csv ",$(jq '.schemes[].min_dc_mw' out | awk '{ printf "%.15g", $1 }'),"
    done
}

test_certify_reports_the_gap_that_it_proved() {
    local gap='.upper_bound_mw / .schemes["column-generation"].min_dc_mw - 1'
    expect_status 0 wptsim solve --channels "$CASES/letter-m2-40dbm.csv" --certify 0.5% --json
    expect_json ".certificate.closed and $gap <= 0.005 and .upper_bound_mw >= 0.55599182"
    local limited=(solve --channels "$CASES/letter-m4-40dbm.csv" --certify 0.1%
        --set run.certify_boxes=3 --set run.schemes=tdma)
    expect_status 0 wptsim "${limited[@]}" --json
    expect_json ".certificate.closed == false and $gap > 0.001"
    expect_json "$gap - .certificate.gap | fabs < 1e-12"
    local proved
    proved=$(jq "($gap) * 1e4 | ceil / 100" out)
    expect_status 0 wptsim "${limited[@]}"
    expect_text out "by more than $(printf %.2f "$proved")%" 'not certified' run.certify_boxes
}

test_an_interrupted_certification_prints_what_it_proved() {
    "$WPTSIM" solve --channels "$CASES/letter-m6-40dbm.csv" --certify 0.001% --json \
        --set run.certify_boxes=100000000 --set run.schemes=tdma >out 2>err &
    local pid=$! status=0
    until grep -qs certifying err; do kill -0 $pid && sleep 0.05 || exit; done
    kill -INT $pid
    wait $pid || status=$?
    [[ $status == 75 ]] || fail "exit $status"
    expect_json '.certificate | .status == "interrupted" and .closed == false and .gap > 1e-5'
    expect_json '.upper_bound_mw >= 1.8909169 and .schemes["column-generation"].min_dc_mw > 1.88'
}

test_schedules_are_drawn_even_when_they_are_plain() {
    expect_status 0 wptsim solve "${SMALL[@]}" --plot a.svg --scheme isotropic
    expect_text a.svg 'Isotropic: minimum DC power' 'Slot 1: 100%' 'M = 3, K = 5'
    expect_status 0 wptsim solve "${SMALL[@]}" --plot a.svg --set run.schemes=tdma --set system.power=0dBm
    expect_text a.svg 'TDMA: minimum DC power' 'RF power (µW)'
    printf '0,0\n0.01,0.02i\n' >zero.csv
    printf '0.03\n' >one.csv
    local file
    for file in zero one; do
        expect_status 0 wptsim solve --channels $file.csv --plot $file.svg
        expect_text $file.svg 'Angles are fitted'
        if grep -iwE 'nan|inf' out; then fail "$file.csv prints a non-number"; fi
    done
}

test_a_beam_points_at_its_receiver() {
    # A script that prints the pattern's peak and the receiver's place instead of drawing them.
    printf '%s\n' "set datafile separator comma; set print '-'" \
        'do for [table in patterns . " " . points] {' \
        "stats table using 'angle_deg':'rf_mw' nooutput" \
        "print sprintf('%.1f degrees %.3f mW </svg>', STATS_pos_max_y, STATS_max_y) }" >schedule.gp
    export WPTSIM_PLOTS=$PWD
    wptsim solve --set system.receivers=1 --set 'channel.angles=150 deg' --set channel.rician_factor=inf \
        --plot model.svg >out
    [[ $(uniq model.svg) == '30.0 degrees 11.909 mW </svg>' ]] || fail "$(cat model.svg)" # P M g
    echo '0.01, -0.01i, -0.01' >h.csv
    wptsim solve --channels h.csv --plot file.svg >out 2>err
    [[ $(uniq file.svg) == '30.0 degrees 3.000 mW </svg>' ]] || fail "$(cat file.svg)"
}

test_a_step_of_a_harvester_is_bounded() {
    wptsim solve --set system.receivers=4 --set system.antennas=3 --set system.power=42dBm \
        --set harvester.a=1e17/mW --realization 21 --certify 1% --set run.certify_boxes=2000 \
        --json >out.json 2>err
    "$PYTHON" -c 'import json; found = json.load(open("out.json"))
best = max(scheme["min_dc_mw"] for scheme in found["schemes"].values())
assert 7.15 < best <= found["upper_bound_mw"], (best, found["upper_bound_mw"])'
}

test_bad_requests_are_refused_before_solving() {
    expect_status 2 wptsim solve "$ROOT/configs/power.ini"
    expect_text err 'system.power has 7 values' "--set 'system.power=34 dBm'"
    expect_status 2 wptsim solve --plot figure.jpg
    expect_status 2 wptsim solve --set run.schemes=tdma --scheme multi-beam
    expect_text err 'choose from tdma'
    expect_status 2 wptsim solve --channels "$CASES/one-receiver.csv" --realization 1
    expect_text err 'from 0 to 0'
    [[ ! -s out ]]
}

run_tests
