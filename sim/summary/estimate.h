/* Means, medians and gains, each with a 95% interval and a verdict on that interval.
 * docs/summaries.md gives the reasons for the rules. */
#ifndef SIM_SUMMARY_ESTIMATE_H
#define SIM_SUMMARY_ESTIMATE_H

#include "sim/store/precision.h"

#include <math.h>
#include <stdbool.h>

typedef struct {
    double value;
    double ci95;      /* the half-width; of a lopsided interval, its longer side */
    double low, high; /* the interval */
    /* 0 if the interval can be trusted. Otherwise about so many draws would do; infinite if the
     * draws themselves are biased, so that no number would. */
    double draws_needed;
    size_t count; /* of the draws behind it */
} estimate;

#define NO_ESTIMATE ((estimate){NAN, NAN, NAN, NAN, 0, 0})

static inline bool estimate_is_reliable(const estimate *number)
{
    return number->draws_needed == 0 && !isnan(number->ci95);
}

/* Whether it has an interval, or a bias, of which a reader must be warned. */
static inline bool estimate_is_marked(const estimate *number)
{
    return number->draws_needed > 0 && isfinite(number->value) &&
           (!isnan(number->ci95) || isinf(number->draws_needed));
}

/* For a mean that is found one value at a time. Start from zeros. */
typedef struct {
    precision_sample sample;
    double least, most;
} running_mean;

/* Skips a value that is not finite. */
void running_mean_add(running_mean *running, double value);
estimate running_mean_estimate(const running_mean *running);

/* Of the finite values, with Student's interval. */
estimate estimate_mean(const double *values, size_t count);

/* Of the values that are not NaN, with the interval between two order statistics. */
estimate estimate_median(const double *values, size_t count);

/* mean(values) / mean(base) - 1 in percent, over the pairs that are finite. */
estimate estimate_gain_pct(const double *values, const double *base, size_t count);

/* The same gain in dB, with its half-width to first order. */
estimate estimate_in_db(estimate gain_pct);

/* The values that are not NaN, ascending, as a new array. */
double *sorted_values(const double *values, size_t *count);

#endif
