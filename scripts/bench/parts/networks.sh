# shellcheck shell=bash
# What a network costs, against one array with as many antennas at both ends.

# network_seconds SCHEME KEY=VALUE...: the processor time of a run of this scheme alone, and so of
# the schemes that it builds on too.
network_seconds() {
    sweep power 1 system.antennas=64 'system.power=33, 38 dBm' run.realizations=2 run.store=beams \
        "run.schemes=$1" "${@:2}"
    echo "$CPU"
}

bench_networks() {
    local scheme signals one several
    heading '16 transmitters of 4 antennas and 30 receivers of 2, over one of 64 and 60 receivers'
    for scheme in gradient column-generation; do
        one=$(network_seconds "$scheme" system.receivers=60)
        for signals in coherent independent; do
            several=$(network_seconds "$scheme" system.receivers=30 system.receiver_antennas=2 \
                system.transmitters=16 "system.signals=$signals" array.sites=ring 'array.ring_radius=8 m')
            verdict "$scheme, $signals: $several s over $one s" "$several / $one" '<=' 5
        done
    done
}
