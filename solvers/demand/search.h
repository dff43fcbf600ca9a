/* The least power at which a scheme meets the demand. */
#ifndef WPT_SEARCH_H
#define WPT_SEARCH_H

#include "solvers/solver.h"

/* Searches once for each load. */
const wpt_answer *wpt_solve_for_demand(wpt_solver *solver, wpt_scheme scheme);

/* Loads solver->probe with the problem at another power, or mean power if it has one, and with no
 * demand. */
wpt_status wpt_load_probe(wpt_solver *solver, double power_w);

#endif
