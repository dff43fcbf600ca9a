/* Figures of a result: decides what goes on which axis, and hands the rest to a script. */
#ifndef SIM_FIGURE_FIGURE_H
#define SIM_FIGURE_FIGURE_H

#include "sim/summary/summary.h"

/* In the user's words; NULL asks for the default. */
typedef struct {
    const char *kind; /* curves, heatmap or distribution */
    const char *x;
    const char *y;
    const char *curves; /* the key whose values get a curve each */
    const char *scheme;
    const char *title;
    bool in_db;            /* powers in dBm, and gains in dB */
    const char *data_path; /* where to save the table that the script reads */
} figure_request;

/* Removes from the summary the points for which the figure has no room. */
bool figure_draw(summary *report, const figure_request *request, const char *path, failure *why);

#endif
