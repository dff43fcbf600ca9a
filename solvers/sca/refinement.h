/* Successive convex approximation: improves a plan's covariances, at fixed durations, by
 * trust-region steps (P5.3). */
#ifndef WPT_REFINEMENT_H
#define WPT_REFINEMENT_H

#include "solvers/solver.h"

/* Improves outcome->plan, which is measured, and counts steps and fallbacks in the outcome. Follows
 * settings->time_division; WPT_INACCURATE means that the steps ran out or that one failed. */
wpt_status wpt_refine_covariances(const wpt_instance *instance, const wpt_settings *settings,
                                  wpt_scratch *work, wpt_outcome *outcome);

#endif
