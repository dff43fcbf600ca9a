#include "sim/summary/summary.h"

#include "sim/store/coverage.h"
#include "sim/util/memory.h"

#include <math.h>
#include <stdlib.h>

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

static void count_record(const record *row, size_t point, void *context)
{
    const summary *report = context;
    const config *conf = report->conf;
    point_summary *at = &report->points[point];
    const double multi_beam_mw =
        conf->schemes[WPT_MULTI_BEAM] ? row->schemes[WPT_MULTI_BEAM].min_dc_mw : NAN;
    const double certified_mw = conf->certify_gap > 0 ? row->certified_bound_mw : NAN;
    const double bound_mw = fmin(row->upper_bound_mw, certified_mw);
    at->realizations++;
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++) {
        if (!conf->schemes[scheme])
            continue;
        const scheme_values *values = &row->schemes[scheme];
        tally *counted = &at->schemes[scheme];
        tally_add(counted, values->min_dc_mw, multi_beam_mw);
        gap_add(&counted->gap, values->min_dc_mw, bound_mw);
        counted->inaccurate += values->status == WPT_INACCURATE;
        counted->iterations += values->iterations;
        counted->fallbacks += values->fallbacks;
    }
    if (!point_skips_bound(conf, &at->point))
        tally_add(&at->bound, bound_mw, multi_beam_mw);
}

static void choose_keys(summary *report)
{
    report->keys[report->key_count++] = AXIS_ANTENNAS;
    report->keys[report->key_count++] = AXIS_RECEIVERS;
    report->keys[report->key_count++] = AXIS_POWER_DBM;
    for (axis_id axis = AXIS_RECEIVERS + 1; axis < AXIS_POWER_DBM; axis++)
        if (result_sweeps(report->stored, axis))
            report->keys[report->key_count++] = axis;
}

bool summary_open(summary *report, const char *path, failure *why)
{
    *report = (summary){.path = path, .stored = result_open(path, why)};
    if (!report->stored)
        return false;
    report->conf = result_config(report->stored);
    choose_keys(report);
    report->point_count = result_point_count(report->stored);
    report->points = allocate(report->point_count, sizeof *report->points);
    for (size_t i = 0; i < report->point_count; i++)
        report->points[i] = (point_summary){.index = i, .point = *result_point(report->stored, i)};
    coverage found;
    const bool read = coverage_find_visiting(
        &found, report->stored, result_manifest(report->stored), count_record, report, why);
    if (read && (report->unfinished = coverage_note(&found)))
        fprintf(stderr, "%s: %s\n", path, report->unfinished);
    coverage_free(&found);
    return read;
}

void summary_close(summary *report)
{
    result_close(report->stored);
    free(report->unfinished);
    free(report->points);
}
