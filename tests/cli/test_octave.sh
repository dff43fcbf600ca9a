#!/usr/bin/env bash
# The MATLAB functions, in Octave.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

octave() { octave-cli --norc --no-history --quiet --path "$ROOT/bindings/matlab" "$@"; }
mean_mw() { wptsim summary "$1" --csv "${@:3}" | awk -F, -v name="$2" '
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

test_the_letters_example_1() {
    code_block matlab "$ROOT/docs/python.md" >example.m
    expect_status 0 octave example.m
    expect_text out 0.9833
}

test_cases_of_different_networks_share_one_call() {
    printf '%s\n' '[case Plain]' '[case Network]' system.transmitters=2 system.receiver_antennas=2 \
        system.mean_power=1W csi.model=noisy >c.ini
    wptsim run c.ini -o r.h5 --quiet --set system.receivers=3 --set run.realizations=1 \
        --set run.schemes=tdma
    cat >copy.m <<'END'
function schedule = copy(p)
keys = {};
if ~isempty(p.mean_power_w)
    assert(size(p.channel_mean), size(p.channel_variance));
    keys = {'system.transmitters', p.transmitters, 'system.receiver_antennas', p.receiver_antennas, ...
            'system.mean_power', sprintf('%.17g W', p.mean_power_w)};
end
schedule = wptsim_solve(p.channels, p.power_w, 'run.schemes', 'tdma', keys{:}).schemes.tdma;
END
    expect_status 0 octave --eval "wptsim_add_scheme('r.h5', 'copy', @copy)"
    local name
    for name in Plain Network; do
        expect_close "$(mean_mw r.h5 copy --where case=$name)" "$(mean_mw r.h5 tdma --where case=$name)" 1e-6
    done
}

test_a_full_disk_leaves_the_schedules_in_the_workspace() {
    small_run r.h5
    cat >save.m <<'END'
function save(varargin) % as when it skips a variable with a warning
END
    expect_status 0 octave --eval "try
        wptsim_add_scheme('r.h5', 'mine', @(p) struct('duration', 1, 'beams', p.channels(1, :).'));
        catch cause, disp(cause.message); disp(size(wptsim_points(2).beams)); end"
    expect_text out 'kept in the variable wptsim_points' '3   1   3'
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

test_an_error_keeps_the_schedules_before_it() {
    small_run r.h5
    cat >fragile.m <<'END'
function schedule = fragile(problem)
assert(problem.realization < 2);
schedule = struct('duration', 1, 'beams', ones(problem.point.antennas, 1));
END
    TMPDIR=$PWD expect_status 1 octave --eval "wptsim_add_scheme('r.h5', 'mine', @fragile)"
    expect_text err '2 schedules were computed'
    expect_status 0 wptsim add r.h5 --scheme mine --schedules ./*.mat
    expect_text out '6 realizations, 4 failed'
    expect_status 0 octave --eval "load(glob('*.mat'){1}); assert(size(points(1).beams), [2 1 3])"

    expect_status 1 octave --eval "wptsim_add_scheme('r.h5', 'mrt', @(p) error('designed'))"
    expect_text err 'built-in scheme'
    if grep designed err; then fail 'the name was checked after the work'; fi
}

test_what_cvx_returns_and_what_people_type() {
    mkdir home
    HOME=$PWD/home expect_status 0 octave --eval "
        wptsim('run', '/dev/null', '-o', '~/r.h5', '--quiet', '--set', 'run.realizations=2', ...
               '--set', 'run.schemes=isotropic');
        S = 2.5 * speye(4);
        wptsim_add_scheme('~/r.h5', 'sparse', @(p) struct('duration', sparse(1), 'covariance_w', S));
        wptsim_add_scheme('~/r.h5', 'cells', @(p) struct('duration', [.5 .5], 'covariance_w', {{S, S}}));
        wptsim_add_scheme('~/r.h5', 'beams', @(p) struct('duration', 1, 'beams', {{sqrt(S)}}));
        found = wptsim_solve([1 2; 2 1; 1 1] / 100, 10, 'run.schemes', {'tdma', 'mrt'});
        assert(fieldnames(found.schemes), {'tdma'; 'mrt'});
        assert(wptsim_solve([1; 2; 1] / 100, 10).receivers, 3);"
    if grep -i warning err; then fail 'nothing is in doubt'; fi
    local name
    for name in sparse cells beams; do
        expect_close "$(mean_mw home/r.h5 $name)" "$(mean_mw home/r.h5 isotropic)" 1e-9
    done
}

test_matlabs_own_libraries_are_kept_from_the_program() {
    echo "function folder = matlabroot(); folder = '/opt/R2024'; end" >matlabroot.m
    printf '#!/bin/sh\nprintenv LD_LIBRARY_PATH\n' >program
    chmod +x program
    WPTSIM=$PWD/program expect_status 0 octave --eval "
        setenv('LD_LIBRARY_PATH', '/opt/R2024/sys/os:/site/lib:/opt/R2024b'); disp(wptsim('x'))"
    [[ $(head -n 1 out) == /site/lib:/opt/R2024b ]] || fail "$(cat out)"
}

run_tests
