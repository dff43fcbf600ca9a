/* Under a budget, slots can be longer and weaker, or shorter and stronger, for the same energy.
 * Neither a step at fixed durations nor the durations for fixed covariances can make that trade. */
#ifndef WPT_BURSTS_H
#define WPT_BURSTS_H

#include "solvers/solver.h"

/* Multiplies the durations of a measured plan by the best factor that the limits allow, divides the
 * covariances by it, and measures the plan again. */
void wpt_stretch_bursts(const wpt_instance *instance, wpt_plan *plan);

/* Searches for that factor with steps after each trial, since longer bursts may do best with some
 * antennas still at their limit. The first trial is *stride or its inverse, and *stride is left for
 * the next search. Improves and counts as wpt_refine_covariances does. */
wpt_status wpt_refine_bursts(const wpt_instance *instance, const wpt_settings *settings,
                             wpt_scratch *work, double *stride, wpt_outcome *outcome);

#endif
