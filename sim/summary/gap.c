#include "sim/summary/gap.h"

#include <math.h>

void gap_add(proven_gap *gap, double value_mw, double bound_mw)
{
    if (isnan(value_mw) || isnan(bound_mw))
        return;
    const double gap_pct = bound_mw == value_mw ? 0 : 100 * (bound_mw / value_mw - 1);
    gap->worst_pct = fmax(gap_worst_pct(gap), gap_pct);
    gap->sum_pct += gap_pct;
    gap->count++;
}

double gap_mean_pct(const proven_gap *gap)
{
    return gap->count ? gap->sum_pct / (double)gap->count : NAN;
}

double gap_worst_pct(const proven_gap *gap)
{
    return gap->count ? gap->worst_pct : NAN;
}
