#include "sim/claims/claims.h"
#include "sim/cli/config_options.h"

enum { MAX_RESULTS = 16 };

static bool check_reading(const config *letter, failure *why)
{
    if (config_given(letter, "system.antennas") || config_given(letter, "system.power"))
        return fail_input(why, "--set: the claims name their own antennas and powers");
    return grid_size(letter) == 1 || fail_input(why, "--set: a reading has one value for each key");
}

static bool execute(const arguments *given, failure *why)
{
    summary reports[MAX_RESULTS];
    size_t count = 0;
    const arguments settings = {.option_count = given->option_count, .options = given->options};
    study *reading = study_from_arguments(&settings, why);
    const config *letter = reading ? reading->cases[0] : NULL;
    bool done = letter && check_reading(letter, why);
    for (; done && count < given->operand_count; count++)
        done = summary_open(&reports[count], given->operands[count], &(summary_request){0}, why) &&
               summary_check(&reports[count], why);
    done = done && claims_print(letter, count, reports, stdout, why);
    while (count > 0)
        summary_close(&reports[--count]);
    study_free(reading);
    return done;
}

static const option_spec OPTIONS[] = {
    {"set", 0, "KEY=VALUE", "read the letter as if it gave this value; may be repeated"},
    {0},
};

const command CLAIMS_COMMAND = {
    .name = "claims",
    .usage = "FILE.h5... [--set KEY=VALUE]...",
    .summary = "Test the letter's claims against results, and print a Markdown report.",
    .details = "Only grid points with the letter's set-up count. A claim whose points are in none\n"
               "of the files is reported as not measured.",
    .example = "wptsim claims results/power.h5 results/antennas.h5",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = MAX_RESULTS,
    .may_start_over = true,
    .execute = execute,
};
