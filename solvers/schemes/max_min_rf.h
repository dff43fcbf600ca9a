/* The semidefinite program (P2.1): the covariance with the largest least q_k / target_k, where
 * q_k is the RF power of all the receiver's rectifiers. */
#ifndef WPT_MAX_MIN_RF_H
#define WPT_MAX_MIN_RF_H

#include "solvers/solver.h"

/* Leaves the solution in solver->max_min_rf, where it may already be. Only the ratios of the
 * targets[K] matter. */
wpt_status wpt_solve_max_min_rf(wpt_solver *solver, const double *target_mw);

#endif
