#include "sim/summary/tally.h"

#include "sim/scene/scene.h"
#include "sim/summary/draws.h"
#include "sim/summary/gap.h"

#include <stdlib.h>

/* Dropped draws that move a value by this share of its half-width cost its interval about 3 of its
 * 95 points. */
static const double HARMLESS_SHIFT = 0.25;

/* A scheme or the bound at a point, with what its gain is over. */
typedef struct {
    const point_summary *at;
    const draws *drawn, *base;
    size_t place, base_place;
    bool is_bound;
} comparison;

tally tally_empty(void)
{
    const plain_statistics none = {NO_ESTIMATE, NO_ESTIMATE, 0};
    return (tally){.value = NO_ESTIMATE,
                   .mean = NO_ESTIMATE,
                   .gain_pct = NO_ESTIMATE,
                   .own_gain_pct = NAN,
                   .borrowed_pct = NAN,
                   .value_of_all = NAN,
                   .min_dc_mw = none,
                   .power_w = none,
                   .median_power_w = NAN,
                   .min_energy_mj = NAN,
                   .mean_gap_pct = NAN,
                   .worst_gap_pct = NAN};
}

static size_t count_infinite(const double *values, size_t count)
{
    size_t infinite = 0;
    for (size_t i = 0; i < count; i++)
        infinite += isinf(values[i]) != 0;
    return infinite;
}

static estimate typical_value(const metric *measure, const double *values, size_t count)
{
    return (measure->may_be_infinite ? estimate_median : estimate_mean)(values, count);
}

/* A gain is biased if it leaves out draws in which only one of the two met its goal, or failed. */
static estimate gain_over_baseline(const comparison *pair, const metric *measure, series_kind kind,
                                   const double *values)
{
    const size_t count = pair->drawn->count;
    double *base = draws_paired(pair->drawn, pair->base, kind, pair->base_place);
    estimate gain = measure->lower_is_better ? estimate_gain_pct(base, values, count)
                                             : estimate_gain_pct(values, base, count);
    bool is_biased = !pair->is_bound && pair->drawn->counts[pair->place].failed;
    is_biased |= pair->base->counts[pair->base_place].failed > 0;
    for (size_t i = 0; i < count; i++)
        is_biased |= !isnan(values[i] + base[i]) && !isinf(values[i]) != !isinf(base[i]);
    if (pair->drawn == pair->base && pair->place == pair->base_place)
        gain.draws_needed = 0;
    else if (is_biased)
        gain.draws_needed = INFINITY;
    free(base);
    return gain;
}

static plain_statistics find_plain(const comparison *pair, const metric *measure, series_kind kind)
{
    const double *values = pair->drawn->values[kind][pair->place];
    const size_t count = pair->drawn->count;
    const bool has_gain = !pair->is_bound || metric_is_bounded(measure, pair->at->point);
    return (plain_statistics){estimate_mean(values, count),
                              has_gain ? gain_over_baseline(pair, measure, kind, values)
                                       : NO_ESTIMATE,
                              count_infinite(values, count)};
}

static double median_power_w(const draws *drawn, size_t place)
{
    double *power_w = allocate(drawn->count, sizeof *power_w);
    for (size_t i = 0; i < drawn->count; i++)
        power_w[i] = drawn->has_failed[place][i] ? INFINITY : drawn->values[IN_POWER][place][i];
    const double median_w = estimate_median(power_w, drawn->count).value;
    free(power_w);
    return median_w;
}

static void find_gaps(const comparison *pair, size_t bound_place, tally *counted)
{
    const bool of_power = point_has_demand(pair->at->point);
    double *const *values = pair->drawn->values[of_power ? IN_POWER : IN_MIN_DC];
    proven_gap gap = {0};
    for (size_t i = 0; i < pair->drawn->count; i++) {
        const double value = values[pair->place][i], bound = values[bound_place][i];
        if (!isinf(value))
            gap_add(&gap, of_power ? bound : value, of_power ? value : bound);
    }
    counted->gap_count = gap.count;
    counted->mean_gap_pct = gap_mean_pct(&gap);
    counted->worst_gap_pct = gap_worst_pct(&gap);
}

/* A method's own value is comparable only as the true minimum DC power at the full power. */
static double own_gain_pct(const comparison *pair)
{
    const grid_point *point = pair->at->point;
    if (pair->at->measure != MIN_DC_POWER || point_has_demand(point) ||
        scene_has_estimates(point->conf))
        return NAN;
    double *own_mw = draws_compared(pair->drawn, IN_OWN_MIN_DC, pair->place);
    const double gain_pct = gain_over_baseline(pair, MIN_DC_POWER, IN_MIN_DC, own_mw).value;
    free(own_mw);
    return gain_pct;
}

/* Without own values, it is the gain of the draws in which a schedule stood in. */
static double borrowed_pct(const comparison *pair, const tally *counted)
{
    if (!counted->substituted || !isnan(counted->own_gain_pct))
        return counted->gain_pct.value - counted->own_gain_pct;
    double *values = draws_compared(pair->drawn, IN_METRIC, pair->place);
    double *base = draws_paired(pair->drawn, pair->base, IN_METRIC, pair->base_place);
    for (size_t i = 0; i < pair->drawn->count; i++)
        if (pair->drawn->values[IS_SUBSTITUTE][pair->place][i] > 0 && isfinite(values[i]))
            values[i] = base[i];
    const estimate without = gain_over_baseline(pair, pair->at->measure, IN_METRIC, values);
    free(base);
    free(values);
    return counted->gain_pct.value - without.value;
}

/* Failures may pick their draws, so they bias the scheme that fails. The others have values for the
 * dropped draws, which show whether they are biased too. */
static void find_compared(const comparison *pair, tally *counted)
{
    const metric *measure = pair->at->measure;
    const double *all = pair->drawn->values[IN_METRIC][pair->place];
    const size_t count = pair->drawn->count;
    double *values = draws_compared(pair->drawn, IN_METRIC, pair->place);
    counted->value = typical_value(measure, values, count);
    counted->gain_pct = gain_over_baseline(pair, measure, IN_METRIC, values);
    counted->unmet = count_infinite(values, count);
    counted->mean = estimate_mean(values, count);
    free(values);
    if (counted->unmet)
        counted->mean = (estimate){INFINITY, NAN, NAN, NAN, .count = counted->value.count};
    if (isinf(counted->value.value))
        counted->gain_pct = NO_ESTIMATE;

    counted->value_of_all = typical_value(measure, all, count).value;
    const double gain_of_all_pct = gain_over_baseline(pair, measure, IN_METRIC, all).value;
    if ((counted->failed && !pair->is_bound) ||
        fabs(counted->value.value - counted->value_of_all) > HARMLESS_SHIFT * counted->value.ci95)
        counted->value.draws_needed = counted->mean.draws_needed = INFINITY;
    if (fabs(counted->gain_pct.value - gain_of_all_pct) > HARMLESS_SHIFT * counted->gain_pct.ci95)
        counted->gain_pct.draws_needed = INFINITY;
}

static tally tally_of(const comparison *pair, size_t bound_place)
{
    tally counted = pair->drawn->counts[pair->place];
    find_compared(pair, &counted);
    counted.min_dc_mw = find_plain(pair, MIN_DC_POWER, IN_MIN_DC);
    counted.power_w = find_plain(pair, LEAST_POWER, IN_POWER);
    counted.median_power_w =
        point_has_demand(pair->at->point) ? median_power_w(pair->drawn, pair->place) : NAN;
    counted.min_energy_mj = counted.min_dc_mw.mean.value * pair->at->point->duration_s;
    counted.own_gain_pct = own_gain_pct(pair);
    counted.borrowed_pct = borrowed_pct(pair, &counted);
    find_gaps(pair, bound_place, &counted);
    return counted;
}

/* Where a gain is over the same scheme in another case, the bound has none: two bounds do not
 * bound a ratio. The baseline's own place then holds no values. */
static size_t baseline_place(const summary *report, size_t place)
{
    if (report->baseline_id == MAX_SCHEMES)
        return place == summary_bound(report) ? draws_baseline(report) : place;
    const size_t listed = summary_place(report, report->baseline_id);
    return listed == NO_INDEX ? draws_baseline(report) : listed;
}

static void tally_draws(summary *report, point_summary *at, const draws *drawn, const draws *base)
{
    const size_t bound = summary_bound(report);
    at->realizations = drawn->count;
    for (size_t i = 0; i < drawn->count; i++)
        at->dropped += drawn->is_dropped[i];
    at->schemes = pool_allocate(&report->memory, bound + 1, sizeof *at->schemes);
    for (size_t place = 0; place <= bound; place++) {
        const comparison pair = {
            at, drawn, base, place, baseline_place(report, place), .is_bound = place == bound};
        at->schemes[place] = tally_of(&pair, bound);
        const estimate *gain = &at->schemes[place].gain_pct;
        at->baseline_is_zero |=
            gain->count > 0 && isnan(gain->value) && !at->measure->lower_is_better;
    }
}

typedef struct {
    summary *report;
    size_t next; /* among the summary's points */
    draws drawn; /* of the point that is being read, if it is one of those */
} tally_pass;

static point_summary *wanted_point(const tally_pass *pass, size_t point)
{
    const summary *report = pass->report;
    const bool is_wanted =
        pass->next < report->point_count && report->points[pass->next].index == point;
    return is_wanted ? &report->points[pass->next] : NULL;
}

static record_depth start_point(size_t point, void *context)
{
    tally_pass *pass = context;
    const point_summary *at = wanted_point(pass, point);
    return at ? draws_start(&pass->drawn, pass->report, at->measure) : RECORD_BRIEF;
}

static void visit(const record *row, const record_layout *layout, size_t point, void *context)
{
    tally_pass *pass = context;
    if (wanted_point(pass, point))
        draws_add(&pass->drawn, row, layout);
}

static bool end_point(size_t point, void *context, failure *why)
{
    tally_pass *pass = context;
    point_summary *at = wanted_point(pass, point);
    if (!at)
        return true;
    pass->next++;
    draws_finish(&pass->drawn);
    draws other = {0};
    const bool is_own_base = at->baseline == at->index;
    const bool read = is_own_base || at->baseline == NO_INDEX ||
                      draws_read(&other, pass->report, at->baseline, at->measure, why);
    if (read)
        tally_draws(pass->report, at, &pass->drawn, is_own_base ? &pass->drawn : &other);
    draws_free(&other);
    draws_free(&pass->drawn);
    return read;
}

bool tally_points(summary *report, failure *why)
{
    tally_pass pass = {.report = report};
    const coverage_visitor visitor = {start_point, visit, end_point, &pass};
    const bool read = coverage_find_visiting(&report->held, report->stored,
                                             result_manifest(report->stored), &visitor, why);
    draws_free(&pass.drawn);
    return read;
}
