#include "sim/config/grid.h"

#include "sim/config/quantity.h"

#include <stdlib.h>
#include <string.h>

size_t grid_block(const config *conf, axis_effect effect)
{
    size_t size = 1;
    for (size_t a = 0; a < conf->axis_count; a++)
        size *= conf->axes[a].effect >= effect ? conf->axes[a].list.count : 1;
    return size;
}

size_t grid_size(const config *conf)
{
    return grid_block(conf, CHANGES_CHANNELS);
}

grid_point grid_point_at(const config *conf, size_t index)
{
    grid_point point = conf->blank;
    for (size_t a = conf->axis_count; a-- > 0;) {
        const config_axis *axis = &conf->axes[a];
        axis_set(axis, &point, axis->list.values[index % axis->list.count]);
        index /= axis->list.count;
    }
    return point;
}

size_t grid_index_of(const grid_point *point)
{
    const config *conf = point->conf;
    size_t index = 0;
    for (size_t a = 0; a < conf->axis_count; a++) {
        const number_list *list = &conf->axes[a].list;
        const double value = axis_get(&conf->axes[a], point);
        const double *listed =
            bsearch(&value, list->values, list->count, sizeof value, number_compare);
        if (!listed)
            return grid_size(conf);
        index = index * list->count + (size_t)(listed - list->values);
    }
    return index;
}

int grid_point_compare_for(const char *scheme, const grid_point *left, const grid_point *right)
{
    const config *conf = left->conf;
    for (const config_axis *axis = conf->axes; axis < conf->axes + conf->axis_count; axis++) {
        const double first = axis_get(axis, left), second = axis_get(axis, right);
        if (first != second && (!scheme || axis_changes(axis, scheme)))
            return first < second ? -1 : 1;
    }
    return 0;
}

int grid_point_compare(const void *left, const void *right)
{
    return grid_point_compare_for(NULL, left, right);
}

size_t grid_variants(const config *conf, const char *scheme)
{
    size_t count = 1;
    for (const config_axis *axis = conf->axes; axis < conf->axes + conf->axis_count; axis++)
        if (axis->effect == CHANGES_SCHEME && axis->list.count > 1 && axis_changes(axis, scheme))
            count *= axis->list.count;
    return count;
}

/* By column, since two harvesters may give one key different units. Configs mostly list the same
 * axes, so the search starts at a guess. */
static double value_in_column(const grid_point *point, const char *column, size_t guess)
{
    const config *conf = point->conf;
    for (size_t a = 0; a < conf->axis_count; a++) {
        const config_axis *own = &conf->axes[(guess + a) % conf->axis_count];
        if (strcmp(own->column, column) == 0)
            return axis_get(own, point);
    }
    return NAN;
}

double point_value(const grid_point *point, const config_axis *axis)
{
    return value_in_column(point, axis->column, 0);
}

grid_point point_under(const config *conf, const grid_point *point)
{
    grid_point moved = conf->blank;
    for (size_t a = 0; a < conf->axis_count; a++) {
        const config_axis *axis = &conf->axes[a];
        const double value = value_in_column(point, axis->column, a);
        axis_set(axis, &moved, isnan(value) ? axis_first(axis) : value);
    }
    moved.case_index = conf->blank.case_index;
    return moved;
}
