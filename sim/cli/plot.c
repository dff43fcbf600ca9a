#include "sim/cli/command.h"
#include "sim/figure/figure.h"
#include "sim/figure/gnuplot.h"
#include "sim/summary/slice.h"
#include "sim/util/output.h"

#include <string.h>

static bool is_option(const option_use *use, const char *name)
{
    return strcmp(use->name, name) == 0;
}

static bool execute(const arguments *given, failure *why)
{
    const figure_request request = {.kind = option_value(given, "kind"),
                                    .x = option_value(given, "x"),
                                    .y = option_value(given, "y"),
                                    .curves = option_value(given, "curves"),
                                    .scheme = option_value(given, "scheme"),
                                    .title = option_value(given, "title"),
                                    .in_db = option_value(given, "db") != NULL,
                                    .data_path = option_value(given, "data")};
    if (!option_value(given, "output"))
        return fail_input(why, "name the figure: -o FIGURE.pdf, .png or .svg");
    if (!output_check_ending(request.data_path, ".csv", why))
        return false;
    const option_use *const end = given->options + given->option_count;
    for (const option_use *use = given->options; use < end; use++)
        if (is_option(use, "output") && !gnuplot_check_output(use->value, why))
            return false;
    summary report;
    bool done = summary_open(&report, given->operands[0], why);
    for (const option_use *use = given->options; done && use < end; use++)
        done = !is_option(use, "where") || slice_where(&report, use->value, why);
    for (const option_use *use = given->options; done && use < end; use++)
        done = !is_option(use, "output") || figure_draw(&report, &request, use->value, why);
    done = done && summary_check(&report, why);
    summary_close(&report);
    return done;
}

static const option_spec OPTIONS[] = {
    {"output", 'o', "FIGURE", "a name that ends in .pdf, .png or .svg; may repeat"},
    {"kind", 0, "KIND", "curves, heatmap or distribution"},
    {"x", 'x', "KEY", "the x axis; default: the key with the most values"},
    {"y", 'y', "KEY", "the y axis of a heat map"},
    {"curves", 0, "KEY", "a curve for each value of KEY, instead of each scheme"},
    {"scheme", 0, "NAME", "the scheme of a heat map or of --curves; default: the last"},
    {"where", 0, "KEY=VALUES", "draw only these values, such as power=38,42; may repeat"},
    {"db", 0, NULL, "powers in dBm, and gains in dB"},
    {"title", 0, "TEXT", "a heading"},
    {"data", 0, "FILE.csv", "also save the table that is drawn"},
    {0},
};

const command PLOT_COMMAND = {
    .name = "plot",
    .usage = "FILE.h5 -o FIGURE.{pdf,png,svg} [OPTIONS]",
    .summary = "Draw a result: curves, a heat map or a distribution.",
    .details =
        "Without options it draws the schemes and their gains against one key, or for a single\n"
        "grid point the distribution of the minimum DC power. Other swept keys get panels.\n"
        "The run need not be finished.",
    .example = "wptsim plot results/power-antennas.h5 -o map.png --x power --y antennas",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = 1,
    .may_start_over = true,
    .execute = execute,
};
