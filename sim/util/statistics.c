#include "sim/util/statistics.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

void moments_add(moments *sample, double value)
{
    const double distance = value - sample->mean;
    sample->count++;
    sample->mean += distance / (double)sample->count;
    sample->squares += distance * (value - sample->mean);
}

double student_t95(size_t count)
{
    return count < 2 ? NAN : gsl_cdf_tdist_Pinv(0.975, (double)(count - 1));
}

double moments_ci95(const moments *sample)
{
    const double count = (double)sample->count;
    return student_t95(sample->count) * sqrt(sample->squares / (count - 1) / count);
}
