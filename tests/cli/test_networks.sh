#!/usr/bin/env bash
# Several transmitters, receivers of several antennas and a mean power, from the keys to the figures.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

readonly REFERENCE=$DATA/reference/networks
readonly SMALL=(--set system.transmitters=2 --set system.antennas=4 --set system.receivers=3
    --set system.receiver_antennas=2 --set channel.distance=2)

run() { wptsim run /dev/null -o r.h5 --threads 1 --quiet "${SMALL[@]}" --set run.realizations=2 "$@"; }

# check SCHEDULES: so many are in r.h5, and each is right.
check() {
    [[ $("$PYTHON" "$ROOT/tests/cli/networks.py" r.h5) == "$1" ]]
    expect_status 0 wptsim verify r.h5
}

test_solve_agrees_with_the_reference() {
    local channels power mean count limit signals antennas combining isotropic tdma multi_beam best
    while IFS=, read -r channels power mean count limit signals antennas combining isotropic tdma \
        multi_beam best; do
        expect_status 0 wptsim solve --channels "$REFERENCE/$channels" --json \
            --set "system.power=$power dBm" --set "system.mean_power=${mean:-off}${mean:+ dBm}" \
            --set "system.transmitters=$count" --set "system.limit=$limit" \
            --set "system.signals=$signals" --set "system.receiver_antennas=$antennas" \
            --set "system.combining=$combining" \
            --set 'run.schemes=isotropic, tdma, multi-beam, time-division, column-generation'
        expect_close "$(jq .schemes.isotropic.min_dc_mw out)" "$isotropic" 1e-4
        expect_close "$(jq .schemes.tdma.min_dc_mw out)" "$tdma" 1e-4
        expect_close "$(jq '.schemes["multi-beam"].min_dc_mw' out)" "$multi_beam" 1e-4
        jq -e --argjson best "${best%$'\r'}" '.upper_bound_mw >= $best * (1 - 1e-7) and
            .schemes["column-generation"].min_dc_mw >= 0.999 * $best and
            .schemes["time-division"].min_dc_mw >= 0.97 * $best' out >/dev/null || fail "$channels"
    done < <(tail -n +2 "$REFERENCE/expected.csv")
    [[ -s out ]]
}

# Zeng, Clerckx and Zhang (2017), Fig. 7. Their wavelength takes light at 3e8 m/s.
test_nine_coherent_antennas_give_the_published_power() {
    printf 'x,y\n' >sites.csv
    printf '%s\n' {0,15,30},{0,15,30} >>sites.csv
    cat >zeng.ini <<'END'
[system]
antennas = 9
power = 2 W
[array]
sites = sites.csv
[placement]
positions = 15, 5, 0, 18.88, 29.49, 0
[channel]
frequency = 914.367 MHz
reference_gain = free-space
path_loss_exponent = 2
rician_factor = inf
tx_gain = 0
rx_gain = 0
[harvester]
model = linear
efficiency = 100%
END
    expect_status 0 wptsim solve zeng.ini --json --set run.schemes=multi-beam
    [[ $(jq .transmitters out) == 9 ]]
    expect_close "$(jq '.schemes["multi-beam"].min_dc_mw' out)" 0.0454 3e-3
}

test_every_scheme_keeps_every_limit_in_a_sweep_of_the_keys() {
    run --set system.signals=coherent,independent --set system.combining=dc,rf-sum \
        --set system.mean_power=33dBm --set run.schemes=isotropic,tdma,multi-beam,time-division,gradient
    check 40
    expect_status 0 wptsim summary r.h5
    expect_text out '2 transmitters, equal shares of the power' 'a mean power of at most 33 dBm'
}

test_a_demand_takes_the_least_mean_power_also_on_an_estimate() {
    for model in perfect noisy; do
        rm -f r.h5
        run --set system.mean_power=38dBm --set system.demand=0.2mW --set "csi.model=$model" \
            --set run.schemes=tdma,multi-beam,robust
        check 6
    done
    "$PYTHON" "$ROOT/tests/cli/results.py" scale r.h5 tdma/power_w 0.99
    expect_status 1 wptsim verify r.h5
    expect_text out 'tdma: the schedule is infeasible'
}

test_the_energy_sent_does_not_rise_as_the_deadline_loosens() {
    local seconds energy_j before=1e9
    for seconds in 0.4 0.5 1 100; do
        expect_status 0 wptsim solve "$ROOT/configs/deadline.ini" --json \
            --set "system.duration=$seconds" --set run.schemes=column-generation
        energy_j=$(jq ".schemes[].power_w * $seconds" out)
        jq -en "$energy_j <= $before * 1.001" >/dev/null || fail "$energy_j J after $before J"
        before=$energy_j
    done
}

test_sites_from_a_file_stay_with_the_result() {
    printf 'x,y\n4,0\n0,5\n-3,-3\n' >sites.csv
    run --set array.sites=sites.csv --set run.schemes=tdma 2>err
    expect_text err 'system.transmitters takes only the first 2'
    sed -i 's/4,0/4,1/' sites.csv
    expect_status 2 run --set array.sites=sites.csv --set run.schemes=tdma
    expect_text err 'other positions'
    rm sites.csv
    check 2
}

test_a_file_has_a_row_for_each_antenna_of_each_receiver() {
    cat "$REFERENCE/two-antennas-dc.csv"{,} >stacked.csv
    local rows
    rows=$(wc -l <"$REFERENCE/two-antennas-dc.csv")
    wptsim run /dev/null -o r.h5 --quiet --set channel.file=stacked.csv --set run.schemes=tdma \
        --set channel.axes=realization,receiver,antenna --set "system.receivers=$((rows / 2))" \
        --set system.receiver_antennas=2 --set csi.model=noisy 2>err
    check 2
}

test_axes_of_a_file_may_count_transmitters_and_antennas_of_receivers() {
    "$PYTHON" - "$REFERENCE/all-at-once.csv" <<'END'
import sys, numpy
h = numpy.loadtxt([line.replace("i", "j") for line in open(sys.argv[1])], complex, delimiter=",")
numpy.save("h.npy", h.reshape(-1, 2, 2, 4).transpose(1, 3, 2, 0))
END
    expect_status 0 wptsim solve --channels h.npy --json --set run.schemes=multi-beam \
        --set 'channel.axes=receiver_antenna, antenna, transmitter, receiver' \
        --set system.power=41dBm --set system.mean_power=35dBm --set system.signals=independent
    expect_close "$(jq '.schemes["multi-beam"].min_dc_mw' out)" 1.7460705 1e-4
}

# A burst of one beam over all the antennas, at the peak power, for a part of the block.
test_a_users_scheme_is_held_to_the_same_limits() {
    cat >burst.py <<'END'
import numpy as np
def design(problem, time):
    M = problem.channels.shape[1]
    return [time], np.full((1, M), np.sqrt(problem.power_w / M))
END
    printf '[scheme burst]\npython = burst.py:design\ntime = 0.1\n' >own.ini
    local own=(wptsim run own.ini -o r.h5 --threads 1 --quiet "${SMALL[@]}" --set run.realizations=2
        --set run.schemes=isotropic --set system.mean_power=1W --set system.signals=independent)
    "${own[@]}"
    check 4
    rm r.h5
    "${own[@]}" --set burst.time=0.2 2>err || true
    expect_text err 'mean power'
}

test_what_cannot_be_built_is_refused_by_key() {
    local key settings options
    while read -r key settings; do
        read -ra options <<<"$settings"
        expect_status 2 wptsim run /dev/null -o r.h5 "${options[@]/#/--set=}"
        expect_text err "$key: "
        [[ ! -e r.h5.parts ]]
    done <<END
system.transmitters system.transmitters=2,3
system.transmitters system.transmitters=3 channel.file=$REFERENCE/all-at-once.csv
system.receiver_antennas system.receiver_antennas=7 channel.file=$REFERENCE/all-at-once.csv
system.receiver_antennas system.receiver_antennas=1,2 channel.file=$REFERENCE/all-at-once.csv
system.receiver_antennas system.receiver_antennas=20
system.antennas system.transmitters=2 array.shape=planar
system.energy system.energy=1mJ system.demand=1mW
array.ring_radius array.site_positions=1,0,0 array.ring_radius=2
array.site_positions array.site_positions=1,0,0 system.transmitters=2
placement.inner_radius system.transmitters=2 placement.model=disc
END
}

test_solve_shows_idle_time_and_draws_a_network() {
    expect_status 0 wptsim solve "${SMALL[@]}" --set system.mean_power=30dBm \
        --set system.signals=independent --set run.schemes=multi-beam,column-generation \
        --plot schedule.svg --map map.svg
    expect_text out 'power (W)' '  idle '
    expect_text schedule.svg 'no common phase' 'Angle about the origin'
    expect_text map.svg 'no common phase'
}

run_tests
