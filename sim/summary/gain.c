#include "sim/summary/gain.h"

#include <math.h>

void gain_add(paired_gain *gain, double value, double base)
{
    if (!isfinite(value) || !isfinite(base))
        return;
    const double base_distance = base - gain->base.mean;
    moments_add(&gain->base, base);
    moments_add(&gain->excess, value - base);
    gain->products += base_distance * (value - base - gain->excess.mean);
}

double gain_pct(const paired_gain *gain)
{
    return gain->base.mean > 0 ? 100 * gain->excess.mean / gain->base.mean : NAN;
}

/* The delta method: to first order, the error of g = mean(excess) / mean(base) is the mean of the
 * residuals excess - g base, over mean(base). */
double gain_ci95_pct(const paired_gain *gain)
{
    const double g = gain_pct(gain) / 100;
    if (isnan(g))
        return NAN;
    const double squares =
        gain->excess.squares - 2 * g * gain->products + g * g * gain->base.squares;
    const moments residuals = {.count = gain->base.count, .squares = fmax(squares, 0)};
    return 100 * moments_ci95(&residuals) / gain->base.mean;
}
