#!/usr/bin/env bash
# Usage: with_debian.sh RELEASE TEST ARCHIVE
# Run from the top folder. Runs a test script as root in a new, minimal Debian, where ARCHIVE names
# a copy of the archive. Packages come from this system's Debian mirror, or from DEBIAN_MIRROR.
set -euo pipefail

readonly RELEASE=$1 TEST=$2 ARCHIVE=$3
PATH=$PATH:/usr/sbin:/sbin
[[ $(id -u) == 0 ]] || exec sudo DEBIAN_MIRROR="${DEBIAN_MIRROR:-}" "$0" "$@"

refuse() {
    echo "$*" >&2
    exit 1
}

# shellcheck disable=SC2016 # apt expands it
own_mirror() { apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p; }

# Its mounts and its processes end with the command.
isolated() { unshare --mount --pid --fork --kill-child "$@"; }

remove_tree() {
    if grep -qF "$(basename "$folder")" /proc/self/mountinfo; then
        refuse "$folder is left in place: something is mounted in it"
    fi
    rm -rf --one-file-system "$folder"
}

[[ -n ${DEBIAN_MIRROR:-$(own_mirror)} ]] || apt-get update -qq
mirror=${DEBIAN_MIRROR:-$(own_mirror)}
[[ -n $mirror ]] || refuse 'This system has no Debian mirror: name one in DEBIAN_MIRROR.'

folder=$(mktemp -d -t wptsim-debian.XXXXXXXX)
trap remove_tree EXIT
root=$folder/root
isolated debootstrap --variant=minbase "$RELEASE" "$root" "$mirror" >"$folder/log" 2>&1 ||
    refuse "$(tail -n 20 "$folder/log")"

# Packages are fetched as they are here, and written without waiting for the disk.
apt-config dump | sed -n '/^Acquire::\(Check-\|https\?::Proxy\)/p' >"$root/etc/apt/apt.conf.d/outside"
echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/unsafe-io"
cp --parents "$TEST" tests/cli/lib.sh "$root"
install -m 644 "$ARCHIVE" "$root/archive.tar.gz"
chmod -R a+rX "$root/tests"

isolated --mount-proc="$root/proc" chroot "$root" \
    env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin HOME=/root ARCHIVE=/archive.tar.gz JOBS="${JOBS:-$(nproc)}" \
    ${http_proxy:+http_proxy="$http_proxy"} "/$TEST" | tee "$folder/log" ||
    grep -q FAILED "$folder/log" || echo '[  FAILED  ] the script' >>"$folder/log"
count() { grep -cE "^\[ +$1 +\]" "$folder/log" || true; }
echo "$(count OK) passed, $(count FAILED) failed, $(count SKIPPED) skipped"
(($(count OK) > 0 && $(count FAILED) == 0))
