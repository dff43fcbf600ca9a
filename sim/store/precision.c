#include "sim/store/precision.h"

#include <math.h>

void precision_add(precision_sample *sample, double value, double bound)
{
    const double count = (double)sample->values.count + 1;
    const double step = (value - sample->values.mean) / count; /* of the mean */
    sample->cubes +=
        step * (step * step * count * (count - 1) * (count - 2) - 3 * sample->values.squares);
    moments_add(&sample->values, value);
    sample->largest = fmax(sample->largest, fmax(value, bound));
}

/* An interval narrows as the root of the count. */
double precision_growth(const precision_sample *sample, double precision)
{
    const double ratio = moments_ci95(&sample->values) / (precision * sample->values.mean);
    return isnan(ratio) ? INFINITY : ratio * ratio;
}

double precision_cochran(const precision_sample *sample)
{
    enum { COCHRAN = 25 };
    const double skewness =
        sqrt((double)sample->values.count) * sample->cubes / pow(sample->values.squares, 1.5);
    return COCHRAN * skewness * skewness;
}

/* Either is enough: Cochran's rule, or the rule of three. What n draws never showed has a chance
 * below 3 / n, at 95%, and moves the mean by at most that times its distance from it. */
double precision_guard(const precision_sample *sample, double precision)
{
    enum { UNSEEN = 3 };
    const double count = (double)sample->values.count, mean = sample->values.mean;
    if (!(mean > 0))
        return INFINITY;
    const double distance = fmax(mean, sample->largest - mean);
    /* Without any spread the skewness is NaN, which fmin passes over. */
    return fmin(precision_cochran(sample), UNSEEN * distance / (precision * mean)) / count;
}
