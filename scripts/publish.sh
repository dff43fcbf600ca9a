#!/usr/bin/env bash
# `make published`: renews all of results/published. The runs are kept in RESULTS/publishing, so a
# stopped call continues. Reads WPTSIM, RESULTS, REALIZATIONS and BOXES from the environment.
set -euo pipefail

readonly PUBLISHED=results/published
export RESULTS=${RESULTS:-results}/publishing SOLVER='' READING=''

REALIZATIONS=${REALIZATIONS:-1000} BOXES=${BOXES:-3000} scripts/figures.sh
REALIZATIONS=${REALIZATIONS:-1000} BOXES='' READING=closest scripts/figures.sh
REALIZATIONS=${REALIZATIONS:-200} scripts/readings.sh

mkdir -p "$PUBLISHED/closest"
cp -- "$RESULTS"/{claims.md,figure-{2,3}.png,{power,antennas}.{csv,png},readings.{md,png}} "$PUBLISHED"
cp -- "$RESULTS"/closest/{claims.md,{power,antennas}.{csv,png}} "$PUBLISHED/closest"
echo "Renewed $PUBLISHED"
