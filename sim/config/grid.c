#include "sim/config/grid.h"

#include "sim/config/quantity.h"
#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

#include <math.h>
#include <stdlib.h>

size_t grid_size(const config *conf)
{
    size_t size = 1;
    for (size_t a = 0; a < AXIS_COUNT; a++)
        size *= conf->axes[a].list.count;
    return size;
}

grid_point grid_point_at(const config *conf, size_t index)
{
    grid_point point;
    for (size_t a = AXIS_COUNT; a-- > 0;) {
        const number_list *list = &conf->axes[a].list;
        point.at[a] = list->values[index % list->count];
        index /= list->count;
    }
    return point;
}

size_t grid_index_of(const config *conf, const grid_point *point)
{
    size_t index = 0;
    for (size_t a = 0; a < AXIS_COUNT; a++) {
        const number_list *list = &conf->axes[a].list;
        const double *found =
            bsearch(&point->at[a], list->values, list->count, sizeof(double), number_compare);
        if (!found)
            return grid_size(conf);
        index = index * list->count + (size_t)(found - list->values);
    }
    return index;
}

int grid_point_compare(const void *left, const void *right)
{
    const grid_point *first = left, *second = right;
    for (size_t a = 0; a < AXIS_COUNT; a++)
        if (first->at[a] != second->at[a])
            return first->at[a] < second->at[a] ? -1 : 1;
    return 0;
}

/* Rounded to 14 digits, so that 15 W is 15 W again after its way through dBm. */
double point_power_w(const grid_point *point)
{
    char text[32];
    snprintf(text, sizeof text, "%.14g", pow(10, (point->at[AXIS_POWER_DBM] - 30) / 10));
    return strtod(text, NULL);
}

wpt_options *point_options(const config *conf, const grid_point *point)
{
    wpt_options *options = allocated(wpt_options_create());
    const size_t receivers = point_receivers(point), given = conf->weights.count;
    wpt_options_set_limit(options, conf->limit);
    wpt_options_set_weights(options, given < receivers ? given : receivers, conf->weights.values);
    wpt_options_set_demand(options, point->at[AXIS_DEMAND_MW]);
    return options;
}

bool point_skips_bound(const config *conf, const grid_point *point)
{
    enum { LARGE = 64 * 64 };
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
        if (conf->schemes[s] && (s == WPT_MULTI_BEAM || !wpt_scheme_is_convex(s)))
            return false;
    const double receivers = point->at[AXIS_RECEIVERS];
    return receivers * fmin(receivers, point->at[AXIS_ANTENNAS]) > LARGE;
}

char *point_describe(const config *conf, const grid_point *point)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    for (size_t a = 0; a < AXIS_COUNT; a++) {
        const config_axis *axis = &conf->axes[a];
        if (axis->whole || a == AXIS_POWER_DBM || axis->list.count > 1 ||
            axis->list.values[0] != point->at[a])
            fprintf(out, "%s%s=%.8g", a ? " " : "", axis->column, point->at[a]);
    }
    return text_buffer_close(&buffer);
}
