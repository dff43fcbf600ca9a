#include "sim/summary/summary.h"
#include "sim/cli/command.h"

static bool execute(const arguments *given, failure *why)
{
    summary report;
    const bool opened = summary_open(&report, given->operands[0], why);
    if (opened && option_value(given, "csv"))
        summary_print_csv(&report, stdout);
    else if (opened)
        summary_print_table(&report, stdout);
    const bool sound = opened && summary_check(&report, why);
    summary_close(&report);
    return sound;
}

static const option_spec OPTIONS[] = {
    {"csv", 0, NULL, "a row for each grid point and scheme, for programs"},
    {0},
};

const command SUMMARY_COMMAND = {
    .name = "summary",
    .usage = "FILE.h5 [--csv]",
    .summary = "Print a result's means, gains and bounds, with 95% intervals.",
    .details =
        "A gain is the ratio of means over multi-beam, paired by realization. Failed solves\n"
        "are counted and left out of the means. The run need not be finished.",
    .example = "wptsim summary results/power.h5 --csv > power.csv",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = 1,
    .may_start_over = true,
    .execute = execute,
};
