#include "sim/add/problems.h"
#include "sim/cli/command.h"

static bool execute(const arguments *given, failure *why)
{
    return problems_print(given->operands[0], stdout, why);
}

static const option_spec OPTIONS[] = {{0}};

const command PROBLEMS_COMMAND = {
    .name = "problems",
    .usage = "FILE.h5",
    .summary = "Print each realization's problem as a line of JSON, for your own scheme.",
    .details =
        "The channels are those that the transmitter knows. 'wptsim add' takes your schedules.",
    .example = "wptsim problems results/power.h5 | head -1",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = 1,
    .execute = execute,
};
