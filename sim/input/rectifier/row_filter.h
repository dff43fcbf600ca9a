/* The rows of a rectifier's table that make one curve. */
#ifndef SIM_INPUT_RECTIFIER_ROW_FILTER_H
#define SIM_INPUT_RECTIFIER_ROW_FILTER_H

#include "sim/input/rectifier/columns.h"

typedef struct {
    const table_row *row;
    double rf_mw, dc_mw;
} measured_point;

/* Clears keep[i] for each row that fails a condition of options->where, and sets settled[c] for
 * each column that a condition names. */
bool filter_rows(const column_set *columns, bool *keep, bool *settled, failure *why);

/* Fails if a column that is not settled cuts the points, in the file's order, into several curves.
 */
bool refuse_mixed_curves(const column_set *columns, const bool *settled,
                         const measured_point *points, size_t count, failure *why);

/* The same for a sweep that starts again with other outputs. If options->curve picks one sweep,
 * keeps only its points. */
bool pick_sweep(const column_set *columns, measured_point *points, size_t *count, failure *why);

#endif
