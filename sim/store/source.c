#include "sim/store/source.h"

#include "sim/util/memory.h"
#include "sim/util/stop.h"

#include <math.h>
#include <stdlib.h>

void source_close(source *from)
{
    if (!from)
        return;
    from->methods->close(from);
    manifest_free(&from->origin);
    free(from->path);
    free(from->points);
    free(from->current.row);
    free(from);
}

static bool is_count(double value, size_t most)
{
    return value >= 1 && value <= (double)most && value == floor(value);
}

static bool is_possible(const config *conf, const grid_point *point)
{
    const size_t listed =
        conf->distances_m.count ? conf->distances_m.count : conf->angles_deg.count;
    for (size_t a = 0; a < AXIS_COUNT; a++)
        if (isnan(point->at[a]))
            return false;
    if (!is_count(point->at[AXIS_ANTENNAS], WPT_MAX_ANTENNAS) ||
        !is_count(point->at[AXIS_RECEIVERS], listed ? listed : WPT_MAX_RECEIVERS))
        return false;
    record_layout layout;
    record_layout_init(&layout, conf, point, RECORD_WHOLE);
    return layout.bytes <= MAX_RECORD_BYTES;
}

bool source_check_points(const source *from, failure *why)
{
    for (size_t p = 0; p < from->point_count; p++)
        if (!is_possible(from->origin.conf, &from->points[p]) ||
            (p > 0 && grid_point_compare(&from->points[p - 1], &from->points[p]) >= 0))
            return fail_input(why, "%s is damaged: a grid point is impossible or repeated",
                              from->path);
    return true;
}

/* Reads a record, whose realization must be `least` or more. */
static bool advance(source *from, uint32_t least, failure *why)
{
    if (!from->methods->next(from, why))
        return false;
    return from->ended ||
           (record_is_sound(from->current.row) && from->current.row->realization >= least) ||
           fail_input(why,
                      "%s is damaged: a realization is out of order, or its status or winner "
                      "is unknown",
                      from->path);
}

static bool start(source *from, const grid_point *point, const record_layout *layout, failure *why)
{
    const grid_point *found =
        bsearch(point, from->points, from->point_count, sizeof *point, grid_point_compare);
    from->ended = !found;
    return !found || (from->methods->seek(from, (size_t)(found - from->points), layout, why) &&
                      advance(from, 0, why));
}

static const source *earliest(source *const *sources, size_t count)
{
    const source *first = NULL;
    for (size_t i = 0; i < count; i++)
        if (!sources[i]->ended &&
            (!first || sources[i]->current.row->realization < first->current.row->realization))
            first = sources[i];
    return first;
}

bool sources_scan(source *const *sources, size_t count, const grid_point *point, record_depth depth,
                  packed_visitor visit, void *context, failure *why)
{
    if (count == 0)
        return true;
    record_layout layout;
    record_layout_init(&layout, sources[0]->origin.conf, point, depth);
    for (size_t i = 0; i < count; i++)
        if (!start(sources[i], point, &layout, why))
            return false;
    for (const source *first = NULL; (first = earliest(sources, count));) {
        if (!keep_going(why) || !visit(&first->current, &layout, context, why))
            return false;
        const uint32_t realization = first->current.row->realization;
        for (size_t i = 0; i < count; i++)
            if (!sources[i]->ended && sources[i]->current.row->realization == realization &&
                !advance(sources[i], realization + 1, why))
                return false;
    }
    return true;
}

static bool pass_over(const packed_record *packed, const record_layout *layout, void *context,
                      failure *why)
{
    (void)packed, (void)layout, (void)context, (void)why;
    return true;
}

bool source_read_through(source *from, failure *why)
{
    for (size_t p = 0; p < from->point_count; p++)
        if (!sources_scan(&from, 1, &from->points[p], RECORD_WHOLE, pass_over, NULL, why))
            return false;
    return true;
}
