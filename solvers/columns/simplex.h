/* The master problem: minimize sum_j z_j subject to sum_j z_j a_j >= target and z >= 0. The
 * durations are z over its sum.
 *
 * A dense revised simplex method with an explicit inverse. Columns may be added between solves,
 * and each solve starts from the last basis. The first `rows` columns must be the unit vectors. */
#ifndef WPT_SIMPLEX_H
#define WPT_SIMPLEX_H

#include "solvers/core/scratch.h"

typedef struct {
    size_t rows, columns;
    double *entries; /* [columns][rows] */
    double *target;  /* [rows], not negative */

    ptrdiff_t *basis; /* [rows]: a column, or -1 - k for the surplus of row k */
    double *amount;   /* [rows] of the basic variables */
    double *price;    /* [rows], the duals; a column is worth adding if price^T a > 1 */

    double *inverse, *work;
    size_t pivots; /* since the inverse was computed afresh */
} wpt_simplex;

/* The caller checks scratch->failed, then fills entries and target, and resets. */
wpt_simplex wpt_simplex_take(size_t rows, size_t capacity, wpt_scratch *scratch);

/* Starts from the unit columns. */
void wpt_simplex_reset(wpt_simplex *lp);

/* False if it stopped short of the optimum. The solution is feasible either way. */
bool wpt_simplex_solve(wpt_simplex *lp);

double wpt_dot(size_t n, const double *a, const double *b);

#endif
