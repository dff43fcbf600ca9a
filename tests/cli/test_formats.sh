#!/usr/bin/env bash
# What any release stored opens whole, resumes and merges. Each folder tests/data/format-N was
# written by the first program of that format, and is never written anew:
#   shard-0.h5 and shard-1.h5.parts, a finished and an unfinished shard of run.ini; merged.h5, both;
#   unfinished.h5.parts, a run of 1,000 stopped by a signal; unfinished-copy.h5, what it had saved.
# shellcheck source=tests/cli/runs.sh
source "$(dirname "$0")/runs.sh"

for_each_format() {
    local folder
    for folder in "$DATA"/format-*/; do
        cp -r "$folder" here
        (cd here && "$1")
        rm -r here
    done
}

opens_whole() {
    for file in merged.h5 shard-0.h5 shard-1.h5 unfinished.h5; do
        expect_status 0 wptsim verify "$file"
        expect_text out ' 0 faults'
    done
    diff <(wptsim summary unfinished.h5 --csv 2>/dev/null) \
        <(wptsim summary unfinished-copy.h5 --csv 2>/dev/null)
    expect_status 75 wptsim merge -o copy.h5 unfinished.h5
    results kept unfinished-copy.h5 copy.h5
}
test_each_kind_opens_whole() { for_each_format opens_whole; }

merges() {
    expect_status 0 wptsim merge -o again.h5 shard-0.h5 shard-1.h5
    results kept merged.h5 again.h5
    wptsim status shard-1.h5 --config >c.ini
    expect_status 0 wptsim run c.ini -o shard-1.h5 --shard 1/2
    expect_text err '0 realizations to compute'
    expect_status 0 wptsim merge -o shard-0.h5 shard-1.h5
    results kept merged.h5 shard-0.h5
}
test_shards_merge() { for_each_format merges; }

# run.ini asks for all schemes, which may have become more.
resumes() {
    local count
    count=$(($(saved unfinished.h5) / 2 + 2))
    expect_status 0 wptsim run run.ini -o unfinished.h5 --set run.realizations=$count --threads 1
    results kept unfinished-copy.h5 unfinished.h5
    expect_status 0 wptsim verify unfinished.h5
    expect_text out "$((2 * count)) realizations, 0 faults"
    cp merged.h5 wider.h5
    expect_status 0 wptsim run run.ini -o wider.h5 --set 'channel.distance=3, 3.5 m' --threads 1
    results kept merged.h5 wider.h5
}
test_runs_resume() { for_each_format resumes; }

# Version 1.1.0 wrote this, when the name was still free.
test_an_added_scheme_keeps_a_name_that_is_now_built_in() {
    cp "$DATA/added-robust.h5" r.h5
    wptsim status r.h5 --config >c.ini
    expect_status 2 wptsim run c.ini -o r.h5 --set run.schemes=all
    expect_text err "robust from 'wptsim add'"
    expect_status 0 wptsim run c.ini -o r.h5 --set run.schemes=gradient
    results kept "$DATA/added-robust.h5" r.h5
}

test_a_part_of_an_unknown_version_is_refused_and_left() {
    cp -r "$DATA/format-1/." .
    local part=unfinished.h5.parts/0000000001.part
    flip_byte $part $(($(stat -c %s $part) - 8))
    cp $part before
    for words in 'run run.ini -o' 'merge -o new.h5' status summary; do
        # shellcheck disable=SC2086 # a command and its options
        expect_status 1 wptsim $words unfinished.h5
        expect_text err "$part was written by another version" 'left as it is'
    done
    cmp $part before
}

test_a_result_of_a_later_format_is_refused() {
    cp -r "$DATA/format-1/." .
    "$PYTHON" -c "import h5py; h5py.File('merged.h5', 'r+').attrs.modify('format_version', 99)"
    cp merged.h5 before
    expect_status 2 wptsim run run.ini -o merged.h5
    expect_text err 'has format_version 99'
    cmp merged.h5 before
}

run_tests
