#include "sim/summary/demand.h"

#include <math.h>

void demand_add(demand_tally *counted, double power_w, double multi_beam_w)
{
    if (isnan(power_w))
        counted->unmet++;
    else
        moments_add(&counted->power_w, power_w);
    gain_add(&counted->saving, multi_beam_w, power_w);
}

double demand_mean_w(const demand_tally *counted)
{
    return counted->power_w.count ? counted->power_w.mean : NAN;
}

double demand_unmet_pct(const demand_tally *counted)
{
    const size_t count = counted->unmet + counted->power_w.count;
    return count ? 100 * (double)counted->unmet / (double)count : NAN;
}

double demand_saving_db(const demand_tally *counted)
{
    return 10 * log10(1 + gain_pct(&counted->saving) / 100);
}

/* To first order. */
double demand_saving_ci95_db(const demand_tally *counted)
{
    return 10 / M_LN10 * gain_ci95_pct(&counted->saving) / (100 + gain_pct(&counted->saving));
}
