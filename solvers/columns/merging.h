/* The master reaches a best beam by sharing time between several columns close around it. This
 * joins such slots, so that a schedule shows each beam once. */
#ifndef WPT_MERGING_H
#define WPT_MERGING_H

#include "solvers/solver.h"

/* Leaves the measured plan as it is if joining would lower its value. */
wpt_status wpt_merge_slots(wpt_solver *solver, wpt_plan *plan);

#endif
