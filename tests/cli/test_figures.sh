#!/usr/bin/env bash
# `make figures` and `make sweep`, in a copy of the checkout whose figures have three receivers.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

copy_checkout() {
    local checkout="Ann's \$1 checkout"
    mkdir -p "$checkout/build"
    cd "$checkout" || exit
    cp -r "$ROOT"/{Makefile,configs,plots,scripts,sim,solvers} .
    ln -s "$WPTSIM" build/wptsim
    sed -i 's/^receivers.*/receivers = 3/; s/34:2:46/36, 40/; s/2:2:10/2, 3/' configs/{power,antennas}.ini
    export WPTSIM_PLOTS=$PWD/plots
}

run_make() {
    env -u MAKEFLAGS -u RESULTS -u REALIZATIONS -u SOLVER -u BOXES -u READING \
        make BUILD=build -o build/wptsim "$@"
}

# expect_letter_figure FIGURE.pdf X_LABEL
expect_letter_figure() {
    pdftotext "$1" shown.txt
    expect_text shown.txt "$2" Isotropic TDMA Multi-beam Time-division
    if grep 'Column\|Gain\|realizations' shown.txt; then fail "$1 shows more than the letter"; fi
}

# expect_figures FOLDER REALIZATIONS SOLVER
expect_figures() {
    local name
    for name in power antennas; do
        [[ -s $1/$name.pdf && -s $1/$name.png ]] || fail "no $name figure"
        wptsim summary "$1/$name.h5" --csv | cmp - "$1/$name.csv"
        [[ $(tail -n +2 "$1/$name.csv" | cut -d, -f5 | sort -u) == "$2" ]] || fail "$(cat "$1/$name.csv")"
        expect_text "$1/claims.md" "\`$name.h5\`: $2 realizations, seed 1, solver $3"
    done
    expect_letter_figure "$1/figure-2.pdf" 'Transmit power P (dBm)'
    expect_letter_figure "$1/figure-3.pdf" 'Transmit antennas M'
    [[ -s $1/figure-2.png && -s $1/figure-3.png ]] || fail 'no PNG of the letter'
    expect_text out "$(tail -n 1 "$1/claims.md")" 'Example 1'
}

test_figures_follow_their_settings_and_lose_no_result() {
    copy_checkout
    local folder="my results" first
    expect_status 0 run_make figures REALIZATIONS=3 RESULTS="$folder"
    expect_figures "$folder" 3 auto
    first=$(stat -c '%i %y' "$folder/power.h5")
    cp "$folder/power.png" first.png

    expect_status 2 run_make figures REALIZATIONS=2 SOLVER=sdpa RESULTS="$folder"
    cmp first.png "$folder/power.png"
    expect_status 0 run_make figures REALIZATIONS=2 RESULTS="$folder"
    expect_figures "$folder" 2 auto
    expect_status 0 run_make figures REALIZATIONS=2 SOLVER=csdp RESULTS="$folder"
    expect_figures "$folder" 2 csdp

    sed -i 's/"#d55e00"/"#ff0000"/' plots/style.gp
    expect_status 0 run_make figures REALIZATIONS=3 RESULTS="$folder"
    expect_figures "$folder" 3 auto
    [[ $(stat -c '%i %y' "$folder/power.h5") == "$first" ]] || fail 'it simulated again'
    if cmp -s first.png "$folder/power.png"; then fail 'it did not redraw'; fi

    echo '/* edited */' >>solvers/schemes/tdma.c
    expect_status 0 run_make figures REALIZATIONS=3 RESULTS="$folder"
    expect_figures "$folder" 3 auto
    [[ $(stat -c '%i %y' "$folder/power.h5") != "$first" ]] || fail 'it kept the old result'
}

test_figures_take_a_budget_and_a_reading() {
    copy_checkout
    expect_status 0 run_make figures REALIZATIONS=2 BOXES=7
    expect_text results/claims.md 'run.certify_boxes = 7' 'claims, measured'
    cksum results/*.* >before
    expect_status 0 run_make figures REALIZATIONS=2 READING=closest
    cksum results/*.* | cmp - before
    expect_text results/closest/claims.md 'another reading' 'the printed model' 'seed 2020'
    [[ -s results/closest/power.png && -s results/closest/antennas.pdf ]]
    expect_status 2 run_make figures READING=best
    expect_status 2 run_make figures BOXES=many
}

test_figures_set_aside_a_result_of_the_first_release() {
    copy_checkout
    mkdir results
    cp "$DATA/format-1.h5" results/power.h5
    cp "$DATA/format-1.h5" results/antennas.h5
    echo antennas-auto-1234 >results/.antennas.recipe
    expect_status 0 run_make figures REALIZATIONS=2
    expect_figures results 2 auto
    cmp "$DATA/format-1.h5" results/earlier/power-*/power.h5
    cmp "$DATA/format-1.h5" results/earlier/antennas-*/antennas.h5
}

test_readings_tabulate_each_reading_from_its_own_draws() {
    copy_checkout
    sed -i 's/^rx_gain.*/rx_gain = 2.8 dBi, 2.8 linear/; s/34:2:46/38/' configs/readings.ini
    sed -i 's/2:2:10/2/' scripts/readings.sh
    expect_status 0 run_make readings REALIZATIONS=2
    [[ -s results/readings.png && $(grep -cE '^\| (taylor|printed) ' results/readings.md) == 16 ]]
    wptsim run configs/readings.ini -o one.h5 --quiet --set time-division.model=printed \
        --set 'channel.rx_gain=2.8 linear' --set 'channel.rician_factor=5 linear' \
        --set run.realizations=2
    expect_text results/readings.md "$(wptsim summary one.h5 --csv | awk -F, '
        $3 == 38 && $4 == "time-division" {
            printf "| printed | 5 linear | 2.8 linear | %.2f ± %.2f |", $10, $11 }')"
}

test_sweep_runs_and_draws_a_config() {
    copy_checkout
    expect_status 2 run_make sweep
    expect_text err CONFIG=
    mv configs/power.ini "it's mine.ini"
    expect_status 0 run_make sweep CONFIG="it's mine.ini" REALIZATIONS=2 PLOT='--kind distribution'
    expect_text out 'power_dbm=36: 2 realizations'
    [[ -s "results/it's mine.pdf" && -s "results/it's mine.png" && -s "results/it's mine.csv" ]]

    echo 0.01,0.02i >antennas.csv
    expect_status 2 run_make sweep CONFIG=configs/antennas.ini RESULTS=.
    expect_text err 'antennas.csv is not a summary'
    expect_text antennas.csv 0.01,0.02i
}

test_every_shipped_config_is_accepted() {
    local config
    for config in "$ROOT"/configs/*.ini; do
        expect_status 0 wptsim run "$config" -o new.h5 --dry-run --set run.schemes=isotropic
    done
}

run_tests
