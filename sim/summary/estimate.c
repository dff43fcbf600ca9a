#include "sim/summary/estimate.h"

#include "sim/summary/gain.h"
#include "sim/util/memory.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <stdlib.h>

/* Cochran's rule as Sugden, Smith and Jones (2000) amend it: below so many draws a sample cannot
 * even show that it is skewed. */
static const double FEWEST_DRAWS = 28;

/* The rule of three: what n draws never showed has a chance below 3 / n, at 95%. */
static const double UNSEEN = 3;

/* An error of this share of a mean is too small to warn of. */
static const double NEGLIGIBLE = 5e-4;

/* A sample of zeros has no scale. It is trusted once any other value has less than this chance. */
static const double RARE = 0.01;

/* The extremes of so many draws are the first to hold the median 95 times in 100. */
enum { FEWEST_FOR_MEDIAN = 6 };

void running_mean_add(running_mean *running, double value)
{
    if (!isfinite(value))
        return;
    const bool is_first = running->sample.values.count == 0;
    running->least = is_first ? value : fmin(running->least, value);
    running->most = is_first ? value : fmax(running->most, value);
    precision_add(&running->sample, value, NAN);
}

/* From so many draws on, outliers like the sample's own barely move its mean on this scale. */
static double draws_to_be_negligible(const running_mean *running, double scale)
{
    const double mean = running->sample.values.mean;
    return UNSEEN * fmax(running->most - mean, mean - running->least) / (NEGLIGIBLE * scale);
}

static double draws_for_skewness(const running_mean *running)
{
    return FEWEST_DRAWS + fmax(precision_cochran(&running->sample), 0); /* NaN without spread */
}

static double draws_for_mean(const running_mean *running)
{
    if (running->most == 0)
        return UNSEEN / RARE;
    return fmin(draws_for_skewness(running),
                draws_to_be_negligible(running, running->sample.values.mean));
}

static estimate symmetric(double value, double ci95, size_t count, double draws)
{
    draws = fmax(draws, FEWEST_DRAWS);
    const double step = pow(10, floor(log10(draws)) - 1);
    return (estimate){.value = value,
                      .ci95 = ci95,
                      .low = value - ci95,
                      .high = value + ci95,
                      .draws_needed = draws > (double)count ? step * ceil(draws / step) : 0,
                      .count = count};
}

estimate running_mean_estimate(const running_mean *running)
{
    const moments *values = &running->sample.values;
    if (values->count == 0)
        return NO_ESTIMATE;
    return symmetric(values->mean, moments_ci95(values), values->count, draws_for_mean(running));
}

estimate estimate_mean(const double *values, size_t count)
{
    running_mean running = {0};
    for (size_t i = 0; i < count; i++)
        running_mean_add(&running, values[i]);
    return running_mean_estimate(&running);
}

double *sorted_values(const double *values, size_t *count)
{
    double *sorted = allocate(*count, sizeof *sorted);
    size_t kept = 0;
    for (size_t i = 0; i < *count; i++)
        if (!isnan(values[i]))
            sorted[kept++] = values[i];
    gsl_sort(sorted, 1, kept);
    *count = kept;
    return sorted;
}

/* The most values that may lie beyond each end of the median's interval. The number of values
 * below the median is binomial, whatever their distribution. */
static size_t count_beyond_interval(size_t count)
{
    size_t beyond = (size_t)(0.5 * (double)count - 0.97 * sqrt((double)count));
    while (beyond > 0 && gsl_cdf_binomial_P((unsigned)beyond, 0.5, (unsigned)count) > 0.025)
        beyond--;
    return beyond;
}

estimate estimate_median(const double *values, size_t count)
{
    double *sorted = sorted_values(values, &count);
    estimate median = NO_ESTIMATE;
    median.count = count;
    if (count > 0)
        median.value = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    if (count >= FEWEST_FOR_MEDIAN) {
        const size_t beyond = count_beyond_interval(count);
        median.low = sorted[beyond];
        median.high = sorted[count - 1 - beyond];
        median.ci95 = isinf(median.high)
                          ? INFINITY
                          : fmax(median.high - median.value, median.value - median.low);
    } else if (count > 0) {
        median.draws_needed = FEWEST_FOR_MEDIAN;
    }
    free(sorted);
    return median;
}

/* The interval rests on the residuals. Their skewness alone misses a tail that both samples share,
 * so all three must pass, unless the residuals are too small to matter. */
estimate estimate_gain_pct(const double *values, const double *base, size_t count)
{
    paired_gain gain = {0};
    for (size_t i = 0; i < count; i++)
        gain_add(&gain, values[i], base[i]);
    const double ratio = 1 + gain_pct(&gain) / 100;
    if (isnan(ratio))
        return (estimate){NAN, NAN, NAN, NAN, .count = gain.base.count};
    running_mean above = {0}, below = {0}, residuals = {0};
    for (size_t i = 0; i < count; i++)
        if (isfinite(values[i]) && isfinite(base[i])) {
            running_mean_add(&above, values[i]);
            running_mean_add(&below, base[i]);
            running_mean_add(&residuals, values[i] - ratio * base[i]);
        }
    const double for_skewness = fmax(draws_for_skewness(&residuals),
                                     fmax(draws_for_skewness(&above), draws_for_skewness(&below)));
    return symmetric(gain_pct(&gain), gain_ci95_pct(&gain), gain.base.count,
                     fmin(for_skewness, draws_to_be_negligible(&residuals, gain.base.mean)));
}

estimate estimate_in_db(estimate gain_pct)
{
    estimate in_db = gain_pct;
    in_db.value = 10 * log10(1 + gain_pct.value / 100);
    in_db.ci95 = 10 / M_LN10 * gain_pct.ci95 / (100 + gain_pct.value);
    in_db.low = in_db.value - in_db.ci95;
    in_db.high = in_db.value + in_db.ci95;
    return in_db;
}
