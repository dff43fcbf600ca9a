/* The grid: the product of a configuration's axes. */
#ifndef SIM_CONFIG_GRID_H
#define SIM_CONFIG_GRID_H

#include "sim/config/config.h"

size_t grid_size(const config *conf);

/* So many neighbouring points differ only along axes of this effect, or of a later one. */
size_t grid_block(const config *conf, axis_effect effect);

/* Points ascend with the index, in the order of grid_point_compare. */
grid_point grid_point_at(const config *conf, size_t index);

/* Of a point under this config; grid_size if the grid does not have it. */
size_t grid_index_of(const grid_point *point);

/* Of two grid_points of one study, for qsort and bsearch. */
int grid_point_compare(const void *left, const void *right);

/* The same along only the axes that can change a scheme, by its name. With "" for the name, points
 * are equal if they pose one problem. */
int grid_point_compare_for(const char *scheme, const grid_point *left, const grid_point *right);

/* How many different results a scheme has among the points that pose one problem. */
size_t grid_variants(const config *conf, const char *scheme);

/* A point's value along an axis of any config; NaN if its own has no such axis. */
double point_value(const grid_point *point, const config_axis *axis);

/* The same point under another config. An axis that it lacks gives its first value. */
grid_point point_under(const config *conf, const grid_point *point);

static inline bool config_has_demand(const config *conf)
{
    return config_axis_of(conf, "system.demand") || config_axis_of(conf, "system.energy");
}

static inline double config_weight(const config *conf, size_t receiver)
{
    return receiver < conf->weights.count ? conf->weights.values[receiver] : 1;
}

#endif
