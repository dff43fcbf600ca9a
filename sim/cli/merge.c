#include "sim/store/merge.h"
#include "sim/cli/command.h"
#include "sim/util/output.h"
#include "sim/util/stop.h"

#include <stdint.h>

static bool execute(const arguments *given, failure *why)
{
    const char *output = option_value(given, "output");
    if (!output)
        return fail_input(why, "name the merged file with -o OUT.h5");
    stop_on_signals();
    return output_prepare(output, why) &&
           merge_results(output, given->operand_count, given->operands, why);
}

static const option_spec OPTIONS[] = {
    {"output", 'o', "OUT.h5", "the merged result; what it holds already is kept"},
    {0},
};

const command MERGE_COMMAND = {
    .name = "merge",
    .usage = "-o OUT.h5 IN.h5...",
    .summary = "Join shards into one result.",
    .details = "Inputs may be unfinished and may overlap, but must agree on their config. If\n"
               "realizations are missing, it writes the rest, names them and exits with status 75.",
    .example = "wptsim merge -o results/power.h5 results/power.shard-*",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .may_start_over = true,
    .execute = execute,
};
