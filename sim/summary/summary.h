/* The statistics of a result, for each grid point and scheme. */
#ifndef SIM_SUMMARY_SUMMARY_H
#define SIM_SUMMARY_SUMMARY_H

#include "sim/store/coverage.h"
#include "sim/summary/demand.h"
#include "sim/summary/gap.h"

/* One quantity over a point's realizations. Failures are counted and stay out of the means. */
typedef struct {
    moments power_mw;
    paired_gain gain; /* over multi-beam */
    demand_tally demand;
    proven_gap gap; /* of the value; under a demand, of the power */
    size_t failed;
    size_t inaccurate;
    size_t above_bound;
    uint64_t iterations;
    uint64_t fallbacks;
} tally;

typedef struct {
    size_t index; /* in the result */
    grid_point point;
    size_t realizations;        /* failed ones included */
    tally schemes[MAX_SCHEMES]; /* each over the realizations that have it */
    tally bound;                /* each realization's tightest; empty where point_skips_bound */
} point_summary;

typedef struct {
    const char *path;
    result *stored;
    const config *conf;
    const roster *schemes;
    coverage held;
    char *unfinished; /* a sentence, or NULL */
    size_t key_count;
    const config_axis **keys; /* antennas, receivers, power, any demand, and what else is swept */
    size_t point_count;
    point_summary *points; /* ascending */
} summary;

/* Says on stderr if the result is unfinished, or lacks a scheme or the bound in places.
 * Close it after a failure too. */
bool summary_open(summary *report, const char *path, failure *why);
void summary_close(summary *report);

/* Fails if any value lies above its proven bound. Call it last, so that the output shows where. */
bool summary_check(const summary *report, failure *why);

/* NaN stands for a failed solve. */
void tally_add(tally *counted, double power_mw, double multi_beam_mw);

/* Failed ones included. */
static inline size_t tally_count(const tally *counted)
{
    return counted->power_mw.count + counted->failed;
}

/* NaN if nothing was counted. */
double tally_mean_mw(const tally *counted);

/* Under a demand, a point's rows of the table. */
void summary_print_powers(const summary *report, const point_summary *at, FILE *stream);

/* The first column of a row. */
void summary_print_name(const summary *report, const char *name, FILE *stream);

void summary_print_table(const summary *report, FILE *stream);
void summary_print_csv(const summary *report, FILE *stream);

/* The columns with which every CSV table of a result begins, each with a comma after it. */
void summary_print_csv_lead_names(const summary *report, FILE *stream);
void summary_print_csv_lead(const summary *report, const point_summary *at, scheme_id scheme,
                            FILE *stream);

#endif
