#include "sim/summary/summary.h"

#include "sim/store/gather.h"
#include "sim/util/memory.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void tally_add(tally *counted, double power_mw, double multi_beam_mw)
{
    if (isnan(power_mw))
        counted->failed++;
    else
        moments_add(&counted->power_mw, power_mw);
    gain_add(&counted->gain, power_mw, multi_beam_mw);
}

double tally_mean_mw(const tally *counted)
{
    return counted->power_mw.count ? counted->power_mw.mean : NAN;
}

/* A bound that has reached the limit proves that no schedule meets the demand. */
static void count_powers(const record *row, const roster *schemes, point_summary *at)
{
    const double multi_beam_w = row->schemes[WPT_MULTI_BEAM].power_w, bound_w = row->power_bound_w;
    for (scheme_id scheme = 0; scheme < roster_end(schemes); scheme++) {
        if (!wpt_succeeded(row->schemes[scheme].status))
            continue;
        demand_add(&at->schemes[scheme].demand, row->schemes[scheme].power_w, multi_beam_w);
        gap_add(&at->schemes[scheme].gap, bound_w, row->schemes[scheme].power_w);
    }
    if (!isnan(bound_w))
        demand_add(&at->bound.demand, bound_w < point_budget_w(&row->point) ? bound_w : NAN,
                   multi_beam_w);
}

static void count_record(const record *row, size_t point, void *context)
{
    const summary *report = context;
    point_summary *at = &report->points[point];
    const double multi_beam_mw = row->schemes[WPT_MULTI_BEAM].min_dc_mw;
    const double bound_mw = record_bound_mw(row);
    const bool has_demand = config_has_demand(report->conf);
    at->realizations++;
    if (has_demand)
        count_powers(row, report->schemes, at);
    for (scheme_id scheme = 0; scheme < roster_end(report->schemes); scheme++) {
        if (!record_has(row, scheme))
            continue;
        const scheme_values *values = &row->schemes[scheme];
        tally *counted = &at->schemes[scheme];
        tally_add(counted, values->min_dc_mw, multi_beam_mw);
        if (!has_demand)
            gap_add(&counted->gap, values->min_dc_mw, bound_mw);
        counted->inaccurate += values->status == WPT_INACCURATE;
        counted->above_bound += record_beats_bound(row, scheme);
        counted->iterations += values->iterations;
        counted->fallbacks += values->fallbacks;
    }
    /* Under a demand this bound is at the limit on the power, and multi-beam is not. */
    if (!isnan(bound_mw) || !point_skips_bound(&at->point))
        tally_add(&at->bound, bound_mw, has_demand ? NAN : multi_beam_mw);
}

static void choose_keys(summary *report)
{
    const result *stored = report->stored;
    report->keys = allocate(stored->dimension_count, sizeof(config_axis *));
    for (size_t d = 0; d < stored->dimension_count; d++)
        if (stored->dimensions[d].is_headline)
            report->keys[report->key_count++] = &stored->dimensions[d];
    for (const config_axis *axis = stored->dimensions;
         axis < stored->dimensions + stored->dimension_count; axis++)
        if (!axis->is_headline && (axis->list.count > 1 || strcmp(axis->key, "system.demand") == 0))
            report->keys[report->key_count++] = axis;
}

static void print_notes(const summary *report)
{
    const coverage *held = &report->held;
    if (report->unfinished)
        fprintf(stderr, "%s: %s\n", report->path, report->unfinished);
    for (scheme_id s = 0; s < roster_end(report->schemes); s++)
        if (roster_has(report->schemes, s) && held->records_with[s] < held->records_for[s])
            fprintf(stderr,
                    "%s: %s has %" PRIu64 " of the %" PRIu64 " realizations; its mean is over "
                    "those, and its gain and gap pair only those\n",
                    report->path, report->schemes->names[s], held->records_with[s],
                    held->records_for[s]);
    size_t unbounded = 0;
    for (size_t i = 0; i < report->point_count; i++)
        unbounded += tally_count(&report->points[i].bound) < report->points[i].realizations;
    if (unbounded)
        fprintf(stderr,
                "%s: the upper bound is left out at %zu large grid point%s, where it is slow; add "
                "multi-beam to run.schemes to have it\n",
                report->path, unbounded, unbounded == 1 ? "" : "s");
}

bool summary_open(summary *report, const char *path, failure *why)
{
    *report = (summary){.path = path, .stored = result_open(path, why)};
    if (!report->stored)
        return false;
    report->conf = result_config(report->stored);
    report->schemes = &report->stored->holds.schemes;
    choose_keys(report);
    report->point_count = result_point_count(report->stored);
    report->points = allocate(report->point_count, sizeof *report->points);
    for (size_t i = 0; i < report->point_count; i++)
        report->points[i] = (point_summary){.index = i, .point = *result_point(report->stored, i)};
    if (!coverage_find_visiting(&report->held, report->stored, result_manifest(report->stored),
                                count_record, report, why))
        return false;
    report->unfinished = coverage_note(&report->held);
    print_notes(report);
    return true;
}

bool summary_check(const summary *report, failure *why)
{
    if (coverage_check_bounds(&report->held, why))
        return true;
    failure_prefix(why, "%s", report->path);
    return false;
}

void summary_close(summary *report)
{
    coverage_free(&report->held);
    result_close(report->stored);
    free(report->unfinished);
    free(report->points);
    free(report->keys);
}
