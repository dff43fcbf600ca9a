#include "sim/store/result.h"

#include "sim/config/dimensions.h"
#include "sim/config/quantity.h"
#include "sim/util/memory.h"

#include <stdlib.h>

/* The points must ascend. */
static void add_points(result *stored, const source_point *points, size_t count)
{
    grid_point *joined = allocate(stored->point_count + count, sizeof *joined);
    size_t old = 0, added = 0, total = 0;
    while (old < stored->point_count || added < count) {
        int order = old < stored->point_count ? -1 : 1;
        if (old < stored->point_count && added < count)
            order = grid_point_compare(&stored->points[old], &points[added]);
        joined[total++] = order <= 0 ? stored->points[old] : points[added].point;
        old += order <= 0;
        added += order >= 0;
    }
    free(stored->points);
    stored->points = joined;
    stored->point_count = total;
}

/* Most sources of a result have one config, so this seldom has to move the points. */
static bool follow_manifest(result *stored, const manifest *latest, failure *why)
{
    manifest copy;
    if (stored->origin.conf && manifest_equals(&stored->origin, latest)) {
        stored->origin.shard = latest->shard;
        return true;
    }
    if (!manifest_copy(latest, &copy, why))
        return false;
    for (size_t i = 0; i < stored->source_count; i++)
        source_bind(stored->sources[i], copy.conf);
    for (size_t p = 0; p < stored->point_count; p++)
        stored->points[p] = point_under(copy.conf, &stored->points[p]);
    manifest_free(&stored->origin);
    stored->origin = copy;
    return true;
}

void result_list_grid(result *stored)
{
    const config *conf = stored->origin.conf;
    const size_t count = grid_size(conf);
    source_point *grid = allocate(count, sizeof *grid);
    for (size_t p = 0; p < count; p++)
        grid[p].point = grid_point_at(conf, p);
    add_points(stored, grid, count);
    free(grid);
    stored->dimensions =
        dimensions_of(conf, stored->points, stored->point_count, &stored->dimension_count);
}

bool result_add(result *stored, source *from, failure *why)
{
    const bool follows = follow_manifest(stored, &from->origin, why);
    stored->sources = reallocate(stored->sources, stored->source_count + 1, sizeof(source *));
    stored->sources[stored->source_count++] = from;
    if (follows) {
        source_bind(from, stored->origin.conf);
        add_points(stored, from->points, from->point_count);
    }
    if (follows && contents_join(&stored->holds, &from->holds, why))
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
    dimensions_free(stored->dimensions, stored->dimension_count);
    manifest_free(&stored->origin);
    contents_free(&stored->holds);
    free(stored->sources);
    free(stored->points);
    free(stored);
}

const manifest *result_manifest(const result *stored)
{
    return &stored->origin;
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

static bool is_listed(const config_axis *axis, double value)
{
    return bsearch(&value, axis->list.values, axis->list.count, sizeof value, number_compare);
}

static bool shares_a_value(const result *stored, const config_axis *wanted)
{
    const config_axis *axis = config_axis_of(result_config(stored), wanted->key);
    for (size_t i = 0; i < axis->list.count; i++)
        if (is_listed(wanted, axis->list.values[i]))
            return true;
    for (size_t p = 0; p < stored->point_count; p++)
        if (is_listed(wanted, axis_get(axis, &stored->points[p])))
            return true;
    return false;
}

/* A list that keeps none of its values is more likely another experiment than a wider grid. */
bool result_accepts(const result *stored, const manifest *wanted, failure *why)
{
    if (stored->source_count == 0)
        return true;
    if (!manifest_check_same(result_manifest(stored), wanted, why))
        return false;
    for (size_t a = 0; a < wanted->conf->axis_count; a++) {
        const config_axis *axis = &wanted->conf->axes[a];
        if (!shares_a_value(stored, axis)) {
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
    record_layout_init(&layout, &stored->holds.schemes, at, depth);
    showing scan = {stored, point, visit, context};
    return sources_scan(stored->sources, stored->source_count, at, &layout, show, &scan, why);
}
