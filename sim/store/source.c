#include "sim/store/source.h"

#include "sim/util/memory.h"
#include "sim/util/stop.h"
#include "sim/util/text_buffer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void source_close(source *from)
{
    if (!from)
        return;
    from->methods->close(from);
    study_free(from->origin.study);
    contents_free(&from->holds);
    free(from->path);
    free(from->points);
    free(from->current.row);
    free(from);
}

char *source_text(const manifest *origin, const contents *holds)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    contents_print(holds, out);
    char *text = manifest_encode(origin);
    fputs(text, out);
    free(text);
    return text_buffer_close(&buffer);
}

/* Format 1 lists no contents, and holds the schemes of its config. */
bool source_take_text(source *from, const char *text, failure *why)
{
    const bool lists_nothing = strncmp(text, "shard ", strlen("shard ")) == 0;
    if (!contents_parse(&text, &from->holds, why) || !manifest_decode(text, &from->origin, why))
        return false;
    if (lists_nothing)
        from->holds.schemes = roster_of(from->origin.study);
    return true;
}

grid_point *source_add_point(source *from, double case_index)
{
    const study *whole = from->origin.study;
    if (!(case_index >= 0 && case_index < (double)whole->case_count))
        return NULL;
    const size_t index = from->point_count++;
    from->points = reallocate(from->points, from->point_count, sizeof *from->points);
    from->points[index] = (source_point){grid_point_at(whole->cases[(size_t)case_index], 0), index};
    return &from->points[index].point;
}

static bool is_possible(const grid_point *point)
{
    const config *conf = point->conf;
    const size_t listed =
        conf->distances_m.count ? conf->distances_m.count : conf->angles_deg.count;
    return point->antennas >= 1 && point->antennas <= WPT_MAX_ANTENNAS && point->receivers >= 1 &&
           point->receivers <= (listed ? listed : WPT_MAX_RECEIVERS) && point->transmitters >= 1 &&
           point->antennas % point->transmitters == 0 && point->receiver_antennas >= 1 &&
           point_channel_rows(point) <= WPT_MAX_RECEIVERS;
}

static void sort_points(source *from)
{
    if (from->points)
        qsort(from->points, from->point_count, sizeof *from->points, grid_point_compare);
}

bool source_check_points(source *from, failure *why)
{
    sort_points(from);
    for (size_t p = 0; p < from->point_count; p++)
        if (!is_possible(&from->points[p].point) ||
            (p > 0 && grid_point_compare(&from->points[p - 1], &from->points[p]) == 0))
            return from->methods->refuse(from, "a grid point is impossible or repeated", why);
    return true;
}

void source_bind(source *from, const study *later)
{
    point_mover mover = {.to = later};
    size_t count = 0;
    for (size_t p = 0; p < from->point_count; p++) {
        from->points[count] =
            (source_point){point_move(&mover, &from->points[p].point), from->points[p].index};
        count += from->points[count].point.conf != NULL;
    }
    from->point_count = count;
    sort_points(from);
}

/* Reads a record, whose realization must be `least` or more. */
static bool advance(source *from, const record_layout *layout, uint32_t least, failure *why)
{
    if (!from->methods->next(from, why))
        return false;
    const record *row = from->current.row;
    return from->ended || (record_is_sound(row, layout) && row->realization >= least) ||
           from->methods->refuse(
               from, "a realization is out of order, or its status or winner is unknown", why);
}

static bool start(source *from, const grid_point *point, const record_layout *layout, failure *why)
{
    const source_point *held = from->points ? bsearch(point, from->points, from->point_count,
                                                      sizeof *held, grid_point_compare)
                                            : NULL;
    from->ended = !held;
    return !held ||
           (from->methods->seek(from, held->index, layout, why) && advance(from, layout, 0, why));
}

static source *earliest(source *const *sources, size_t count)
{
    source *first = NULL;
    for (size_t i = 0; i < count; i++)
        if (!sources[i]->ended &&
            (!first || sources[i]->current.row->realization < first->current.row->realization))
            first = sources[i];
    return first;
}

static bool is_at(const source *from, uint32_t realization)
{
    return !from->ended && from->current.row->realization == realization;
}

/* A built-in scheme gives one value, but a user may have changed a scheme and kept its name. */
static bool check_added(const source *first, const source *other, const record_layout *layout,
                        failure *why)
{
    const record *ours = first->current.row, *theirs = other->current.row;
    for (scheme_id s = BUILT_IN_SCHEMES; s < roster_end(layout->schemes); s++) {
        const scheme_values *a = &ours->schemes[s], *b = &theirs->schemes[s];
        if (wpt_succeeded(a->status) && wpt_succeeded(b->status) &&
            (fabs(a->power_w - b->power_w) > RECORD_ROUNDING * a->power_w ||
             fabs(a->min_dc_mw - b->min_dc_mw) > RECORD_ROUNDING * a->min_dc_mw))
            return fail_input(why,
                              "the added scheme %s has other values in %s than in an earlier file; "
                              "add the same schedules to both",
                              layout->schemes->names[s], other->path);
    }
    return true;
}

/* A draw that failed in one file may have been retried in another. */
static void take_better(packed_record *packed, const record_layout *layout, const record *other)
{
    bool takes[MAX_SCHEMES] = {0};
    for (scheme_id s = 0; s < roster_end(layout->schemes); s++)
        takes[s] = record_has(packed->row, s) ? !wpt_succeeded(packed->row->schemes[s].status) &&
                                                    wpt_succeeded(other->schemes[s].status)
                                              : record_has(other, s);
    packed_take(packed, layout, other, takes);
}

bool sources_scan(source *const *sources, size_t count, const grid_point *point,
                  const record_layout *layout, record_visitor visit, void *context, failure *why)
{
    for (size_t i = 0; i < count; i++)
        if (!start(sources[i], point, layout, why))
            return false;
    for (source *first = NULL; (first = earliest(sources, count));) {
        const uint32_t realization = first->current.row->realization;
        for (size_t i = 0; i < count; i++) {
            if (sources[i] == first || !is_at(sources[i], realization))
                continue;
            if (!check_added(first, sources[i], layout, why))
                return false;
            take_better(&first->current, layout, sources[i]->current.row);
        }
        if (!keep_going(why) || !visit(first->current.row, layout, context, why))
            return false;
        for (size_t i = 0; i < count; i++)
            if (is_at(sources[i], realization) &&
                !advance(sources[i], layout, realization + 1, why))
                return false;
    }
    return true;
}

static bool pass_over(const record *row, const record_layout *layout, void *context, failure *why)
{
    (void)row, (void)layout, (void)context, (void)why;
    return true;
}

bool source_read_through(source *from, failure *why)
{
    record_layout layout;
    for (size_t p = 0; p < from->point_count; p++) {
        const grid_point *point = &from->points[p].point;
        record_layout_init(&layout, &from->holds.schemes, point, RECORD_WHOLE);
        if (!sources_scan(&from, 1, point, &layout, pass_over, NULL, why))
            return false;
    }
    return true;
}
