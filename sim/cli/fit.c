#include "sim/cli/command.h"
#include "sim/figure/gnuplot.h"
#include "sim/fit/fit_figure.h"
#include "sim/fit/fit_review.h"
#include "sim/util/memory.h"
#include "solvers/wptsim.h"

#include <stdlib.h>
#include <string.h>

/* Every --where, joined by commas. A new string. */
static char *join_conditions(const arguments *given)
{
    char *joined = format_text("%s", "");
    for (size_t i = 0; i < given->option_count; i++) {
        if (strcmp(given->options[i].name, "where") != 0)
            continue;
        char *longer = format_text("%s%s%s", joined, *joined ? "," : "", given->options[i].value);
        free(joined);
        joined = longer;
    }
    return joined;
}

static void print_section(const rectifier_table *measured, const sigmoid_fit *fit)
{
    printf("[harvester]\nmodel = sigmoid\nqmax = %.6g mW\na = %.6g /mW\nb = %.6g mW\n",
           fit->curve.qmax_mw, fit->curve.a_per_mw, fit->curve.b_mw);
    printf("; residual: %.3g mW rms over %zu points; the largest is %.3g mW, at %.4g mW\n",
           fit->rms_mw, measured->points, fit->worst_mw, fit->worst_rf_mw);
}

static bool fit_table(const char *path, const rectifier_options *options, const char *figure,
                      failure *why)
{
    rectifier_table measured;
    if (!rectifier_read(path, options, &measured, why))
        return false;
    fputs(measured.report, stderr);
    sigmoid_fit fit;
    wpt_init();
    bool done = sigmoid_fit_table(&measured, &fit, why);
    if (done) {
        print_section(&measured, &fit);
        const note review = fit_review(&measured, &fit, path, options);
        fputs(review.text, stderr);
        done = !figure || fit_figure_draw(&measured, &fit, basename(path), figure, why);
    } else {
        failure_prefix(why, "%s", path);
    }
    rectifier_free(&measured);
    return done;
}

static bool execute(const arguments *given, failure *why)
{
    const char *figure = option_value(given, "plot");
    char *where = join_conditions(given);
    const rectifier_options options = {.rf_column = option_value(given, "rf-column"),
                                       .rf_unit = option_value(given, "rf-unit"),
                                       .dc_column = option_value(given, "dc-column"),
                                       .dc_unit = option_value(given, "dc-unit"),
                                       .where = where,
                                       .curve = option_value(given, "curve"),
                                       .from_flags = true};
    const bool done = (!figure || gnuplot_check_output(figure, why)) &&
                      fit_table(given->operands[0], &options, figure, why);
    free(where);
    return done;
}

static const option_spec OPTIONS[] = {
    {"rf-column", 0, "COLUMN", "the RF input: a name in the header, or a number from 1"},
    {"rf-unit", 0, "UNIT", "dBm, dBW, W, mW, uW, nW or pW"},
    {"dc-column", 0, "COLUMN", "the DC output, or the efficiency"},
    {"dc-unit", 0, "UNIT", "a unit of power, or for an efficiency % or ratio"},
    {"where", 0, "COLUMN=VALUE", "keep only these rows; also <, <=, > and >=; may repeat"},
    {"curve", 0, "NUMBER", "which of several sweeps, from 1; or all"},
    {"plot", 0, "FIGURE", "draw the fit, as .pdf, .png or .svg"},
    {0},
};

const command FIT_COMMAND = {
    .name = "fit",
    .usage = "TABLE [OPTIONS]",
    .summary = "Fit the sigmoid harvester to a rectifier's measurements.",
    .details = "Minimizes the squared error in DC power, and prints a [harvester] section for a\n"
               "configuration. Columns and units come from a header such as\n"
               "\"Pin (dBm), Efficiency (%)\", or from the options.",
    .example = "wptsim fit rectifier.csv --rf-unit dBm --dc-unit % --plot fit.pdf > harvester.ini",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = 1,
    .execute = execute,
};
