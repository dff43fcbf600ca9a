/* Draws a figure with one of the scripts in plots/.
 *
 *     gnuplot *plot = gnuplot_create();
 *     fprintf(gnuplot_table(plot, "data"), "rf_mw,dc_mw\n1,0.5\n");
 *     gnuplot_set_text(plot, "heading", users_text);
 *     bool drawn = gnuplot_draw(plot, "fit.gp", "fit.pdf", why);
 *     gnuplot_destroy(plot);
 *
 * A script loads plots/style.gp and calls its open_figure(); see there. Names of variables are
 * the program's own. Values may be anything: gnuplot never interprets them. */
#ifndef SIM_FIGURE_GNUPLOT_H
#define SIM_FIGURE_GNUPLOT_H

#include "sim/util/failure.h"

#include <stdio.h>

typedef struct gnuplot gnuplot;

/* Whether a path ends in .pdf, .png, .svg or .eps. */
bool gnuplot_can_write(const char *path);

/* Refuses any other path, or one whose folder cannot be made. Call it before any long work. */
bool gnuplot_check_output(const char *path, failure *why);

gnuplot *gnuplot_create(void);
void gnuplot_destroy(gnuplot *plot);

void gnuplot_set_text(gnuplot *plot, const char *name, const char *text);
void gnuplot_set_number(gnuplot *plot, const char *name, double value);

/* The commands that run before the script, and the one that gives a variable its text. */
FILE *gnuplot_commands(gnuplot *plot);
void gnuplot_print_text(FILE *commands, const char *name, const char *text);

/* A stream for a table, which the script reads as `plot NAME using ...`. The plot closes it. */
FILE *gnuplot_table(gnuplot *plot, const char *name);

/* Runs the script and puts the figure in place by rename, so a failure leaves an earlier figure
 * whole. Scripts come from the folder WPTSIM_PLOTS if that is set, else from PREFIX/share/wptsim/
 * plots beside an installed program, else from the checkout that the program was built in. */
bool gnuplot_draw(gnuplot *plot, const char *script, const char *path, failure *why);

#endif
