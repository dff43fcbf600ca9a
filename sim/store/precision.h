/* When a sample is precise enough for run.precision. docs/runs.md gives the reasons. */
#ifndef SIM_STORE_PRECISION_H
#define SIM_STORE_PRECISION_H

#include "sim/util/statistics.h"

/* Start from zeros. */
typedef struct {
    moments values;
    double cubes;   /* the sum of cubed distances from the mean */
    double largest; /* of the values and their bounds */
} precision_sample;

/* The bound may be NaN. */
void precision_add(precision_sample *sample, double value, double bound);

/* Cochran's rule: Student's interval holds from so many values on, 25 times the squared skewness.
 * NaN without any spread. */
double precision_cochran(const precision_sample *sample);

/* Each gives the factor by which the sample must grow; 1 or less is enough. The first is for the
 * 95% interval to be narrow enough, and the second for that interval to be trusted. */
double precision_growth(const precision_sample *sample, double precision);
double precision_guard(const precision_sample *sample, double precision);

#endif
