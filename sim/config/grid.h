/* The grid: the product of a configuration's axes. */
#ifndef SIM_CONFIG_GRID_H
#define SIM_CONFIG_GRID_H

#include "sim/config/config.h"

typedef struct {
    double at[AXIS_COUNT];
} grid_point;

size_t grid_size(const config *conf);

/* Points ascend with the index, in the order of grid_point_compare. */
grid_point grid_point_at(const config *conf, size_t index);
size_t grid_index_of(const config *conf, const grid_point *point); /* grid_size if it has none */

/* Of two grid_points, for qsort and bsearch. */
int grid_point_compare(const void *left, const void *right);

static inline bool axis_applies(const config_axis *axis)
{
    return axis->key[0] != '\0';
}

/* Whether schemes compete for the least power, and not for the highest value. */
static inline bool config_has_demand(const config *conf)
{
    return axis_applies(&conf->axes[AXIS_DEMAND_MW]);
}

static inline double config_weight(const config *conf, size_t receiver)
{
    return receiver < conf->weights.count ? conf->weights.values[receiver] : 1;
}

static inline size_t point_antennas(const grid_point *point)
{
    return (size_t)point->at[AXIS_ANTENNAS];
}

static inline size_t point_receivers(const grid_point *point)
{
    return (size_t)point->at[AXIS_RECEIVERS];
}

double point_power_w(const grid_point *point);

static inline wpt_problem point_problem(const grid_point *point, const wpt_complex *channels,
                                        const wpt_harvester *harvester)
{
    return (wpt_problem){point_receivers(point), point_antennas(point), channels,
                         point_power_w(point), harvester};
}

/* What the config adds to the letter's problem, for every solve, check and score at a point. The
 * caller destroys them. */
wpt_options *point_options(const config *conf, const grid_point *point);

/* "antennas=4 receivers=30 power_dbm=38", and any other swept axis. A new string. */
char *point_describe(const config *conf, const grid_point *point);

/* The bound needs the multi-beam solve. Where that is large and every scheme is a closed form or
 * a linear program, the bound would be nearly the whole cost, and is left NaN. */
bool point_skips_bound(const config *conf, const grid_point *point);

#endif
