/* What a figure of a summary shows where: the keys on its axes, its cells, and its series. Private
 * to sim/figure. */
#ifndef SIM_FIGURE_PLAN_H
#define SIM_FIGURE_PLAN_H

#include "sim/figure/figure.h"
#include "sim/summary/notes.h"

enum { MAX_CELLS = 16, MAX_CURVES = 8 };

/* What a frame can show of each scheme, as bits. */
typedef enum { PANEL_VALUE = 1, PANEL_GAIN = 2, PANEL_GAP = 4, PANEL_UNMET = 8 } panel_kind;

/* One entry of the legend. */
typedef struct {
    size_t place;     /* of the scheme or the bound, in a point's tallies */
    double key_value; /* of the key that gives the curves, if there is one */
    const char *label;
    size_t style;
} series;

typedef struct {
    summary *report;
    const figure_request *request;
    const metric *measure;
    unsigned panels;     /* as asked for; 0 leaves them to the figure */
    size_t x, y, curves; /* keys, or NO_INDEX */
    bool *gives_cells;   /* by key */
    size_t cell_count;
    const point_summary *cells[MAX_CELLS]; /* a point of each */
    size_t series_count;
    series *series;
    size_t only_place; /* the scheme, if the legend names none; otherwise NO_INDEX */
    marks_used marks;
} figure_plan;

/* Gives the roles that the request names to their keys, and so many axes to the longest of the
 * others. Every other swept key gets cells, unless it changes nothing that is drawn. */
bool plan_keys(figure_plan *plan, size_t axis_count, failure *why);

/* For the only scheme, or else for all that are listed and, if it is wanted, the bound. */
bool plan_series(figure_plan *plan, bool wants_bound, failure *why);

/* A point whose case lacks a key belongs to all the cells along that key. */
bool plan_has_in_cell(const figure_plan *plan, size_t cell, const point_summary *at);

/* NULL unless the point belongs to this series in this cell. */
const tally *plan_tally(const figure_plan *plan, size_t cell, const series *one,
                        const point_summary *at);

/* Whether gains are drawn unasked. Those of the baseline alone would be zeros. */
bool plan_expects_gain(const figure_plan *plan);

/* Starts the page, with its cells' titles and the legend. */
chart plan_page(const figure_plan *plan, size_t row_count);

/* The figures. Each fills a page, and adds the notes that are its own. */
bool draw_curves(figure_plan *plan, chart *page, failure *why);
bool draw_heatmap(figure_plan *plan, chart *page, failure *why);
bool draw_distributions(figure_plan *plan, chart *page, failure *why);
bool draw_receivers(figure_plan *plan, chart *page, failure *why);

#endif
