#!/bin/sh
# bin/wptsim of a bundle. Starts the program through the bundle's own loader and libraries. Their
# folder is an argument, not a variable, so gnuplot and sbatch keep the system's libraries.
WPTSIM_LAUNCHER=$(readlink -f -- "$0") || exit
export WPTSIM_LAUNCHER # what a batch script must run
lib=${WPTSIM_LAUNCHER%/*/*}/lib
# shellcheck disable=SC2016 # the loader expands it, so that the path may hold a colon
exec "$lib/wptsim" --library-path '$ORIGIN' "$lib/program" "$@"
