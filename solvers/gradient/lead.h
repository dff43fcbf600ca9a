/* Showing that a schedule beats multi-beam and TDMA, at a small part of the cost of solving them.
 */
#ifndef WPT_LEAD_H
#define WPT_LEAD_H

#include "solvers/solver.h"

/* Whether dual bounds put every single covariance, and TDMA, clearly below a value. The weights sum
 * to 1. False says nothing; it is also the answer where solving them costs little. */
bool wpt_surely_leads(wpt_solver *solver, double value_mw, const double *weight);

#endif
