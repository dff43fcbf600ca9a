#include "sim/cli/command.h"
#include "sim/report/figure.h"
#include "sim/report/gnuplot.h"
#include "sim/report/output.h"
#include "sim/report/slice.h"

#include <string.h>

static bool apply_conditions(summary *report, const arguments *given, failure *why)
{
    for (size_t i = 0; i < given->option_count; i++)
        if (strcmp(given->options[i].name, "where") == 0 &&
            !slice_where(report, given->options[i].value, why))
            return false;
    return true;
}

static bool execute(const arguments *given, failure *why)
{
    const char *path = option_value(given, "output");
    const figure_request request = {.kind = option_value(given, "kind"),
                                    .x = option_value(given, "x"),
                                    .y = option_value(given, "y"),
                                    .curves = option_value(given, "curves"),
                                    .scheme = option_value(given, "scheme"),
                                    .title = option_value(given, "title"),
                                    .data_path = option_value(given, "data")};
    if (!path)
        return fail_input(why, "name the figure: -o FIGURE.pdf, .png or .svg");
    if (!output_check_ending(request.data_path, ".csv", why) || !gnuplot_check_output(path, why))
        return false;
    summary report;
    const bool drawn = summary_open(&report, given->operands[0], why) &&
                       apply_conditions(&report, given, why) &&
                       figure_draw(&report, &request, path, why);
    summary_close(&report);
    return drawn;
}

static const option_spec OPTIONS[] = {
    {"output", 'o', "FIGURE", "a name that ends in .pdf, .png or .svg"},
    {"kind", 0, "KIND", "curves, heatmap or distribution"},
    {"x", 'x', "KEY", "the x axis; default: the key with the most values"},
    {"y", 'y', "KEY", "the y axis of a heat map"},
    {"curves", 0, "KEY", "a curve for each value of KEY, instead of each scheme"},
    {"scheme", 0, "NAME", "the scheme of a heat map or of --curves; default: the last"},
    {"where", 0, "KEY=VALUES", "draw only these values, such as power=38,42; may repeat"},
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
    .execute = execute,
};
