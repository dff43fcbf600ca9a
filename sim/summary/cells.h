/* The numbers of a table's row, as both the plain and the LaTeX table show them. */
#ifndef SIM_SUMMARY_CELLS_H
#define SIM_SUMMARY_CELLS_H

#include "sim/summary/notes.h"

typedef struct {
    number_text value, ci95;
    const char *mark;
} table_cell;

/* A bound is rounded outwards, so that the printed number is still a bound. */
table_cell cell_of_value(const estimate *number, const metric *measure, bool is_bound,
                         marks_used *used);
table_cell cell_of_gain(const estimate *gain_pct, const metric *measure, bool is_bound,
                        marks_used *used);

static inline const char *gain_unit(const metric *measure)
{
    return measure->prefers_db ? "dB" : "%";
}

/* Whether a point's table has a row for the scheme or the bound at a place. */
bool has_row(const summary *report, const point_summary *at, size_t place);

#endif
