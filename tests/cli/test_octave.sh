#!/usr/bin/env bash
# The MATLAB functions, in Octave.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

octave() { octave-cli --norc --no-history --quiet --path "$ROOT/bindings/matlab" "$@"; }
mean_mw() { wptsim summary "$1" --csv | awk -F, -v name="$2" '
    NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
    $at["scheme"] == name { print $at["mean_min_dc_mw"]; exit }'; }

small_run() {
    wptsim run /dev/null -o "$1" --quiet --set system.antennas=2,3 --set system.receivers=4 \
        --set run.realizations=3 "${@:2}"
}

test_the_manuals_example_reaches_a_figure() {
    code_block matlab "$ROOT/docs/own-scheme.md" >example.m
    expect_status 0 octave example.m
    expect_text mine.svg round-robin
    expect_close "$(tail -1 out | tr -d ' ')" \
        "$(wptsim solve --set system.power=36dBm --json | jq '.schemes["multi-beam"].min_dc_mw')" 1e-3
}

test_a_copy_of_a_scheme_scores_as_it_does() {
    small_run "it's \$mine.h5"
    expect_status 0 octave --eval "wptsim_add_scheme('it''s \$mine.h5', 'copy', @(p) \
        wptsim_solve(p.channels, p.power_w, 'run.schemes', 'tdma').schemes.tdma)"
    expect_close "$(mean_mw "it's \$mine.h5" copy)" "$(mean_mw "it's \$mine.h5" tdma)" 1e-6
}

test_one_receiver_has_a_closed_form() {
    expect_status 0 octave --eval "h = [0.01, 0.02i, -0.01];
        found = wptsim_solve(h, 2, 'harvester.model', 'linear');
        S = found.schemes.multi_beam.covariance_w;
        assert(found.schemes.multi_beam.min_dc_mw, 1e3 * norm(h)^2, -1e-7);
        assert(real(conj(h) * S * h.'), 2 * norm(h)^2, -1e-7);"
}

test_an_error_has_its_place_and_changes_nothing() {
    small_run r.h5
    cp r.h5 before.h5
    expect_status 1 octave --eval "wptsim_add_scheme('r.h5', 'mine', @(p) error('oops'))"
    expect_text err oops 'realization 0'
    expect_status 1 octave --eval "wptsim_add_scheme('r.h5', 'mine', @(p) \
        struct('duration', 1, 'beams', 9 * ones(size(p.channels, 2), 1)))"
    expect_text err 'realization 0'
    cmp r.h5 before.h5
}

run_tests
