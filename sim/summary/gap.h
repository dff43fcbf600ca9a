/* The proven gap of a scheme: how far each realization's upper bound lies above the scheme's value,
 * bound / value - 1. No schedule beats the scheme by more. */
#ifndef SIM_SUMMARY_GAP_H
#define SIM_SUMMARY_GAP_H

#include <stddef.h>

/* Start from zeros. */
typedef struct {
    size_t count;
    double sum_pct;
    double worst_pct;
} proven_gap;

/* Skips a pair with a NaN, which is a failed solve. A value of 0 under a positive bound has an
 * infinite gap. */
void gap_add(proven_gap *gap, double value_mw, double bound_mw);

/* NaN without a pair. */
double gap_mean_pct(const proven_gap *gap);
double gap_worst_pct(const proven_gap *gap);

#endif
