/* One grid point's values, realization by realization. */
#ifndef SIM_SUMMARY_DRAWS_H
#define SIM_SUMMARY_DRAWS_H

#include "sim/summary/summary.h"

typedef enum {
    IN_METRIC,     /* the point's */
    IN_MIN_DC,     /* the minimum DC power */
    IN_POWER,      /* the least power, under a demand */
    IS_SUBSTITUTE, /* 1 if another scheme's schedule stood in */
    IN_OWN_MIN_DC, /* before another scheme's schedule stood in */
    SERIES_KINDS
} series_kind;

/* The places are those of a point's tallies, and after them the baseline's. */
enum { DRAW_PLACES = MAX_SCHEMES + 2 };

static inline size_t draws_baseline(const summary *report)
{
    return summary_bound(report) + 1;
}

typedef struct {
    const summary *report;
    const metric *measure;
    size_t count, room;
    uint32_t *realization;                     /* ascending */
    double *values[SERIES_KINDS][DRAW_PLACES]; /* NaN where a scheme failed or was not run */
    bool *has_failed[DRAW_PLACES];
    bool *is_dropped; /* a scheme of the summary failed, though it succeeds in other draws */
    tally counts[DRAW_PLACES]; /* only their counts are set */
} draws;

/* Collects a point's records as a scan shows them. The start says how deep that must read. */
record_depth draws_start(draws *drawn, const summary *report, const metric *measure);
void draws_add(draws *drawn, const record *row, const record_layout *layout);
void draws_finish(draws *drawn);

/* The same with a scan of its own. Free it after a failure too. */
bool draws_read(draws *drawn, const summary *report, size_t point, const metric *measure,
                failure *why);
void draws_free(draws *drawn);

/* A place's values, with NaN for the dropped draws. A new array. */
double *draws_compared(const draws *drawn, series_kind kind, size_t place);

/* The values of another point, one for each of these realizations. A new array. */
double *draws_paired(const draws *drawn, const draws *other, series_kind kind, size_t place);

#endif
