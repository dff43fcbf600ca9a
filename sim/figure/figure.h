/* Figures of a summary: decides what goes where, and prepares the chart. */
#ifndef SIM_FIGURE_FIGURE_H
#define SIM_FIGURE_FIGURE_H

#include "sim/figure/chart.h"
#include "sim/summary/summary.h"

/* In the user's words; NULL asks for the default. */
typedef struct {
    const char *kind; /* curves, heatmap, distribution or receivers */
    const char *x;
    const char *y;
    const char *curves; /* the key whose values get a curve each */
    const char *scheme;
    const char *panels;
    const char *size;
    const char *title, *x_label, *y_label;
    bool in_db;            /* powers in dBm, and gains in dB */
    bool for_paper;        /* one panel, with no notes in it */
    const char *data_path; /* where to save the table that is drawn */
} figure_request;

typedef struct {
    chart page;          /* laid out */
    const char *caption; /* for a paper: the notes that are not drawn. Otherwise NULL */
} prepared_figure;

/* Removes from the summary the points for which the figure has no room. The summary must outlive
 * the figure. Free its page after a failure too. */
bool figure_prepare(prepared_figure *drawn, summary *report, const figure_request *request,
                    failure *why);

#endif
