/* A sample's mean and its 95% interval, one value at a time (Welford's recurrence). */
#ifndef SIM_UTIL_STATISTICS_H
#define SIM_UTIL_STATISTICS_H

#include <stddef.h>

/* Start from zeros. */
typedef struct {
    size_t count;
    double mean;
    double squares; /* the sum of squared distances from the mean */
} moments;

void moments_add(moments *sample, double value);

/* The half-width of the mean's Student-t interval; NaN below two values. */
double moments_ci95(const moments *sample);

/* The 97.5% quantile of Student's t for a sample of this size; NaN below two. */
double student_t95(size_t count);

#endif
