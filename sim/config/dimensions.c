#include "sim/config/dimensions.h"

#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>

config_axis *dimensions_of(const config *conf, const grid_point *points, size_t point_count,
                           size_t *count)
{
    *count = conf->axis_count;
    config_axis *dimensions = allocate(*count, sizeof *dimensions);
    for (size_t d = 0; d < *count; d++) {
        dimensions[d] = conf->axes[d];
        number_list *list = &dimensions[d].list;
        list->values = memcpy(allocate(list->count + point_count, sizeof(double)), list->values,
                              list->count * sizeof(double));
        for (size_t p = 0; p < point_count; p++)
            list->values[list->count++] = point_value(&points[p], &dimensions[d]);
        list_sort(list);
    }
    return dimensions;
}

void dimensions_free(config_axis *dimensions, size_t count)
{
    for (size_t d = 0; d < count; d++)
        free(dimensions[d].list.values);
    free(dimensions);
}
