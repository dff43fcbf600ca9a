#include "sim/store/coverage.h"

#include "sim/store/gather.h"
#include "sim/util/memory.h"
#include "sim/util/statistics.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Realization r goes to shard r mod N, so every shard has the same mix of cheap and costly points.
 * The R mod N that are left over at each point are dealt out in turn. */
uint32_t shard_of(const config *conf, uint32_t shards, size_t point, uint32_t realization)
{
    const uint32_t left_over = conf->realizations % shards;
    const bool dealt = realization >= conf->realizations - left_over;
    return (uint32_t)((realization + (dealt ? point * left_over : 0)) % shards);
}

static uint32_t share_of(shard_id shard, size_t point, uint32_t target)
{
    const uint32_t left_over = target % shard.count;
    const size_t turn = (shard.index + shard.count - point * left_over % shard.count) % shard.count;
    return target / shard.count + (turn < left_over);
}

static bool is_wanted(const coverage *found, size_t point, uint32_t realization)
{
    return realization < found->points[point].target &&
           shard_of(found->conf, found->shard.count, point, realization) == found->shard.index;
}

bool coverage_lacks(const coverage *found, size_t point, uint32_t realization)
{
    const point_coverage *at = &found->points[point];
    const size_t word = realization / 64;
    return is_wanted(found, point, realization) &&
           !(word < at->word_count && (at->held[word] >> realization % 64 & 1));
}

typedef struct {
    coverage *found;
    coverage_visitor visit;
    void *context;
    size_t stored_point;
    size_t point; /* in the config's grid, or its size if it has no such point */
    moments values[WPT_SCHEME_COUNT];
} point_scan;

/* The rule of run.precision. It sees the first `target` realizations in order and nothing else,
 * so threads, timing and interruptions cannot change where a point ends. */
static void apply_precision(const config *conf, const moments *values, point_coverage *at)
{
    double growth = 0; /* an interval narrows as the root of the count */
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++) {
        const double width = moments_ci95(&values[s]), allowed = conf->precision * values[s].mean;
        if (conf->schemes[s] && !(width <= allowed))
            growth = fmax(growth, isnan(width) ? 2 : pow(width / allowed, 2));
    }
    if (growth == 0)
        return;
    at->capped = at->target >= conf->max_realizations;
    at->target =
        (uint32_t)fmin(ceil(at->target * fmin(fmax(growth, 1.1), 2)), conf->max_realizations);
}

static void mark_held(point_coverage *at, uint32_t realization)
{
    const size_t word = realization / 64;
    if (word >= at->word_count) {
        const size_t count = 2 * word + 1;
        at->held = reallocate(at->held, count, sizeof *at->held);
        memset(at->held + at->word_count, 0, (count - at->word_count) * sizeof *at->held);
        at->word_count = count;
    }
    at->held[word] |= UINT64_C(1) << realization % 64;
}

static bool count_record(const packed_record *packed, const record_layout *layout, void *context,
                         failure *why)
{
    (void)layout, (void)why;
    point_scan *scan = context;
    const config *conf = scan->found->conf;
    const record *row = packed->row;
    if (scan->visit)
        scan->visit(row, scan->stored_point, scan->context);
    if (scan->point == scan->found->point_count ||
        !is_wanted(scan->found, scan->point, row->realization)) {
        scan->found->surplus++;
        return true;
    }
    point_coverage *at = &scan->found->points[scan->point];
    mark_held(at, row->realization);
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
        if (wpt_succeeded(row->schemes[s].status))
            moments_add(&scan->values[s], row->schemes[s].min_dc_mw);
        else
            scan->found->failed++;
    if (++at->held_count == at->target && conf->precision > 0)
        apply_precision(conf, scan->values, at);
    return true;
}

bool coverage_find_visiting(coverage *found, const result *stored, const manifest *asked,
                            coverage_visitor visit, void *context, failure *why)
{
    const size_t count = grid_size(asked->conf);
    *found = (coverage){.conf = asked->conf,
                        .shard = asked->shard,
                        .point_count = count,
                        .points = allocate(count, sizeof(point_coverage))};
    for (size_t p = 0; p < count; p++)
        found->points[p].target = asked->conf->realizations;
    for (size_t p = 0; p < stored->point_count; p++) {
        point_scan scan = {.found = found,
                           .visit = visit,
                           .context = context,
                           .stored_point = p,
                           .point = grid_index_of(asked->conf, &stored->points[p])};
        if (!result_scan_packed(stored, p, RECORD_BRIEF, count_record, &scan, why))
            return false;
    }
    for (size_t p = 0; p < count; p++) {
        point_coverage *at = &found->points[p];
        at->wanted = share_of(asked->shard, p, at->target);
        at->missing = at->wanted - at->held_count;
        found->wanted += at->wanted;
        found->missing += at->missing;
        found->capped += at->capped;
    }
    return true;
}

bool coverage_find(coverage *found, const result *stored, const manifest *asked, failure *why)
{
    return coverage_find_visiting(found, stored, asked, NULL, NULL, why);
}

void coverage_free(coverage *found)
{
    for (size_t p = 0; p < found->point_count; p++)
        free(found->points[p].held);
    free(found->points);
    *found = (coverage){0};
}

char *coverage_note(const coverage *found)
{
    const uint64_t held = found->wanted - found->missing;
    if (found->shard.count > 1)
        return format_text("%sshard %" PRIu32 "/%" PRIu32 " alone: %" PRIu64 " of its %" PRIu64
                           " realizations; merge the shards for the whole run",
                           found->missing ? "unfinished " : "", found->shard.index,
                           found->shard.count, held, found->wanted);
    if (!found->missing)
        return NULL;
    return format_text("unfinished: %" PRIu64 " of %s%" PRIu64 " realizations", held,
                       found->conf->precision > 0 ? "at least " : "", found->wanted);
}

static void print_point(const coverage *found, size_t p, FILE *out)
{
    enum { SHOWN_RANGES = 5 };
    const point_coverage *at = &found->points[p];
    const grid_point point = grid_point_at(found->conf, p);
    char *place = point_describe(found->conf, &point);
    fprintf(out, "  %s: %" PRIu32 " of %" PRIu32 " missing: ", place, at->missing, at->wanted);
    free(place);
    size_t shown = 0;
    for (uint32_t r = 0; r < at->target && shown <= SHOWN_RANGES; r++) {
        if (!coverage_lacks(found, p, r))
            continue;
        const uint32_t first = r;
        while (coverage_lacks(found, p, r + 1))
            r++;
        fputs(shown ? ", " : "", out);
        if (shown++ == SHOWN_RANGES)
            fputs("...", out);
        else if (r > first)
            fprintf(out, "%" PRIu32 "-%" PRIu32, first, r);
        else
            fprintf(out, "%" PRIu32, r);
    }
    fputc('\n', out);
}

void coverage_print_missing(const coverage *found, FILE *out)
{
    enum { SHOWN_POINTS = 20 };
    size_t count = 0;
    for (size_t p = 0; p < found->point_count; p++)
        if (found->points[p].missing && count++ < SHOWN_POINTS)
            print_point(found, p, out);
    if (count > SHOWN_POINTS)
        fprintf(out, "  and %zu more grid points\n", count - SHOWN_POINTS);
}

void coverage_print_surplus(const coverage *found, FILE *out)
{
    if (found->surplus)
        fprintf(out,
                "note: it also keeps %" PRIu64 " realizations that this config does not ask for\n",
                found->surplus);
}

void coverage_print_warnings(const coverage *found, FILE *out)
{
    if (found->failed)
        fprintf(out, "warning: %" PRIu64 " solves failed; 'wptsim summary' shows where\n",
                found->failed);
    if (found->capped)
        fprintf(out,
                "warning: %zu of %zu grid points reached the cap of %" PRIu32
                " realizations (run.max_realizations) before run.precision\n",
                found->capped, found->point_count, found->conf->max_realizations);
}
