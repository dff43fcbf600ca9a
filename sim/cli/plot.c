#include "sim/cli/summary_options.h"
#include "sim/figure/figure.h"
#include "sim/util/output.h"

#include <string.h>

static bool is_output(const option_use *use)
{
    return strcmp(use->name, "output") == 0;
}

static bool check_outputs(const arguments *given, failure *why)
{
    if (!option_value(given, "output") && !option_value(given, "prepare"))
        return fail_input(why, "name the figure: -o FIGURE.pdf, .png, .svg, .eps or .tex");
    for (size_t i = 0; i < given->option_count; i++)
        if (is_output(&given->options[i]) && !chart_check_output(given->options[i].value, why))
            return false;
    return output_check_ending(option_value(given, "data"), ".csv", why);
}

static bool save(const prepared_figure *drawn, const arguments *given, failure *why)
{
    for (size_t i = 0; i < given->option_count; i++)
        if (is_output(&given->options[i]) &&
            !chart_save(&drawn->page, given->options[i].value, why))
            return false;
    if (option_value(given, "prepare"))
        chart_print_gnuplot(&drawn->page, stdout);
    else if (drawn->caption)
        fputs(drawn->caption, stdout);
    return true;
}

static bool execute(const arguments *given, failure *why)
{
    const figure_request request = {.kind = option_value(given, "kind"),
                                    .x = option_value(given, "x"),
                                    .y = option_value(given, "y"),
                                    .curves = option_value(given, "curves"),
                                    .scheme = option_value(given, "scheme"),
                                    .panels = option_value(given, "panels"),
                                    .size = option_value(given, "size"),
                                    .title = option_value(given, "title"),
                                    .x_label = option_value(given, "xlabel"),
                                    .y_label = option_value(given, "ylabel"),
                                    .in_db = option_value(given, "db") != NULL,
                                    .for_paper = option_value(given, "paper") != NULL,
                                    .data_path = option_value(given, "data")};
    if (!check_outputs(given, why))
        return false;
    const summary_request of_plot = {.labels_are_tex = option_value(given, "latex") != NULL,
                                     .takes_table = true};
    summary report;
    prepared_figure drawn = {0};
    const bool done = summary_open_given(&report, given, of_plot, why) &&
                      figure_prepare(&drawn, &report, &request, why) && save(&drawn, given, why) &&
                      summary_check(&report, why);
    chart_free(&drawn.page);
    summary_close(&report);
    return done;
}

static const option_spec OPTIONS[] = {
    {"output", 'o', "FIGURE", "a name that ends in .pdf, .png, .svg, .eps or .tex; may repeat"},
    {"kind", 0, "KIND", "curves, heatmap, distribution or receivers"},
    {"x", 'x', "KEY", "the x axis; default: the key with the most values"},
    {"y", 'y', "KEY", "the y axis of a heat map"},
    {"curves", 0, "KEY", "a curve for each value of KEY, instead of each scheme"},
    {"scheme", 0, "NAME", "the scheme of a heat map or of --curves; default: the last"},
    SUMMARY_OPTIONS,
    {"panels", 0, "LIST", "any of value, gain, gap and unmet"},
    {"db", 0, NULL, "powers in dBm, and gains in dB"},
    {"paper", 0, NULL, "one panel of 3.5 x 2.6 in; prints its notes for the caption"},
    {"size", 0, "7x2.6in", "the width and the height; also in cm, mm or pt"},
    {"title", 0, "TEXT", "a heading"},
    {"xlabel", 0, "TEXT", "your own label for the x axis"},
    {"ylabel", 0, "TEXT", "your own label for the top panel's y axis"},
    {"latex", 0, NULL, "your own texts are LaTeX, and go into FIGURE.tex unescaped"},
    {"data", 0, "FILE.csv", "also save the table that is drawn"},
    {"prepare", 0, NULL, "print the figure's data for the script plots/chart.gp"},
    {0},
};

const command PLOT_COMMAND = {
    .name = "plot",
    .usage = "FILE.h5 -o FIGURE.{pdf,png,svg,eps,tex} [OPTIONS]",
    .summary = "Draw a result: curves, a heat map, a distribution, or each receiver.",
    .details =
        "Without options it draws the schemes and their gains against one key, or for a single\n"
        "grid point the distribution of the minimum DC power. Other swept keys get panels.\n"
        "The run need not be finished. A table of `summary --csv` may stand in for FILE.h5.",
    .example = "wptsim plot results/power.h5 -o figure.pdf --paper --schemes tdma,multi-beam,bound",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = 1,
    .may_start_over = true,
    .execute = execute,
};
