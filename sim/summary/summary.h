/* The statistics of a result, for each grid point and scheme. Tables and figures show only what is
 * here, so a summary that is read back from its CSV table can be drawn too. */
#ifndef SIM_SUMMARY_SUMMARY_H
#define SIM_SUMMARY_SUMMARY_H

#include "sim/store/coverage.h"
#include "sim/summary/estimate.h"
#include "sim/summary/metric.h"
#include "sim/util/pool.h"

/* A scheme's mean and gain in one metric, over all of its own draws. */
typedef struct {
    estimate mean;     /* of the finite values */
    estimate gain_pct; /* over the baseline; above 0 is better, whatever the metric */
    size_t unmet;      /* the infinite values */
} plain_statistics;

/* A curve that belongs to one scheme at one point: a distribution, or a mean for each receiver. */
typedef struct {
    double x;
    estimate y;
} profile_point;

/* One scheme at one point, or the bound there. */
typedef struct {
    bool is_absent;      /* the point's case does not have the scheme */
    size_t realizations; /* failed ones included */
    size_t failed, inaccurate, above_bound;
    size_t substituted; /* draws in which another scheme's schedule stood in */
    uint64_t iterations, fallbacks;

    /* The point's metric, over the draws in which no scheme of the summary failed. */
    estimate value; /* the mean, or the median if the metric may be infinite */
    estimate mean;  /* infinite if any draw is */
    estimate gain_pct;
    size_t unmet;
    double own_gain_pct; /* without the schedules that stood in; NaN if that is not known */
    double borrowed_pct; /* the points of the gain that those schedules bring */
    double value_of_all; /* with the draws in which other schemes failed */

    plain_statistics min_dc_mw, power_w;
    double median_power_w; /* a draw that is unmet or failed counts as infinite */
    double min_energy_mj;
    size_t gap_count; /* the proven gaps are those of the metric for which the schemes compete */
    double mean_gap_pct, worst_gap_pct;

    size_t profile_count;
    profile_point *profile;
} tally;

#define NO_INDEX SIZE_MAX

typedef struct {
    size_t index;            /* in the result */
    const grid_point *point; /* NULL if the summary was read from a table */
    double *at;              /* a value for each key: NaN where the point's case lacks the key */
    size_t baseline;         /* the point in the result that gains are over, or NO_INDEX */
    const metric *measure;
    size_t realizations; /* failed ones included */
    size_t dropped;      /* of those, the ones in which a scheme failed */
    bool baseline_is_zero;
    tally *schemes; /* in the order of the summary's, and then the bound */
} point_summary;

typedef struct {
    scheme_id id; /* a wpt_scheme if it is built in */
    const char *name;
    const char *label;
} summary_scheme;

/* The user's own text for a scheme, a case or the bound. */
typedef struct {
    const char *name, *text;
} custom_label;

typedef struct {
    pool memory;
    const char *path;
    result *stored; /* NULL if the summary was read from a table */
    config *defaults;
    coverage held;
    const char *unfinished; /* a sentence, or NULL */

    const metric *measure; /* as asked for; NULL leaves each point its own */
    double parameter;      /* of that metric */
    const char *baseline;  /* "multi-beam" or "case=NAME"; NULL if there is none */
    scheme_id baseline_id; /* MAX_SCHEMES: each scheme has itself, at another point */
    size_t label_count;
    custom_label *labels;
    bool has_chosen_baseline, has_chosen_schemes;
    bool labels_are_tex;
    bool has_demand;                             /* at any point */
    bool has_only_means, has_only_distributions; /* what a table may lack */

    size_t key_count;
    config_axis *keys; /* antennas, receivers, power, any demand, and what else is swept */
    size_t scheme_count;
    summary_scheme schemes[MAX_SCHEMES];
    size_t bound_place; /* the bound is listed before this scheme; NO_INDEX leaves it out */
    size_t point_count;
    point_summary *points; /* ascending */
} summary;

typedef struct {
    size_t count;
    const char **items;
} text_list;

/* In the user's words; zeros ask for the defaults. */
typedef struct {
    const char *metric;
    const char *parameter; /* the value of the metric's option */
    const char *baseline;
    const char *schemes;
    text_list where;  /* each KEY=VALUES */
    text_list labels; /* each NAME=TEXT */
    bool labels_are_tex;
    bool has_demand;                             /* at any point */
    bool has_only_means, has_only_distributions; /* what a table may lack */
    bool takes_table; /* a name that ends in .csv is then a summary's table */
} summary_request;

/* Of a table it reads what figures need. Says on stderr if a result is unfinished, or lacks a
 * scheme or the bound in places. Close it after a failure too. */
bool summary_open(summary *report, const char *path, const summary_request *request, failure *why);
void summary_close(summary *report);

/* Fails if any value lies above its proven bound. Call it last, so that the output shows where. */
bool summary_check(const summary *report, failure *why);

/* Whether an empty config gives a key this value. */
bool summary_is_default(const summary *report, size_t key, double value);

/* A scheme's place among the summary's, or NO_INDEX. */
size_t summary_place(const summary *report, scheme_id scheme);

/* The place of the bound in a point's tallies. */
static inline size_t summary_bound(const summary *report)
{
    return report->scheme_count;
}

/* The places of the schemes and the bound as they are listed, and their number. */
size_t summary_order(const summary *report, size_t places[MAX_SCHEMES + 1]);

/* The metric of all the points. Fails if they differ. */
bool summary_metric(const summary *report, const metric **measure, failure *why);

#endif
