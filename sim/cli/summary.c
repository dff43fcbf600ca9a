#include "sim/cli/summary_options.h"
#include "sim/summary/csv.h"
#include "sim/summary/table.h"
#include "sim/summary/terms.h"

static void print_csv(summary *report)
{
    csv_print(report, stdout);
    const study *whole = report->stored ? result_manifest(report->stored)->study : NULL;
    for (size_t c = 0; whole && c < whole->case_count; c++)
        if (terms_print_levelling(whole->cases[c], stderr))
            break;
}

static bool execute(const arguments *given, failure *why)
{
    const bool as_csv = option_value(given, "csv"), as_latex = option_value(given, "latex");
    if (as_csv && as_latex)
        return fail_input(why, "choose --csv or --latex");
    summary report;
    bool done = summary_open_given(&report, given, (summary_request){0}, why);
    if (done && as_csv)
        print_csv(&report);
    else if (done && as_latex)
        done = table_print_latex(&report, stdout, why);
    else if (done)
        table_print(&report, stdout);
    done = done && summary_check(&report, why);
    summary_close(&report);
    return done;
}

static const option_spec OPTIONS[] = {
    {"csv", 0, NULL, "a row for each grid point and scheme, for programs"},
    {"latex", 0, NULL, "a booktabs table, for a paper"},
    SUMMARY_OPTIONS,
    {0},
};

const command SUMMARY_COMMAND = {
    .name = "summary",
    .usage = "FILE.h5 [--csv | --latex] [OPTIONS]",
    .summary = "Print a result's means, gains and bounds, with 95% intervals.",
    .details =
        "A gain is the ratio of two means, paired by realization. An interval with * needs more\n"
        "draws to be trusted. Where a scheme failed, all are compared on the other draws, and a\n"
        "number that this biases has †. The run need not be finished.",
    .example = "wptsim summary results/power.h5 --metric outage --threshold 0.5mW",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = 1,
    .may_start_over = true,
    .execute = execute,
};
