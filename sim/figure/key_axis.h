/* The values of a key along an axis. Private to sim/figure. */
#ifndef SIM_FIGURE_KEY_AXIS_H
#define SIM_FIGURE_KEY_AXIS_H

#include "sim/figure/plan.h"

typedef struct {
    size_t key;
    number_list values;
    double *places; /* of each value, in the axis's coordinates */
    chart_axis axis;
} key_axis;

/* Numbers lie to scale: by their logarithm if they grow by factors, and with an infinite one set
 * apart at its end. Names, and any values `as_cells`, lie at 1, 2, and so on. */
key_axis key_axis_of(summary *report, size_t key, bool as_cells);

/* The indices of the values at which a point stands: one, or all if its case lacks the key. */
void key_axis_range(const key_axis *along, const point_summary *at, size_t *first, size_t *end);

#endif
