/* The statistics of a result, for each grid point and scheme. */
#ifndef SIM_SUMMARY_SUMMARY_H
#define SIM_SUMMARY_SUMMARY_H

#include "sim/store/result.h"
#include "sim/summary/gain.h"
#include "sim/summary/gap.h"

/* One quantity over a point's realizations. Failures are counted and stay out of the means. */
typedef struct {
    moments power_mw;
    paired_gain gain; /* over multi-beam */
    proven_gap gap;
    size_t failed;
    size_t inaccurate;
    uint64_t iterations;
    uint64_t fallbacks;
} tally;

typedef struct {
    size_t index; /* in the result */
    grid_point point;
    size_t realizations; /* failed ones included */
    tally schemes[WPT_SCHEME_COUNT];
    tally bound; /* each realization's tightest; empty where point_skips_bound */
} point_summary;

typedef struct {
    const char *path;
    result *stored;
    const config *conf;
    char *unfinished; /* a sentence, or NULL */
    size_t key_count;
    axis_id keys[AXIS_COUNT]; /* antennas, receivers, power, then any other that is swept */
    size_t point_count;
    point_summary *points; /* ascending */
} summary;

/* Says on stderr if the result is unfinished. Close it after a failure too. */
bool summary_open(summary *report, const char *path, failure *why);
void summary_close(summary *report);

/* NaN stands for a failed solve. */
void tally_add(tally *counted, double power_mw, double multi_beam_mw);

/* NaN if nothing was counted. */
double tally_mean_mw(const tally *counted);

void summary_print_table(const summary *report, FILE *stream);
void summary_print_csv(const summary *report, FILE *stream);

/* The columns with which every CSV table of a result begins, each with a comma after it. */
void summary_print_csv_lead_names(const summary *report, FILE *stream);
void summary_print_csv_lead(const summary *report, const point_summary *at, wpt_scheme scheme,
                            FILE *stream);

#endif
