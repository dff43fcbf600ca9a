#include "sim/summary/draws.h"

#include <stdlib.h>

static void make_room(draws *drawn)
{
    drawn->room = 2 * drawn->room + 16;
    drawn->realization = reallocate(drawn->realization, drawn->room, sizeof(uint32_t));
    for (size_t place = 0; place <= draws_baseline(drawn->report); place++) {
        drawn->has_failed[place] = reallocate(drawn->has_failed[place], drawn->room, sizeof(bool));
        for (series_kind kind = 0; kind < SERIES_KINDS; kind++)
            drawn->values[kind][place] =
                reallocate(drawn->values[kind][place], drawn->room, sizeof(double));
    }
}

static double measure_scheme(const metric *measure, const stored_draw *one, scheme_id scheme)
{
    return metric_applies(measure, &one->layout->point) ? measure->of_scheme(one, scheme) : NAN;
}

static double measure_bound(const metric *measure, const stored_draw *one)
{
    return metric_is_bounded(measure, &one->layout->point) ? measure->bound(one) : NAN;
}

static void collect_scheme(draws *drawn, const stored_draw *one, size_t place, scheme_id scheme)
{
    if (scheme == MAX_SCHEMES || !record_has(one->row, scheme))
        return;
    const scheme_values *values = &one->row->schemes[scheme];
    const bool has_failed = !wpt_succeeded(values->status);
    tally *counted = &drawn->counts[place];
    counted->realizations++;
    counted->failed += has_failed;
    counted->inaccurate += values->status == WPT_INACCURATE;
    counted->above_bound += record_beats_bound(one->row, scheme);
    counted->iterations += values->iterations;
    counted->fallbacks += values->fallbacks;
    drawn->has_failed[place][drawn->count] = has_failed;
    if (has_failed)
        return;
    const bool is_substitute = values->winner != NO_CODE && values->winner != scheme;
    counted->substituted += is_substitute;
    drawn->values[IS_SUBSTITUTE][place][drawn->count] = is_substitute;
    drawn->values[IN_METRIC][place][drawn->count] = measure_scheme(drawn->measure, one, scheme);
    drawn->values[IN_MIN_DC][place][drawn->count] = values->min_dc_mw;
    drawn->values[IN_POWER][place][drawn->count] = measure_scheme(LEAST_POWER, one, scheme);
    drawn->values[IN_OWN_MIN_DC][place][drawn->count] = values->own_min_dc_mw;
}

static void collect_bound(draws *drawn, const stored_draw *one, size_t place)
{
    const double bound_mw = record_bound_mw(one->row);
    if (!isnan(bound_mw) || !point_skips_bound(&one->layout->point)) {
        drawn->counts[place].realizations++;
        drawn->counts[place].failed += isnan(bound_mw) != 0;
    }
    drawn->values[IN_METRIC][place][drawn->count] = measure_bound(drawn->measure, one);
    drawn->values[IN_MIN_DC][place][drawn->count] = bound_mw;
    drawn->values[IN_POWER][place][drawn->count] = measure_bound(LEAST_POWER, one);
}

record_depth draws_start(draws *drawn, const summary *report, const metric *measure)
{
    *drawn = (draws){.report = report, .measure = measure};
    make_room(drawn);
    return measure->depth > RECORD_ORIGINS ? measure->depth : RECORD_ORIGINS;
}

void draws_add(draws *drawn, const record *row, const record_layout *layout)
{
    const summary *report = drawn->report;
    if (drawn->count == drawn->room)
        make_room(drawn);
    drawn->realization[drawn->count] = row->realization;
    for (size_t place = 0; place <= draws_baseline(report); place++) {
        drawn->has_failed[place][drawn->count] = false;
        for (series_kind kind = 0; kind < SERIES_KINDS; kind++)
            drawn->values[kind][place][drawn->count] = NAN;
    }
    const stored_draw one = {row, layout, report->parameter};
    for (size_t place = 0; place < report->scheme_count; place++)
        collect_scheme(drawn, &one, place, report->schemes[place].id);
    collect_bound(drawn, &one, summary_bound(report));
    collect_scheme(drawn, &one, draws_baseline(report), report->baseline_id);
    drawn->count++;
}

/* A scheme that always fails has no value to flatter, and must not leave the others without any. */
void draws_finish(draws *drawn)
{
    drawn->is_dropped = allocate(drawn->count, sizeof(bool));
    for (size_t place = 0; place < drawn->report->scheme_count; place++)
        if (drawn->counts[place].failed < drawn->counts[place].realizations)
            for (size_t i = 0; i < drawn->count; i++)
                drawn->is_dropped[i] |= drawn->has_failed[place][i];
}

static bool collect(const record *row, const record_layout *layout, void *drawn, failure *why)
{
    (void)why;
    draws_add(drawn, row, layout);
    return true;
}

bool draws_read(draws *drawn, const summary *report, size_t point, const metric *measure,
                failure *why)
{
    const record_depth depth = draws_start(drawn, report, measure);
    const bool read = result_scan(report->stored, point, depth, collect, drawn, why);
    draws_finish(drawn);
    return read;
}

void draws_free(draws *drawn)
{
    free(drawn->realization);
    free(drawn->is_dropped);
    for (size_t place = 0; place < DRAW_PLACES; place++) {
        free(drawn->has_failed[place]);
        for (series_kind kind = 0; kind < SERIES_KINDS; kind++)
            free(drawn->values[kind][place]);
    }
    *drawn = (draws){0};
}

double *draws_compared(const draws *drawn, series_kind kind, size_t place)
{
    double *values = allocate(drawn->count, sizeof *values);
    for (size_t i = 0; i < drawn->count; i++)
        values[i] = drawn->is_dropped[i] ? NAN : drawn->values[kind][place][i];
    return values;
}

double *draws_paired(const draws *drawn, const draws *other, series_kind kind, size_t place)
{
    double *values = allocate(drawn->count, sizeof *values);
    for (size_t i = 0, j = 0; i < drawn->count; i++) {
        while (j < other->count && other->realization[j] < drawn->realization[i])
            j++;
        const bool is_shared = j < other->count && other->realization[j] == drawn->realization[i];
        values[i] = is_shared ? other->values[kind][place][j] : NAN;
    }
    return values;
}
