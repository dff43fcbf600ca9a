# shellcheck shell=bash
# Keeps RESULTS/NAME.h5 to exactly what was asked for. A result of other settings or other code
# moves to RESULTS/earlier/, and moves back when they are asked for again.
shopt -s nullglob
# shellcheck source=scripts/results.sh
source scripts/results.sh

# setting CONFIG KEY: a key's value in a config, for want of one on the command line.
setting() {
    sed -n "s/[[:space:]]*[;#].*//; s/^[[:space:]]*$2[[:space:]]*=[[:space:]]*//p" "$1"
}

# recipe CONFIG: what decides a result's values, apart from their number.
recipe() {
    local sum
    sum=$({
        echo "${BOXES:-$(setting "$1" certify_boxes)}" "${SETTINGS[@]}"
        sed 's/[;#].*//; /^[[:space:]]*\(realizations\|solver\|certify_boxes\)/d' "$1" | tr -d '[:space:]'
        find solvers sim/scene -type f -name '*.[ch]' | LC_ALL=C sort | xargs cat
    } | cksum)
    echo "${SOLVER:-$(setting "$1" solver)}-${sum%% *}"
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

# contradicts CONFIG NAME: whether a result is there, and `wptsim run` would not add to it.
contradicts() {
    local files=("$RESULTS/$2".h[5]{,.parts})
    ((${#files[@]})) && [[ $(run_config "$1" "$2" --dry-run 2>&1) == *'cannot add to'* ]]
}

# make_room CONFIG NAME: leaves in place only a result that `wptsim run` can complete to the one
# asked for. A result without a recipe, as from a cluster, stays if `wptsim run` accepts it.
make_room() {
    local config=$1 name=$2 note=$RESULTS/.$2.recipe wanted count found stored
    wanted=$name-$(recipe "$config")
    count=${REALIZATIONS:-$(setting "$config" realizations)}
    found=$(cat "$note" 2>/dev/null || echo "$wanted")
    stored=$(most_realizations "$RESULTS/$name.h5")
    if [[ ! -e $note ]] && contradicts "$config" "$name"; then
        found=$name-other
    fi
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

# Checks the variables, and keeps a second make out of RESULTS until this script ends.
take_results() {
    local variable
    for variable in REALIZATIONS BOXES; do
        [[ ${!variable:-1} =~ ^[1-9][0-9]{0,6}$ ]] ||
            refuse "$variable must be a whole number from 1 to 9999999, not '${!variable}'"
    done
    [[ ${SOLVER:-auto} =~ ^(auto|csdp)$ ]] || refuse "SOLVER must be auto or csdp, not '$SOLVER'"
    mkdir -p "$RESULTS"
    exec 9<"$RESULTS"
    flock --nonblock --conflict-exit-code 3 9 || (($? != 3)) ||
        refuse "another make is writing to $RESULTS"
}
