#!/usr/bin/env bash
# `make figures`: simulates what is missing, draws both figures, and tests the letter's claims.
# Reads WPTSIM, RESULTS, REALIZATIONS and SOLVER from the environment.
#
# RESULTS/NAME.h5 holds exactly what was asked for. A result of other settings moves to
# RESULTS/earlier/, and moves back when they are asked for again.
set -euo pipefail
shopt -s nullglob
# shellcheck source=scripts/results.sh
source scripts/results.sh

readonly NAMES=(power antennas)

# setting NAME KEY: a key's value in a figure's config, for want of one on the command line.
setting() {
    sed -n "s/^[[:space:]]*$2[[:space:]]*=[[:space:]]*\([[:alnum:]]*\).*/\1/p" "configs/$1.ini"
}

# What decides a figure's values, apart from their number: its config, and the code that computes.
recipe() {
    local sum
    sum=$({
        sed 's/[;#].*//; /^[[:space:]]*\(realizations\|solver\)/d' "configs/$1.ini" | tr -d '[:space:]'
        find solvers sim/scene -type f -name '*.[ch]' | LC_ALL=C sort | xargs cat
    } | cksum)
    echo "$1-${SOLVER:-$(setting "$1" solver)}-${sum%% *}"
}

most_realizations() {
    { "$WPTSIM" summary "$1" --csv 2>/dev/null || true; } | awk -F, '
        NR == 1 { for (i = 1; i <= NF; i++) if ($i == "realizations") column = i }
        NR > 1 && $column > most { most = $column }
        END { print most + 0 }'
}

# set_aside NAME LABEL
set_aside() {
    local files=("$RESULTS/$1".h[5]{,.parts}) shelf=$RESULTS/earlier/$2
    ((${#files[@]})) || return 0
    if "$WPTSIM" status "$RESULTS/$1.h5" 2>/dev/null | grep '^running' >&2; then
        refuse "another run is writing $RESULTS/$1.h5; wait for it, or set RESULTS to another folder"
    fi
    [[ ! -e $shelf ]] || shelf+=-$(date +%s)
    mkdir -p "$shelf"
    mv "${files[@]}" "$shelf"
    echo "$RESULTS/$1.h5 is of other settings or other code: moved to $shelf" >&2
}

# Leaves in place only a result that `wptsim run` can complete to the one asked for. A result
# without a recipe, as from a cluster, stays: `wptsim run` checks it.
make_room() {
    local name=$1 note=$RESULTS/.$1.recipe wanted count found stored
    wanted=$(recipe "$name")
    count=${REALIZATIONS:-$(setting "$name" realizations)}
    found=$(cat "$note" 2>/dev/null || echo "$wanted")
    stored=$(most_realizations "$RESULTS/$name.h5")
    local shelf=$RESULTS/earlier/$wanted-$count
    if [[ $found != "$wanted" ]] || ((stored > 10#${count:-100})) ||
        [[ -d $shelf && $stored != "$count" ]]; then
        set_aside "$name" "$found-$stored"
        if [[ -d $shelf ]]; then
            find "$shelf" -mindepth 1 -maxdepth 1 -exec mv -t "$RESULTS" {} +
            rmdir "$shelf"
            echo "$RESULTS/$name.h5 is taken back from $shelf" >&2
        fi
    fi
    echo "$wanted" >"$note"
}

[[ ${REALIZATIONS:-1} =~ ^[1-9][0-9]{0,6}$ ]] ||
    refuse "REALIZATIONS must be a whole number from 1 to 9999999, not '$REALIZATIONS'"
[[ ${SOLVER:-auto} =~ ^(auto|csdp)$ ]] || refuse "SOLVER must be auto or csdp, not '$SOLVER'"

mkdir -p "$RESULTS"
exec 9<"$RESULTS"
flock --nonblock --conflict-exit-code 3 9 || (($? != 3)) ||
    refuse "another 'make figures' is writing to $RESULTS"

# Nothing older stays beside the new, even if this is stopped midway.
rm -f "$RESULTS/claims.md"
for name in "${NAMES[@]}"; do
    check_summary "$RESULTS/$name.csv"
    rm -f "$RESULTS/$name".{csv,pdf,png}
    make_room "$name"
done
for name in "${NAMES[@]}"; do
    run_and_draw "configs/$name.ini" "$name" --kind curves --x "$name"
done
echo
save "$RESULTS/claims.md" "$WPTSIM" claims "$RESULTS/power.h5" "$RESULTS/antennas.h5"
cat "$RESULTS/claims.md"
printf '\nWrote %s/{power,antennas}.{h5,csv,pdf,png} and %s/claims.md\n' "$RESULTS" "$RESULTS"
