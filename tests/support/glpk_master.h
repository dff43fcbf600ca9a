/* The master problem of column generation on GLPK, as a check and a yardstick for our simplex. */
#ifndef TESTS_SUPPORT_GLPK_MASTER_H
#define TESTS_SUPPORT_GLPK_MASTER_H

#include "solvers/columns/simplex.h"

#include <glpk.h>

/* Brings `copy`, which starts empty, up to date with the columns of `lp`, and solves it from its
 * last basis. Returns the least sum of the amounts, or NaN. */
double glpk_master_solve(glp_prob *copy, const wpt_simplex *lp);

#endif
