/* The gain of one quantity over another, mean(value) / mean(base) - 1, from pairs that share a
 * realization. Pairing removes the fading that both have in common, so the interval is far tighter
 * than those of the two means. */
#ifndef SIM_SUMMARY_GAIN_H
#define SIM_SUMMARY_GAIN_H

#include "sim/util/statistics.h"

/* Start from zeros. */
typedef struct {
    moments base;
    moments excess;  /* value - base, which keeps a small gain free of cancellation */
    double products; /* the sum of the products of their distances from their means */
} paired_gain;

/* Skips a pair with a NaN, which is a failed solve, or with an infinite value. */
void gain_add(paired_gain *gain, double value, double base);

/* NaN without a pair, or if the base is zero. */
double gain_pct(const paired_gain *gain);

/* The half-width of the 95% interval, in percentage points; also NaN for one pair. */
double gain_ci95_pct(const paired_gain *gain);

#endif
