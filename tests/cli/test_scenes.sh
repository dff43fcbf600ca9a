#!/usr/bin/env bash
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

scenes() { "$PYTHON" "$ROOT/tests/cli/scenes.py" "$@"; }
run() { wptsim run "$@" --threads 1 --quiet 2>err || fail "$(cat err)"; }

CEILING=("$ROOT/configs/ceiling.ini" --set 'system.antennas=4, 9' --set run.realizations=3
    --set run.store=all --set run.schemes=tdma)
NOISY=(--set csi.model=noisy --set csi.error=-10dB --set system.receivers=12
    --set run.realizations=8 --set 'run.schemes=tdma, multi-beam, time-division')

# c.ini: three antennas and two receivers, from files.
write_room() {
    printf '%s\n' 'id;y (cm);x (cm);z (cm)' 'a;-20;0;0' 'b;20;0;10' 'c;150;50;0' >antennas.csv
    printf '%s\n' '3, 1' '2.5, -2' >receivers.csv
    printf '%s\n' array.file=antennas.csv placement.file=receivers.csv '[channel]' \
        rician_factor=inf reference_gain=free-space path_loss_exponent=2 tx_gain=0 rx_gain=0 \
        element_pattern=1 '[run]' realizations=2 schemes=multi-beam >c.ini
}

test_stored_positions_explain_the_stored_channels() {
    run "${CEILING[@]}" --set channel.rx_gain=0 -o r.h5
    scenes near r.h5 2.4 1 0.785
    expect_status 0 wptsim verify r.h5
    write_room
    run c.ini -o room.h5 --set 'system.antennas=2, 3'
    scenes near room.h5 0.915 1
}

test_a_result_keeps_the_positions_of_its_files() {
    write_room
    expect_status 0 wptsim solve c.ini --json
    jq -e '.antenna_position_m[2] == [0.5, 1.5, 0] and .receiver_position_m[1] == [2.5, -2, 0]' \
        out >/dev/null
    expect_status 0 wptsim solve c.ini --set system.antennas=2
    expect_text err 'only the first 2'
    expect_status 2 wptsim solve c.ini --set system.antennas=4
    expect_text err 'array.file: 3 positions for 4 antennas'
    run c.ini -o r.h5
    run c.ini -o r.h5 --set run.realizations=3
    echo '2.5, -2.1' >receivers.csv && echo '3, 1' >>receivers.csv
    expect_status 2 wptsim run c.ini -o r.h5
    expect_text err 'placement.file has changed'
    rm antennas.csv receivers.csv
    expect_status 0 wptsim verify r.h5
    expect_text out '3 realizations, 0 faults'
}

test_schemes_design_on_the_estimate_and_are_scored_on_the_truth() {
    run /dev/null "${NOISY[@]}" -o r.h5
    scenes knowledge r.h5 -10
    results layout r.h5
    expect_status 0 wptsim verify r.h5 --csdp 2
    expect_status 0 wptsim summary r.h5
    expect_text out 'perfect knowledge'
    run /dev/null "${NOISY[@]}" -o two.h5 --set 'csi.error=-20, -10 dB' --set run.realizations=2
    wptsim plot two.h5 -o two.svg
    expect_text two.svg 'bound of perfect'
    expect_status 0 wptsim solve "${NOISY[@]}" --realization 5 --json
    jq '.schemes["time-division"].min_dc_mw' out >value
    "$PYTHON" -c "import h5py
stored = h5py.File('r.h5')['points/000000/time-division/min_dc_mw'][5]
assert abs(stored / float(open('value').read()) - 1) < 1e-12"
}

test_noisy_knowledge_works_with_a_channel_file() {
    run /dev/null -o model.h5 --set system.receivers=12 --set run.realizations=8 \
        --set run.schemes=isotropic
    local file=(--set channel.file=model.h5 --set channel.variable=/points/000000/channels)
    run /dev/null "${NOISY[@]}" "${file[@]}" -o r.h5
    scenes knowledge r.h5 -10
    expect_status 0 wptsim verify r.h5 --csdp 2
    expect_status 2 wptsim solve "${file[@]}" --map m.png
    expect_text err '--map needs positions'
}

test_verify_finds_a_changed_scene() {
    local name
    run "${CEILING[@]}" --set csi.model=noisy -o good.h5
    for name in estimates receiver_position_m antenna_position_m tdma/own_min_dc_mw; do
        cp good.h5 r.h5
        results scale r.h5 $name 1.001
        expect_status 1 wptsim verify r.h5
        expect_text out "${name#*/}"
    done
    run "${CEILING[@]}" --set csi.model=noisy --set run.store=values -o values.h5
    expect_status 0 wptsim verify values.h5 --csdp 2
}

test_shards_and_a_continued_run_give_the_same_result() {
    local scene=("${CEILING[@]}" --set csi.model=noisy --set 'channel.shadowing=0, 4')
    run "${scene[@]}" -o whole.h5
    run "${scene[@]}" -o 0.h5 --shard 0/2
    run "${scene[@]}" -o 1.h5 --shard 1/2
    wptsim merge 0.h5 1.h5 -o merged.h5 >out 2>err
    results same whole.h5 merged.h5
    run "${scene[@]}" -o grown.h5 --set run.realizations=1 --set channel.shadowing=4
    run "${scene[@]}" -o grown.h5
    results same whole.h5 grown.h5
}

test_a_job_finds_the_position_files_from_another_folder() {
    write_room
    mkdir bin elsewhere
    printf '#!/bin/bash\necho 41\n' >bin/sbatch
    printf '#!/bin/bash\n' >bin/squeue
    chmod +x bin/*
    PATH=$PWD/bin:$PATH expect_status 0 wptsim submit c.ini -o r.h5 --shards 2
    (cd elsewhere && SLURM_ARRAY_TASK_ID=1 bash ../r.h5.shards/shard.sh 2>log)
    scenes near r.h5.shards/shard-1-of-2.h5 0.915 1
}

test_a_model_chosen_by_set_puts_the_files_keys_aside() {
    expect_status 0 wptsim solve "$ROOT/configs/disc.ini" --set system.antennas=2 \
        --set placement.model=box --set run.schemes=isotropic
    expect_text err 'placement.radius has no effect'
}

test_a_doubtful_scene_gets_a_warning() {
    local dry=(wptsim run /dev/null -o r.h5 --dry-run --set run.schemes=isotropic
        --set placement.model=disc)
    expect_status 0 "${dry[@]}"
    [[ ! -s err ]] || fail "$(cat err)"
    expect_status 0 "${dry[@]}" --set 'placement.inner_radius=0.2, 1'
    expect_text err 'more power than it sends' inner_radius_m=0.2
    expect_status 0 "${dry[@]}" --set channel.element_pattern=2
    expect_text err 'behind the array'
    expect_status 0 "${dry[@]}" --set channel.frequency=2.4GHz
    expect_text err 'channel.frequency changes no channel'
    expect_status 2 "${dry[@]}" --set placement.inner_radius=0
    expect_text err placement.inner_radius
}

test_an_array_that_radiates_more_than_it_is_fed_gets_a_warning() {
    local dry=(wptsim run "$ROOT/configs/ceiling.ini" -o r.h5 --dry-run --set run.schemes=isotropic)
    expect_status 0 "${dry[@]}"
    [[ ! -s err ]] || fail "$(cat err)"
    expect_status 0 "${dry[@]}" --set channel.element_pattern=2 --set channel.tx_gain=0dBi
    expect_text err 'more power than it is fed' antennas=144
    # Integrating over the sphere gives 1.857 for the broadside beam, and 1.898 for the worst.
    expect_close "$(grep -oP '[0-9.]+(?= times)' err)" 1.88 0.011
}

# A few lines added to map.gp find the brightest pixel.
test_the_map_peaks_at_a_lone_receiver() {
    mkdir plots
    cp "$ROOT"/plots/*.gp plots
    cat >>plots/map.gp <<END
set xrange [*:*]; set yrange [*:*]
stats pixels using 3 nooutput; top = STATS_max
stats pixels using (column(3) == top ? column(1) : NaN):2 nooutput
set print "$PWD/peak"; print STATS_mean_x, STATS_mean_y, top
END
    WPTSIM_PLOTS=$PWD/plots expect_status 0 wptsim solve "$ROOT/configs/ceiling.ini" --json \
        --set system.antennas=400 --set system.receivers=1 --set system.power=20dBm \
        --set run.schemes=tdma --scheme tdma --set placement.width=2 --set placement.height=2 \
        --map m.svg
    expect_text m.svg TDMA Multi-beam 'y (m)' 'z (m)'
    local y z dbm
    read -r y z dbm <peak
    jq -e ".receiver_position_m[0] as [\$x, \$y, \$z] | hypot(\$y - ($y); \$z - ($z)) < 0.05" out >/dev/null
    jq -e "10 * (.schemes.tdma.min_dc_mw | log10) - ($dbm) | fabs < 0.1" out >/dev/null
}

test_figures_are_drawn_where_nothing_is_harvested() {
    expect_status 0 wptsim solve "$ROOT/configs/threshold.ini" --set channel.distance=90 \
        --set system.receivers=3 --map m.svg --plot p.svg
    write_room
    expect_status 0 wptsim solve c.ini --map m.svg --plot p.svg
    expect_text m.svg 'x (m)'
}

run_tests
