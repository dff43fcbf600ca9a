# shellcheck shell=bash
# How far the schemes are from the optimum.

bench_gaps() {
    local point=0 power scheme
    heading 'How far below the proven bound, on 20 draws with M = 4, certified to 0.1%'
    sweep power 2 'system.power=38, 42 dBm' run.realizations=20 run.certify=0.1% run.certify_boxes=500000
    for power in 38 42; do
        dataset "$point" certified_bound_mw >bound.txt
        for scheme in multi-beam time-division column-generation; do
            dataset "$point" "$scheme/min_dc_mw" | paste - bound.txt | awk -v name="$power dBm, $scheme" '
                { gap = 100 * (1 - $1 / $2); sum += gap; if (gap > worst) worst = gap }
                END { printf "%-26s mean %.2f%%, worst %.2f%%\n", name, sum / NR, worst }'
        done
        point=$((point + 1))
    done
    echo "$CPU core-seconds"
}
