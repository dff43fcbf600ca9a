/* The least power over a point's realizations. An unmet demand is counted, and is in no mean. */
#ifndef SIM_SUMMARY_DEMAND_H
#define SIM_SUMMARY_DEMAND_H

#include "sim/summary/gain.h"

/* Start from zeros. */
typedef struct {
    moments power_w;
    paired_gain saving; /* multi-beam's power over this one, where both meet the demand */
    size_t unmet;
} demand_tally;

/* For a solve that succeeded. NaN is an unmet demand. */
void demand_add(demand_tally *counted, double power_w, double multi_beam_w);

/* Each is NaN if nothing was counted. */
double demand_mean_w(const demand_tally *counted);
double demand_unmet_pct(const demand_tally *counted);

/* 10 log10 of the ratio of the paired means, and the half-width of its 95% interval. */
double demand_saving_db(const demand_tally *counted);
double demand_saving_ci95_db(const demand_tally *counted);

#endif
