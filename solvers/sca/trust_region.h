/* The step (P5.3): f is replaced by a line at each slot's RF power q0, within |q - q0| <= radius.
 * Each rectifier has a radius in each slot; radii.h sets them. */
#ifndef WPT_TRUST_REGION_H
#define WPT_TRUST_REGION_H

#include "solvers/backends/step.h"
#include "solvers/core/plan.h"

typedef struct {
    wpt_step step; /* its E is in units of unit_mw */
    double unit_mw;
    double *radius_mw; /* [N][R] */
    double *constant, *weight, *lower, *upper;
} wpt_trust_region;

/* With room for this many slots, and every radius the same. The caller checks scratch->failed. */
wpt_trust_region wpt_trust_region_take(const wpt_instance *instance, const wpt_settings *settings,
                                       size_t slots, double radius_mw, wpt_scratch *scratch);

/* Sets the step around a measured plan, to be solved exactly to `gap`. */
void wpt_trust_region_set(wpt_trust_region *region, const wpt_instance *instance,
                          const wpt_plan *plan, double gap);

#endif
