/* One grid point's values, realization by realization, for what a mean cannot tell. */
#ifndef SIM_CLAIMS_SAMPLES_H
#define SIM_CLAIMS_SAMPLES_H

#include "sim/summary/summary.h"

/* A quantity is a scheme_id, for its minimum DC power, or one of these. */
enum {
    ALGORITHM_1_ALONE = MAX_SCHEMES, /* before time-division takes the better of its cases */
    ISOTROPIC_RECEIVER_MEAN,         /* the mean over receivers, not the minimum */
    QUANTITY_COUNT
};

typedef struct {
    size_t count;
    uint32_t *realization;             /* ascending */
    double *values_mw[QUANTITY_COUNT]; /* NaN where a scheme failed or was not run */
} samples;

/* Free it after a failure too. */
bool samples_read(samples *drawn, const summary *report, const point_summary *at, failure *why);
void samples_free(samples *drawn);

#endif
