#include "sim/cli/config_options.h"
#include "sim/run/driver.h"
#include "sim/run/inputs.h"
#include "sim/run/threads.h"
#include "sim/util/memory.h"
#include "sim/util/output.h"
#include "sim/util/stop.h"

#include <ctype.h>
#include <inttypes.h>
#include <omp.h>
#include <stdlib.h>

enum { MAX_THREADS = 4096 };

static bool read_shard(const char *text, shard_id *shard, failure *why)
{
    *shard = (shard_id){0, 1};
    if (!text)
        return true;
    char *end = NULL;
    const unsigned long index = strtoul(text, &end, 10);
    const bool paired =
        isdigit((unsigned char)text[0]) && *end == '/' && isdigit((unsigned char)end[1]);
    const unsigned long count = paired ? strtoul(end + 1, &end, 10) : 0;
    *shard = (shard_id){(uint32_t)index, (uint32_t)count};
    return (!*end && index < count && count <= MAX_SHARDS) ||
           fail_input(why, "--shard needs I/N, with I from 0 to N - 1 and N at most %d, not '%s'",
                      MAX_SHARDS, text);
}

static bool choose_threads(const arguments *given, size_t *threads, failure *why)
{
    *threads = (size_t)omp_get_max_threads();
    if (!option_count(given, "threads", MAX_THREADS, threads, why))
        return false;
    *threads = threads_granted(*threads);
    return true;
}

static bool execute(const arguments *given, failure *why)
{
    shard_id shard;
    run_options options = {.quiet = option_value(given, "quiet") != NULL};
    if (!read_shard(option_value(given, "shard"), &shard, why) ||
        !choose_threads(given, &options.threads, why))
        return false;
    char *suffix = format_text(".shard-%" PRIu32 "-of-%" PRIu32, shard.index, shard.count);
    char *output = output_from_arguments(given, shard.count > 1 ? suffix : "");
    options.output = output;

    const char *inputs = option_value(given, "inputs");
    run_plan plan;
    removal again = {0};
    bool done = plan_open(&plan, study_from_arguments(given, why), shard, why) &&
                removal_from_arguments(given, plan.origin.study, &again, why) &&
                (!inputs || inputs_check(plan.origin.study, inputs, why));
    options.again = again.scheme_count || again.failed_draws ? &again : NULL;
    if (done && option_value(given, "dry-run")) {
        done = run_estimate(&plan, &options, why);
    } else if (done) {
        stop_on_signals();
        done = output_prepare(output, why) && run_execute(&plan, &options, why);
    }
    plan_close(&plan);
    free((void *)again.schemes);
    free(output);
    free(suffix);
    return done;
}

static const option_spec OPTIONS[] = {
    {"output", 'o', "FILE.h5", "the result (default: results/NAME.h5 for NAME.ini)"},
    {"set", 0, "KEY=VALUE", "override a key of the config; may be repeated"},
    {"threads", 0, "N", "how many threads (default: one for each core)"},
    {"shard", 0, "I/N", "compute only share I of N, counted from 0"},
    {"redo", 0, "SCHEME", "compute that scheme again, and nothing else; may be repeated"},
    {"retry", 0, NULL, "compute the failed draws again"},
    {"dry-run", 0, NULL, "print the grid, and estimate time and disk"},
    {"quiet", 0, NULL, "show no progress, nor what a user's scheme prints"},
    {"inputs", 0, "CHECKSUMS", "for submit's scripts: refuse if a file of the config has changed"},
    {0},
};

const command RUN_COMMAND = {
    .name = "run",
    .usage = "CONFIG [-o FILE.h5] [OPTIONS]",
    .summary = "Simulate a config's grid, and store every realization.",
    .details =
        "Work is saved every few seconds in FILE.h5.parts, and becomes FILE.h5 at the end.\n"
        "The same command resumes a stopped run. With more realizations, grid values, cases\n"
        "or schemes it computes only what is new.",
    .example = "wptsim run configs/power.ini -o results/power.h5 --set run.realizations=1000",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = 1,
    .execute = execute,
};
