#include "sim/cluster/submit.h"
#include "sim/cli/config_options.h"

#include <stdlib.h>

static bool execute(const arguments *given, failure *why)
{
    size_t shards = 0;
    if (!option_count(given, "shards", MAX_SHARDS, &shards, why))
        return false;
    if (shards == 0)
        return fail_input(why, "say how many jobs to split the run into, with --shards N");
    char *output = output_from_arguments(given, "");
    removal again = {0};
    const submit_options options = {output,
                                    &again,
                                    option_value(given, "dry-run") != NULL,
                                    {given->passed_count, given->passed}};
    run_plan plan;
    const bool done =
        plan_open(&plan, study_from_arguments(given, why), (shard_id){0, (uint32_t)shards}, why) &&
        removal_from_arguments(given, plan.origin.study, &again, why) &&
        submit_run(&plan, &options, why);
    plan_close(&plan);
    free((void *)again.schemes);
    free(output);
    return done;
}

static const option_spec OPTIONS[] = {
    {"output", 'o', "FILE.h5", "the merged result (default: results/NAME.h5 for NAME.ini)"},
    {"shards", 0, "N", "the number of tasks in the job array"},
    {"set", 0, "KEY=VALUE", "override a key of the config; may be repeated"},
    {"redo", 0, "SCHEME", "compute that scheme again in every shard; may be repeated"},
    {"retry", 0, NULL, "compute the failed draws again"},
    {"dry-run", 0, NULL, "print the batch script, and send nothing"},
    {0},
};

const command SUBMIT_COMMAND = {
    .name = "submit",
    .usage = "CONFIG -o FILE.h5 --shards N [OPTIONS] [-- SBATCH OPTIONS]",
    .summary = "Send a run to Slurm, as a job array and a merge.",
    .details = "Each task uses the cores it is given, and requeues itself near its time limit.\n"
               "The same command later sends only the unfinished shards. Shards, logs and scripts\n"
               "go to FILE.h5.shards.",
    .example = "wptsim submit configs/power.ini -o results/big.h5 --shards 50 -- -c 8 -t 2:00:00",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = 1,
    .passes_on = true,
    .execute = execute,
};
