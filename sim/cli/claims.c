#include "sim/claims/claims.h"
#include "sim/cli/command.h"

enum { MAX_RESULTS = 16 };

static bool execute(const arguments *given, failure *why)
{
    summary reports[MAX_RESULTS];
    size_t count = 0;
    bool done = true;
    for (; done && count < given->operand_count; count++)
        done = summary_open(&reports[count], given->operands[count], why);
    done = done && claims_print(count, reports, stdout, why);
    while (count > 0)
        summary_close(&reports[--count]);
    return done;
}

const command CLAIMS_COMMAND = {
    .name = "claims",
    .usage = "FILE.h5...",
    .summary = "Test the letter's claims against results, and print a Markdown report.",
    .details = "Only grid points with the letter's set-up count. A claim whose points are in none\n"
               "of the files is reported as not measured.",
    .example = "wptsim claims results/power.h5 results/antennas.h5",
    .min_operands = 1,
    .max_operands = MAX_RESULTS,
    .execute = execute,
};
