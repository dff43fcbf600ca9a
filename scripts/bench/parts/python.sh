# shellcheck shell=bash
# What the Python package adds to a solve.

bench_python() {
    local schemes package library
    heading "wptsim.solve over the library's own calls: M = 4, K = 30, 40 draws, in core-milliseconds"
    sweep power 1 'system.power=38 dBm' run.realizations=40 run.schemes=isotropic
    for schemes in '' time-division; do
        # shellcheck disable=SC2086 # no word, or one
        read -r package library < <(PYTHONPATH=$ROOT/bindings/python "${PYTHON:-/usr/bin/python3}" \
            "$ROOT/scripts/bench/overhead.py" run.h5 $schemes)
        verdict "${schemes:-every scheme}, $package over $library" "$package / $library" '<=' 1.1
    done
}
