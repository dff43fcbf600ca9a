#!/usr/bin/env bash
# Builds a wheel from what make has built, installs it, and uses it away from the checkout.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

SITE=$(mktemp -d)
trap 'rm -rf "$SITE"' EXIT

pip() { "$PYTHON" -m pip --quiet --disable-pip-version-check --no-cache-dir "$@" --no-deps --no-index; }

# A library that has AddressSanitizer needs it loaded first.
python() {
    PYTHONPATH="$SITE/my packages" ASAN_OPTIONS=detect_leaks=0 \
        LD_PRELOAD=$(ldd "$WPTSIM" | awk '/libasan/ { print $3 }') "$PYTHON" -W error::RuntimeWarning "$@"
}

pip wheel --no-build-isolation --wheel-dir "$SITE" "$ROOT" &&
    pip install --root-user-action ignore --target "$SITE/my packages" "$SITE"/wptsim-*-linux_*.whl || exit

test_the_command_has_its_plots_and_configs() {
    local command="$SITE/my packages/bin/wptsim" examples
    examples=$(python -c 'import wptsim; print(wptsim.EXAMPLES)')
    [[ $examples == "$SITE"/* && -e $examples/../py.typed ]]
    [[ -e $(python -c 'import wptsim; print(wptsim.MATLAB)')/private/read_schedule.m ]]
    expect_text "$SITE/my packages"/wptsim-*.dist-info/WHEEL 'Root-Is-Purelib: false' 'Tag: py3-none-'
    unset WPTSIM_PLOTS
    expect_status 0 python "$command" run "$examples/receivers.ini" -o mine.h5 \
        --set system.receivers=2,3 --set run.realizations=2 --set run.precision=off
    expect_status 0 python "$command" plot mine.h5 -o mine.svg
    expect_text mine.svg Multi-beam
    (
        [[ $ASAN_LIBRARY ]] || unset WPTSIM_PYTHON
        expect_status 0 python "$command" run "$examples/sdr.ini" -o sdr.h5 --set run.realizations=1 \
            --set sdr.rounds=1
    )
    expect_status 2 python "$command" plot absent.h5 -o mine.svg
}

test_solve() { python "$ROOT/tests/cli/bindings.py" Solve; }
test_results() { python "$ROOT/tests/cli/bindings.py" Results; }
test_own_scheme() { python "$ROOT/tests/cli/bindings.py" OwnScheme; }

test_the_manuals_added_scheme_reaches_a_figure() {
    code_block python "$ROOT/docs/own-scheme.md" >example.py
    expect_status 0 python example.py
    expect_text mine.svg round-robin Multi-beam
}

test_the_manuals_example_reaches_a_figure() {
    code_block python "$ROOT/docs/python.md" >example.py
    expect_status 0 python example.py
    expect_text out 0.983
    expect_text sweep.svg Proposed
}

run_tests
