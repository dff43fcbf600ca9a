#include "sim/store/result.h"

#include "sim/util/memory.h"

#include <stdlib.h>

void result_add_points(result *stored, const grid_point *points, size_t count)
{
    grid_point *joined = allocate(stored->point_count + count, sizeof *joined);
    size_t old = 0, added = 0, total = 0;
    while (old < stored->point_count || added < count) {
        int order = old < stored->point_count ? -1 : 1;
        if (old < stored->point_count && added < count)
            order = grid_point_compare(&stored->points[old], &points[added]);
        joined[total++] = order <= 0 ? stored->points[old] : points[added];
        old += order <= 0;
        added += order >= 0;
    }
    free(stored->points);
    stored->points = joined;
    stored->point_count = total;
}

bool result_add(result *stored, source *from, failure *why)
{
    stored->sources = reallocate(stored->sources, stored->source_count + 1, sizeof(source *));
    stored->sources[stored->source_count++] = from;
    result_add_points(stored, from->points, from->point_count);
    if (contents_join(&stored->holds, &from->holds, why))
        return true;
    failure_prefix(why, "%s", from->path);
    return false;
}

void result_close(result *stored)
{
    if (!stored)
        return;
    for (size_t i = 0; i < stored->source_count; i++)
        source_close(stored->sources[i]);
    contents_free(&stored->holds);
    free(stored->sources);
    free(stored->points);
    free(stored);
}

const manifest *result_manifest(const result *stored)
{
    return &stored->sources[stored->source_count - 1]->origin;
}

const config *result_config(const result *stored)
{
    return result_manifest(stored)->conf;
}

size_t result_point_count(const result *stored)
{
    return stored->point_count;
}

const grid_point *result_point(const result *stored, size_t point)
{
    return &stored->points[point];
}

bool result_sweeps(const result *stored, axis_id axis)
{
    for (size_t p = 1; p < stored->point_count; p++)
        if (stored->points[p].at[axis] != stored->points[0].at[axis])
            return true;
    return false;
}

static bool shares_a_value(const result *stored, axis_id axis, const number_list *wanted)
{
    const number_list *listed = &result_config(stored)->axes[axis].list;
    for (size_t w = 0; w < wanted->count; w++) {
        for (size_t i = 0; i < listed->count; i++)
            if (listed->values[i] == wanted->values[w])
                return true;
        for (size_t p = 0; p < stored->point_count; p++)
            if (stored->points[p].at[axis] == wanted->values[w])
                return true;
    }
    return false;
}

/* A list that keeps none of its values is more likely another experiment than a wider grid. */
bool result_accepts(const result *stored, const manifest *wanted, failure *why)
{
    if (stored->source_count == 0)
        return true;
    if (!manifest_check_same(result_manifest(stored), wanted, why))
        return false;
    for (axis_id a = 0; a < AXIS_COUNT; a++) {
        const config_axis *axis = &wanted->conf->axes[a];
        if (!shares_a_value(stored, a, &axis->list)) {
            config_refuse_key(result_config(stored), wanted->conf, axis->key, why);
            failure_append(why, " (to widen the grid, list an old value with the new)");
            return false;
        }
    }
    return true;
}

typedef struct {
    const result *stored;
    size_t point;
    record_visitor visit;
    void *context;
} showing;

static bool show(const record *row, const record_layout *layout, void *context, failure *why)
{
    const showing *scan = context;
    if (scan->stored->edit)
        row = scan->stored->edit(row, layout, scan->point, scan->stored->edit_context, why);
    return row && scan->visit(row, layout, scan->context, why);
}

bool result_scan(const result *stored, size_t point, record_depth depth, record_visitor visit,
                 void *context, failure *why)
{
    const grid_point *at = &stored->points[point];
    record_layout layout;
    record_layout_init(&layout, result_config(stored), &stored->holds.schemes, at, depth);
    showing scan = {stored, point, visit, context};
    return sources_scan(stored->sources, stored->source_count, at, &layout, show, &scan, why);
}
