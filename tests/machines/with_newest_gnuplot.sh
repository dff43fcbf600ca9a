#!/usr/bin/env bash
# Usage: with_newest_gnuplot.sh COMMAND...
# Runs a command with conda-forge's newest gnuplot first on the path. Without micromamba it counts
# one skipped test.
set -euo pipefail

if ! command -v micromamba >/dev/null; then
    echo 'skip  the newest gnuplot: micromamba is not installed'
    echo '0 passed, 0 failed, 1 skipped'
    exit
fi
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
micromamba create --yes --quiet --prefix "$folder/conda" --override-channels --channel conda-forge gnuplot
mkdir "$folder/bin"
ln -s "$folder/conda/bin/gnuplot" "$folder/bin"
export PATH=$folder/bin:$PATH
gnuplot --version
"$@"
