#include "sim/store/result.h"

#include "sim/config/dimensions.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>

/* The points must ascend. */
static void add_points(result *stored, const source_point *points, size_t count)
{
    grid_point *joined = reallocate(NULL, stored->point_count + count, sizeof *joined);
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

/* Takes over the study. */
static void move_under(result *stored, study *whole)
{
    stored->point_count = 0;
    for (size_t i = 0; i < stored->source_count; i++) {
        source_bind(stored->sources[i], whole);
        add_points(stored, stored->sources[i]->points, stored->sources[i]->point_count);
    }
    study_free(stored->origin.study);
    stored->origin.study = whole;
}

/* Most sources of a result have one study, so this seldom has to move the points. A source that
 * predates the result's study only adds what is to be kept. */
bool result_follow(result *stored, const manifest *latest, failure *why)
{
    const study *known = stored->origin.study;
    stored->origin.shard = latest->shard;
    if (known && manifest_equals(&stored->origin, latest))
        return true;
    const bool predates = known && study_predates(latest->study, known);
    const study *later = predates ? known : latest->study,
                *earlier = predates ? latest->study : known;
    const manifest joined = {study_copy(later, NULL, NULL, why), latest->shard};
    const bool well = joined.study && (!earlier || study_keep(joined.study, earlier, why));
    if (well && !(known && manifest_equals(&stored->origin, &joined)))
        move_under(stored, joined.study);
    else
        study_free(joined.study);
    return well;
}

void result_list_grid(result *stored)
{
    const study *whole = stored->origin.study;
    source_point *grid = allocate(study_size(whole), sizeof *grid);
    size_t count = 0;
    for (size_t c = 0; c < whole->case_count; c++)
        for (size_t p = 0; !whole->cases[c]->is_kept && p < grid_size(whole->cases[c]); p++)
            grid[count++].point = grid_point_at(whole->cases[c], p);
    add_points(stored, grid, count);
    free(grid);
    stored->dimensions =
        dimensions_of(whole, stored->points, stored->point_count, &stored->dimension_count);
}

bool result_add(result *stored, source *from, failure *why)
{
    const bool follows = result_follow(stored, &from->origin, why);
    stored->sources = reallocate(stored->sources, stored->source_count + 1, sizeof(source *));
    stored->sources[stored->source_count++] = from;
    if (follows) {
        source_bind(from, stored->origin.study);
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
    study_free(stored->origin.study);
    contents_free(&stored->holds);
    free(stored->sources);
    free(stored->points);
    free(stored);
}

const manifest *result_manifest(const result *stored)
{
    return &stored->origin;
}

size_t result_point_count(const result *stored)
{
    return stored->point_count;
}

const grid_point *result_point(const result *stored, size_t point)
{
    return &stored->points[point];
}

static bool shares_a_value(const result *stored, const config *conf, const config_axis *wanted)
{
    const config_axis *axis = config_axis_of(conf, wanted->key);
    if (!axis || strcmp(axis->key, CASE_KEY) == 0 || axes_overlap(axis, wanted))
        return true;
    for (const grid_point *point = stored->points; point < stored->points + stored->point_count;
         point++)
        if (point->conf == conf && axis_lists(wanted, axis_get(axis, point)))
            return true;
    return false;
}

/* A list that keeps none of its values is more likely another experiment than a wider grid. */
static bool check_widens(const result *stored, const config *before, const config *now,
                         failure *why)
{
    for (const config_axis *axis = now->axes; axis < now->axes + now->axis_count; axis++)
        if (!shares_a_value(stored, before, axis)) {
            config_refuse_key(before, now, axis->key, why);
            failure_append(why, " (to widen the grid, list an old value with the new)");
            config_blame_case(now, why);
            return false;
        }
    return true;
}

/* Schedules from `add` must not pass for those of a section, nor of a built-in scheme that is
 * younger than the result. */
static bool check_not_added(const result *stored, const char *name, failure *why)
{
    const scheme_id held = roster_find(&stored->holds.schemes, name);
    if (held == MAX_SCHEMES || !scheme_is_added(held) ||
        study_own_scheme(stored->origin.study, name))
        return true;
    failure_set(
        why, EXIT_BAD_INPUT,
        "it has a scheme %s from 'wptsim add'. Leave that name out of the config to keep it", name);
    own_scheme_advise_redo(name, why);
    return false;
}

bool result_accepts(const result *stored, const study *wanted, failure *why)
{
    if (stored->source_count == 0)
        return true;
    const study *known = stored->origin.study;
    bool fits = roster_check_same(&stored->holds.schemes, known, wanted, why);
    for (size_t c = 0; fits && c < known->case_count; c++) {
        const config *now = study_successor(wanted, known->cases[c]);
        fits = !now || check_widens(stored, known->cases[c], now, why);
    }
    const roster asked = roster_of(wanted);
    for (scheme_id s = 0; fits && s < roster_end(&asked); s++)
        fits = !roster_has(&asked, s) || check_not_added(stored, asked.names[s], why);
    return fits;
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
