/* Showing that a schedule beats multi-beam and TDMA, at a small part of the cost of solving them.
 */
#ifndef WPT_LEAD_H
#define WPT_LEAD_H

#include "solvers/columns/master.h"
#include "solvers/solver.h"

/* Whether dual bounds put every single covariance, and TDMA, clearly below the value of a solved
 * master. False says nothing; it is also the answer where solving them costs little. */
bool wpt_surely_leads(wpt_solver *solver, const wpt_master *master);

#endif
