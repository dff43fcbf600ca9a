/* Under a budget, slots can be longer and weaker, or shorter and stronger, for the same energy.
 * Neither a step at fixed durations nor the durations for fixed covariances can make that trade. */
#ifndef WPT_BURSTS_H
#define WPT_BURSTS_H

#include "solvers/core/plan.h"

/* Multiplies the durations of a measured plan by the best factor that the limits allow, divides the
 * covariances by it, and measures the plan again. */
void wpt_stretch_bursts(const wpt_instance *instance, wpt_plan *plan);

#endif
