# shellcheck shell=bash
# What the scripts that run and draw configs share.

WPTSIM=${WPTSIM:-build/wptsim}
RESULTS=${RESULTS:-results}
[[ $RESULTS != -* ]] || RESULTS=./$RESULTS
SETTINGS=() # --set KEY=VALUE, for every run

refuse() {
    echo "$*" >&2
    exit 2
}

# save FILE COMMAND...: the command's output, whole or not at all.
save() {
    local file=$1 status=0
    shift
    "$@" >"$file.tmp" && mv "$file.tmp" "$file" || status=$?
    rm -f "$file.tmp"
    return $status
}

# check_summary FILE: a config's channels or rectifier may bear its name, and must not be replaced.
check_summary() {
    [[ ! -s $1 || $(head -n 1 "$1") == *,scheme,* ]] ||
        refuse "$1 is not a summary and would be replaced; move it, or set RESULTS to another folder"
}

# run_config CONFIG NAME [RUN OPTION]...: writes RESULTS/NAME.h5.
run_config() {
    "$WPTSIM" run -o "$RESULTS/$2.h5" ${REALIZATIONS:+--set "run.realizations=$REALIZATIONS"} \
        ${SOLVER:+--set "run.solver=$SOLVER"} ${BOXES:+--set "run.certify_boxes=$BOXES"} \
        "${SETTINGS[@]}" "${@:3}" -- "$1"
}

# run_and_draw CONFIG NAME [PLOT OPTION]...: writes RESULTS/NAME.{h5,csv,pdf,png}.
run_and_draw() {
    local stem=$RESULTS/$2
    check_summary "$stem.csv"
    run_config "$1" "$2"
    rm -f "$stem".{csv,pdf,png}
    save "$stem.csv" "$WPTSIM" summary "$stem.h5" --csv
    "$WPTSIM" plot "$stem.h5" -o "$stem.pdf" -o "$stem.png" "${@:3}"
}
