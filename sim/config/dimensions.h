/* The dimensions of a study's points: the axes of all its cases, each with every value that a case
 * lists or a point takes. The points need not form a product, nor have every dimension. */
#ifndef SIM_CONFIG_DIMENSIONS_H
#define SIM_CONFIG_DIMENSIONS_H

#include "sim/config/study.h"

/* A new array, in the grid's order. It borrows names and units from the study. */
config_axis *dimensions_of(const study *whole, const grid_point *points, size_t point_count,
                           size_t *count);
void dimensions_free(config_axis *dimensions, size_t count);

#endif
