#include "sim/fit/fit_figure.h"

#include "sim/figure/gnuplot.h"

bool fit_figure_draw(const rectifier_table *measured, const sigmoid_fit *fit, const char *heading,
                     const char *path, failure *why)
{
    gnuplot *plot = gnuplot_create();
    FILE *table = gnuplot_table(plot, "data");
    fputs("rf_mw,dc_mw\n", table);
    for (size_t i = 0; i < measured->points; i++)
        fprintf(table, "%.17g,%.17g\n", measured->rf_mw[i], measured->dc_mw[i]);
    gnuplot_set_text(plot, "heading", heading);
    gnuplot_set_number(plot, "qmax", fit->curve.qmax_mw);
    gnuplot_set_number(plot, "a", fit->curve.a_per_mw);
    gnuplot_set_number(plot, "b", fit->curve.b_mw);
    const bool drawn = gnuplot_draw(plot, "fit.gp", path, why);
    gnuplot_destroy(plot);
    return drawn;
}
