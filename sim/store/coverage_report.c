#include "sim/store/coverage.h"

#include "sim/util/memory.h"

#include <inttypes.h>
#include <stdlib.h>

char *coverage_note(const coverage *found)
{
    const uint64_t held = found->wanted - found->missing;
    if (found->asked->shard.count > 1)
        return format_text("%sshard %" PRIu32 "/%" PRIu32 " alone: %" PRIu64 " of its %" PRIu64
                           " realizations; merge the shards for the whole run",
                           found->missing ? "unfinished " : "", found->asked->shard.index,
                           found->asked->shard.count, held, found->wanted);
    if (!found->missing)
        return NULL;
    return format_text("unfinished: %" PRIu64 " of %s%" PRIu64 " realizations", held,
                       found->is_open_ended ? "at least " : "", found->wanted);
}

static void print_point(const coverage *found, size_t p, FILE *out)
{
    enum { SHOWN_RANGES = 5 };
    const point_coverage *at = &found->points[p];
    const grid_point point = coverage_point(found, p);
    char *place = point_describe(&point);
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
    coverage_print_partial(found, out);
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
    const point_coverage *capped = found->points;
    while (found->capped && !capped->capped)
        capped++;
    if (found->capped)
        fprintf(out,
                "warning: %zu of %zu grid points reached the cap of %" PRIu32
                " realizations (run.max_realizations) before run.precision; a mean of 0 "
                "never counts as precise\n",
                found->capped, found->point_count, capped->conf->max_realizations);
}

void coverage_print_partial(const coverage *found, FILE *out)
{
    if (!found->partial)
        return;
    fprintf(out, "  %" PRIu64 " saved realizations lack only", found->partial);
    const char *separator = " ";
    for (scheme_id s = 0; s < MAX_SCHEMES; s++)
        if (found->lacks_scheme[s]) {
            fprintf(out, "%s%s", separator, found->schemes.names[s]);
            separator = ", ";
        }
    fputc('\n', out);
}

bool coverage_check_bounds(const coverage *found, failure *why)
{
    return !found->above_bound ||
           fail_run(why,
                    "contradiction: %" PRIu64 " of the values exceed their proven bound, first %s. "
                    "One of the two is wrong, so trust neither; 'wptsim verify' checks both",
                    found->above_bound, found->first_above_bound);
}
