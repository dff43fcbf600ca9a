#include "sim/config/grid.h"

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
