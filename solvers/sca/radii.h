/* How the trust region changes after a step from one measured plan to another. */
#ifndef WPT_RADII_H
#define WPT_RADII_H

#include "solvers/core/plan.h"

/* The letter's rule, for a step that gained nothing: all of radius_mw[N][R] become half of the
 * radius, or of the step's length if that is less. */
void wpt_halve_radii(const wpt_instance *instance, const wpt_plan *from, const wpt_plan *to,
                     double *radius_mw);

/* Fits each radius to the error that its own tangent made, in a step that promised this gain.
 * Leaves those errors in error_mw[N][R]. */
void wpt_fit_radii(const wpt_instance *instance, const wpt_plan *from, const wpt_plan *to,
                   double promise_mw, double *error_mw, double *radius_mw);

#endif
