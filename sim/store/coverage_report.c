#include "sim/store/coverage.h"

#include "sim/util/memory.h"

#include <inttypes.h>
#include <stdlib.h>

char *coverage_note(const coverage *cover)
{
    const uint64_t held = cover->wanted - cover->missing;
    if (cover->asked->shard.count > 1)
        return format_text("%sshard %" PRIu32 "/%" PRIu32 " alone: %" PRIu64 " of its %" PRIu64
                           " realizations; merge the shards for the whole run",
                           cover->missing ? "unfinished " : "", cover->asked->shard.index,
                           cover->asked->shard.count, held, cover->wanted);
    if (!cover->missing)
        return NULL;
    return format_text("unfinished: %" PRIu64 " of %s%" PRIu64 " realizations", held,
                       cover->is_open_ended ? "at least " : "", cover->wanted);
}

static void print_point(const coverage *cover, size_t p, FILE *out)
{
    enum { SHOWN_RANGES = 5 };
    const point_coverage *at = &cover->points[p];
    const grid_point point = coverage_point(cover, p);
    char *place = point_describe(&point);
    fprintf(out, "  %s: %" PRIu32 " of %" PRIu32 " missing: ", place, at->missing, at->wanted);
    free(place);
    size_t shown = 0;
    for (uint32_t r = 0; r < at->target && shown <= SHOWN_RANGES; r++) {
        if (!coverage_lacks(cover, p, r))
            continue;
        const uint32_t first = r;
        while (coverage_lacks(cover, p, r + 1))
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

void coverage_print_missing(const coverage *cover, FILE *out)
{
    enum { SHOWN_POINTS = 20 };
    size_t count = 0;
    coverage_print_partial(cover, out);
    for (size_t p = 0; p < cover->point_count; p++)
        if (cover->points[p].missing && count++ < SHOWN_POINTS)
            print_point(cover, p, out);
    if (count > SHOWN_POINTS)
        fprintf(out, "  and %zu more grid points\n", count - SHOWN_POINTS);
}

void coverage_print_surplus(const coverage *cover, FILE *out)
{
    if (cover->surplus)
        fprintf(out,
                "note: it also keeps %" PRIu64 " realizations that this config does not ask for\n",
                cover->surplus);
}

void coverage_print_warnings(const coverage *cover, FILE *out)
{
    if (cover->failed)
        fprintf(out, "warning: %" PRIu64 " solves failed; 'wptsim summary' shows where\n",
                cover->failed);
    const point_coverage *capped = cover->points;
    while (cover->capped && !capped->capped)
        capped++;
    if (cover->capped)
        fprintf(out,
                "warning: %zu of %zu grid points reached the cap of %" PRIu32
                " realizations (run.max_realizations) before run.precision; a mean of 0 "
                "never counts as precise\n",
                cover->capped, cover->point_count, capped->conf->max_realizations);
}

void coverage_print_partial(const coverage *cover, FILE *out)
{
    if (!cover->partial)
        return;
    fprintf(out, "  %" PRIu64 " saved realizations lack only", cover->partial);
    const char *separator = " ";
    for (scheme_id s = 0; s < MAX_SCHEMES; s++)
        if (cover->lacks_scheme[s]) {
            fprintf(out, "%s%s", separator, cover->schemes.names[s]);
            separator = ", ";
        }
    fputc('\n', out);
}

bool coverage_check_bounds(const coverage *cover, failure *why)
{
    return !cover->above_bound ||
           fail_run(why,
                    "contradiction: %" PRIu64 " of the values exceed their proven bound, first %s. "
                    "One of the two is wrong, so trust neither; 'wptsim verify' checks both",
                    cover->above_bound, cover->first_above_bound);
}
