#!/usr/bin/env bash
# The manual keeps up with the program.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

test_the_page_of_keys_is_fresh() {
    wptsim keys >keys.md
    diff "$ROOT/docs/keys.md" keys.md || fail "docs/keys.md is stale: run 'make keys'"
    # shellcheck disable=SC2016 # Markdown's quotes
    if grep '^| `' keys.md | grep -v '| [A-Z`][^|]*\. |$'; then fail "these keys lack a sentence of help"; fi
}

test_every_link_leads_somewhere() {
    "$PYTHON" "$ROOT/tests/cli/links.py" "$ROOT/README.md" "$ROOT"/docs/*.md
}

test_the_gallery_has_each_examples_command() {
    local command
    while read -r command; do
        expect_text "$ROOT/docs/gallery.md" "    $command"
    done < <(sed -n 's/^; *\(make sweep .*\)/\1/p' "$ROOT"/configs/*.ini)
}

# This Slurm runs a job at once, and an array's tasks one after another.
mock_slurm() {
    mkdir bin
    cat >bin/sbatch <<'END'
#!/bin/bash
script=${*: -1}
last=$(sed -n 's/^#SBATCH --array=0-//p' "$script")
for task in $(seq 0 "${last:-0}"); do SLURM_ARRAY_TASK_ID=$task bash "$script" >&2 || exit; done
echo 41
END
    printf '#!/bin/sh\n' >bin/squeue
    chmod +x bin/*
    PATH=$PWD/bin:$PATH
    [[ $(command -v sbatch) == "$PWD/bin/sbatch" ]]
}

# With fewer draws and shards, and with the program that is being tested.
test_the_tutorial_reaches_its_figures() {
    local page=$ROOT/docs/tutorial.md
    mock_slurm
    mkdir build
    ln -s "$WPTSIM" build/wptsim
    code_block python "$page" >weakest.py
    code_block ini "$page" | sed 's/^realizations = .*/realizations = 1/' >paper.ini
    {
        # shellcheck disable=SC2016 # the script expands them
        echo 'make() { RESULTS=$PWD/results REALIZATIONS=2 BOXES=1 env -C "$ROOT" "scripts/$1.sh"; }'
        code_block sh "$page" | sed 's/realizations=1000 --shards 20/realizations=2 --shards 2/'
    } >commands.sh
    expect_status 0 bash -e commands.sh
    expect_text out 'results/many.h5: complete: 32 of 32'
    expect_text results/proposed.tex Proposed Multi-beam
    expect_text results/table.tex 'Weakest first' Noisy
    [[ -s results/figure-2.png && -s results/proposed.pdf && -s results/errors.pdf ]]
}

run_tests
