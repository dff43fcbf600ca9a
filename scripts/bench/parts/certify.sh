# shellcheck shell=bash
# What a proof costs on the reference cases.

bench_certify() {
    local cases=$ROOT/tests/data/reference/cases name power
    heading 'solve --certify 1% on the reference cases'
    while IFS=, read -r name power _; do
        measure "$WPTSIM" solve --channels "$cases/$name" --set "system.power=$power dBm" \
            --certify 1% --json >solve.json 2>/dev/null
        printf '%-22s %5.2f s, proven gap %.3f%%\n' "$name" "$WALL" "$(jq \
            '100 * (.upper_bound_mw / .schemes["column-generation"].min_dc_mw - 1)' solve.json)"
    done < <(grep '^letter-m[24]-' "$cases/expected.csv")
}
