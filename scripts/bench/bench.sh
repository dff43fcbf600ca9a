#!/usr/bin/env bash
# Usage: bench.sh [PART]...
# `make bench`. Every verdict is a ratio within this run; docs/performance.md explains the parts.
# A part is a file parts/NAME.sh that defines bench_NAME, which runs in a scratch folder.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C OPENBLAS_NUM_THREADS=1

export ROOT=$PWD BUILD_FOLDER=${WPTSIM%/*}
PARTS=()
# shellcheck source=scripts/bench/measure.sh
source scripts/bench/measure.sh

for file in scripts/bench/parts/*.sh; do
    # shellcheck source=/dev/null
    source "$file"
    PARTS+=("$(basename "$file" .sh)")
done
(($#)) || set -- "${PARTS[@]}"
for part in "$@"; do
    [[ " ${PARTS[*]} " == *" $part "* ]] || fail "no part '$part'; there are: ${PARTS[*]}"
done
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# OpenBLAS takes a processor newer than itself for a very old one, which would flatter us.
sweep power 1 run.realizations=1 run.schemes=isotropic
if h5dump -a blas_version run.h5 | grep -q Prescott && grep -qw avx2 /proc/cpuinfo; then
    export OPENBLAS_CORETYPE=Haswell
fi
echo "$(sed -n 's/^model name.*: //p;T;q' /proc/cpuinfo), $(nproc) cores, load $(cut -d' ' -f1 /proc/loadavg)," \
    "$(h5dump -a instruction_set run.h5 | sed -n 's/.*(0): "\(.*\)"/\1/p') kernels"
for part in "$@"; do
    began=$SECONDS
    "bench_$part"
    echo "(the part '$part' took $((SECONDS - began)) s)"
done
