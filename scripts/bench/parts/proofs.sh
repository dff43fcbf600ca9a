# shellcheck shell=bash
# Branch and bound on hard problems, against the last release.

# How many problems of run.h5's two points are proven to 0.1%.
count_closed() {
    local point
    for point in 0 1; do
        dataset "$point" certified_bound_mw >bound.txt
        dataset "$point" column-generation/min_dc_mw | paste - bound.txt
    done | awk '{ closed += $2 <= 1.001 * $1 } END { print closed }'
}

bench_proofs() {
    local before problems=(run.seed=77 'system.power=38, 42 dBm' run.realizations=8
        run.schemes=column-generation run.certify=0.1% run.certify_boxes=200000)
    heading "16 proofs to 0.1% with M = 4, within 200,000 boxes, beside commit $RELEASE"
    have_release || return 0
    released sweep power 1 "${problems[@]}"
    before=$CPU
    echo "$RELEASE closes $(count_closed)"
    current sweep power 1 "${problems[@]}"
    verdict '  closed now' "$(count_closed)" '>=' 16
    verdict "  $RELEASE over now, $before core-seconds over $CPU" "$before / $CPU" '>=' 4
}
