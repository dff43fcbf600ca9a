#include "sim/config/dimensions.h"

#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>

static void append(number_list *list, const double *values, size_t count)
{
    list->values = reallocate(list->values, list->count + count, sizeof *values);
    memcpy(list->values + list->count, values, count * sizeof *values);
    list->count += count;
}

/* A new axis goes right after the one that it follows in its own config. */
static void take_axes(const config *conf, config_axis *dimensions, size_t *count)
{
    size_t next = 0;
    for (const config_axis *axis = conf->axes; axis < conf->axes + conf->axis_count; axis++) {
        size_t d = 0;
        while (d < *count && strcmp(dimensions[d].column, axis->column) != 0)
            d++;
        if (d == *count) {
            d = next;
            memmove(dimensions + d + 1, dimensions + d, ((*count)++ - d) * sizeof *dimensions);
            dimensions[d] = *axis;
            dimensions[d].list = (number_list){0};
        }
        append(&dimensions[d].list, axis->list.values, axis->list.count);
        next = d + 1;
    }
}

config_axis *dimensions_of(const study *whole, const grid_point *points, size_t point_count,
                           size_t *count)
{
    config_axis *dimensions = NULL;
    *count = 0;
    for (size_t c = 0; c < whole->case_count; c++) {
        const config *conf = whole->cases[c];
        dimensions = reallocate(dimensions, *count + conf->axis_count, sizeof *dimensions);
        take_axes(conf, dimensions, count);
    }
    double *values = allocate(point_count, sizeof *values);
    for (size_t d = 0; d < *count; d++) {
        size_t taken = 0;
        for (size_t p = 0; p < point_count; p++) {
            values[taken] = point_value(&points[p], &dimensions[d]);
            taken += isnan(values[taken]) ? 0 : 1;
        }
        append(&dimensions[d].list, values, taken);
        list_sort(&dimensions[d].list);
    }
    free(values);
    return dimensions;
}

void dimensions_free(config_axis *dimensions, size_t count)
{
    for (size_t d = 0; d < count; d++)
        free(dimensions[d].list.values);
    free(dimensions);
}
