#!/usr/bin/env bash
# Usage: sweep.sh [PLOT OPTION]...
# `make sweep`: runs CONFIG, or continues it, and draws it. Also reads WPTSIM, RESULTS,
# REALIZATIONS, SOLVER and BOXES from the environment.
set -euo pipefail
# shellcheck source=scripts/results.sh
source scripts/results.sh

[[ ${CONFIG:-} ]] || refuse "name a config, as in: make sweep CONFIG=configs/rician-factor.ini"
name=$(basename -- "$CONFIG")
name=${name%.*}
run_and_draw "$CONFIG" "$name" "$@"
"$WPTSIM" summary "$RESULTS/$name.h5"
printf '\nWrote %s.{h5,csv,pdf,png}\n' "$RESULTS/$name"
