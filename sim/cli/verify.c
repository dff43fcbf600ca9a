#include "sim/verify/verify.h"
#include "sim/cli/config_options.h"

static bool execute(const arguments *given, failure *why)
{
    size_t sample = 0;
    wpt_init();
    return option_count(given, "csdp", MAX_REALIZATIONS, &sample, why) &&
           verify_result(given->operands[0], sample, why);
}

static const option_spec OPTIONS[] = {
    {"csdp", 0, "N", "also re-solve a sample of N realizations on CSDP"},
    {0},
};

const command VERIFY_COMMAND = {
    .name = "verify",
    .usage = "FILE.h5 [--csdp N]",
    .summary = "Recompute a result's values from its channels and schedules.",
    .details =
        "Checks that the channels are the model's, that every schedule is feasible and gives\n"
        "the stored powers, and that the bounds hold. Exits with status 1 on a fault.",
    .example = "wptsim verify results/power.h5 --csdp 5",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = 1,
    .may_start_over = true,
    .execute = execute,
};
