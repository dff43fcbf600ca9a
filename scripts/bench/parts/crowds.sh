# shellcheck shell=bash
# Time-division with many receivers, against the last release.

bench_crowds() {
    heading "Time-division at 40 dBm, beside commit $RELEASE"
    have_release || return 0
    echo 'M = 4, K = 200'
    beside_release time-division 8 system.antennas=4 system.receivers=200 run.realizations=3
    echo 'M = 32, K = 100'
    beside_release time-division 3 system.antennas=32 system.receivers=100 run.realizations=3
}
