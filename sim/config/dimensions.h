/* The dimensions of a set of points: the axes of their config, each with all the values that the
 * config lists or a point takes. The points need not form a product. */
#ifndef SIM_CONFIG_DIMENSIONS_H
#define SIM_CONFIG_DIMENSIONS_H

#include "sim/config/grid.h"

/* A new array, in the grid's order. It borrows names and units from the config. */
config_axis *dimensions_of(const config *conf, const grid_point *points, size_t point_count,
                           size_t *count);
void dimensions_free(config_axis *dimensions, size_t count);

#endif
