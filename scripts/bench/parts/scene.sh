# shellcheck shell=bash
# What drawing a scene costs, beside solving it.

# scene_share TEXT CONFIG KEY=VALUE...
scene_share() {
    local seconds
    seconds=$("$BUILD_FOLDER/bench/scene" "$ROOT/configs/$2.ini" "${@:3}")
    verdict "$1, drawing in % of solving" "100 * ${seconds% *} / ${seconds#* }" '<' 5
}

bench_scene() {
    heading 'Drawing a scene'
    local name
    for name in disc ceiling estimation-error threshold; do
        scene_share "$name.ini" "$name"
    done
    scene_share 'every model at once, at the size of the letter' ceiling system.antennas=4 \
        system.receivers=30 channel.rician_factor=5dB channel.shadowing=4dB csi.model=noisy
}
