#include "sim/figure/key_axis.h"

#include "sim/summary/labels.h"
#include "sim/summary/slice.h"

#include <stdlib.h>

enum { MOST_LISTED_TICS = 12 };

static bool grows_by_factors(const double *values, size_t count)
{
    return count > 3 && values[0] > 0 && values[count - 1] >= 16 * values[0] &&
           values[count - 1] - values[count - 2] > 3 * (values[1] - values[0]);
}

static void place_to_scale(key_axis *along, bool is_whole)
{
    const size_t count = along->values.count;
    const double *const values = along->values.values;
    const size_t first = values[0] == -INFINITY, end = count - (values[count - 1] == INFINITY);
    const bool is_log = grows_by_factors(values + first, end - first);
    double *places = along->places;
    for (size_t i = first; i < end; i++)
        places[i] = is_log ? log10(values[i]) : values[i];
    const double least = end > first ? places[first] : 0, most = end > first ? places[end - 1] : 0;
    const double span = most > least ? most - least : fmax(1, 1e-3 * fabs(most));
    if (first > 0)
        places[0] = least - 0.2 * span;
    if (end < count)
        places[count - 1] = most + 0.2 * span;
    along->axis.low = places[0] - 0.05 * span;
    along->axis.high = places[count - 1] + 0.05 * span;
    if (count > MOST_LISTED_TICS && !is_log && end - first == count)
        along->axis.rule = is_whole ? TICS_WHOLE : TICS_ROUND;
}

key_axis key_axis_of(summary *report, size_t key, bool as_cells)
{
    const config_axis *swept = &report->keys[key];
    key_axis along = {key, slice_values(report, key),
                      .axis = {key_label(report, key), .rule = TICS_LISTED}};
    const size_t count = along.values.count;
    pool_keep(&report->memory, along.values.values);
    along.places = pool_allocate(&report->memory, count, sizeof(double));
    if (swept->names || as_cells) {
        for (size_t i = 0; i < count; i++)
            along.places[i] = (double)i + 1;
        along.axis.low = 0.5;
        along.axis.high = (double)count + 0.5;
        along.axis.rule = swept->names ? TICS_NAMED : TICS_LISTED;
    } else {
        place_to_scale(&along, swept->whole);
    }
    along.axis.tic_count = count;
    along.axis.tics = pool_allocate(&report->memory, count, sizeof(chart_tic));
    for (size_t i = 0; i < count; i++)
        along.axis.tics[i] =
            (chart_tic){along.places[i], value_label(report, key, along.values.values[i])};
    return along;
}

void key_axis_range(const key_axis *along, const point_summary *at, size_t *first, size_t *end)
{
    const number_list *list = &along->values;
    const double *found = isnan(at->at[along->key])
                              ? NULL
                              : bsearch(&at->at[along->key], list->values, list->count,
                                        sizeof(double), number_compare);
    *first = found ? (size_t)(found - list->values) : 0;
    *end = found ? *first + 1 : list->count;
}
