#include "sim/store/gather.h"

#include "sim/store/parts/folder.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Takes the union of two ascending lists. */
static void add_points(result *stored, const grid_point *points, size_t count)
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

void result_add(result *stored, source *from)
{
    stored->sources = reallocate(stored->sources, stored->source_count + 1, sizeof(source *));
    stored->sources[stored->source_count++] = from;
    add_points(stored, from->points, from->point_count);
}

void result_refuse_empty(const char *path, failure *why)
{
    const char *cause = "no such file, and no run has saved work for it";
    if (result_is_begun(path))
        cause = "its run has saved nothing yet";
    else if (access(path, F_OK) == 0)
        cause = "the file is empty";
    failure_set(why, EXIT_BAD_INPUT, "%s: %s", path, cause);
}

result *result_open(const char *path, failure *why)
{
    result *stored = result_gather(path, PARTS_CHECKED, why);
    if (stored && stored->source_count == 0) {
        result_refuse_empty(path, why);
        result_close(stored);
        return NULL;
    }
    if (stored) {
        const size_t count = grid_size(result_config(stored));
        grid_point *grid = allocate(count, sizeof *grid);
        for (size_t p = 0; p < count; p++)
            grid[p] = grid_point_at(result_config(stored), p);
        add_points(stored, grid, count);
        free(grid);
    }
    return stored;
}

void result_close(result *stored)
{
    if (!stored)
        return;
    for (size_t i = 0; i < stored->source_count; i++)
        source_close(stored->sources[i]);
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

bool result_scan_packed(const result *stored, size_t point, record_depth depth,
                        packed_visitor visit, void *context, failure *why)
{
    return sources_scan(stored->sources, stored->source_count, &stored->points[point], depth, visit,
                        context, why);
}

typedef struct {
    const result *stored;
    record_visitor visit;
    void *context;
    record *row;
} unpacking;

static bool unpack(const packed_record *packed, const record_layout *layout, void *context,
                   failure *why)
{
    unpacking *scan = context;
    if (!scan->row)
        scan->row = allocate(layout->bytes, 1);
    if (record_unpack(packed, layout, scan->row))
        return scan->visit(scan->row, layout, scan->context, why);
    char *place = point_describe(result_config(scan->stored), &packed->row->point);
    failure_set(why, EXIT_BAD_INPUT, "%s is damaged: a covariance of realization %u at %s",
                scan->stored->sources[0]->path, packed->row->realization, place);
    free(place);
    return false;
}

bool result_scan(const result *stored, size_t point, record_depth depth, record_visitor visit,
                 void *context, failure *why)
{
    unpacking scan = {stored, visit, context, NULL};
    const bool done = result_scan_packed(stored, point, depth, unpack, &scan, why);
    free(scan.row);
    return done;
}
