/* The semidefinite program behind both (P2.1) and (P5.3), in the scaling of a wpt_instance:
 *
 *     maximize E   subject to   constant_k + sum_n weight_nk x_nk >= E
 *                               lower_nk <= x_nk <= upper_nk,     x_nk = u_k^H S_n u_k
 *                               trace S_n <= 1,                   S_n positive semidefinite
 *
 * Under per_antenna, S_n[m][m] <= 1 / D for each m takes the place of the trace's limit.
 * The optimum should be of order 1. Since 0 <= x <= 1, a lower bound of 0 or less and an upper
 * bound of 1 or more cannot bind. */
#ifndef WPT_STEP_H
#define WPT_STEP_H

#include "solvers/core/scratch.h"
#include "solvers/wptsim.h"

typedef struct {
    size_t receivers;              /* K */
    size_t dimension;              /* D */
    size_t slots;                  /* N */
    const wpt_complex *directions; /* [K][D], unit norm */
    const double *constant;        /* [K] */
    const double *weight;          /* [N][K], not negative */
    const double *lower, *upper;   /* [N][K] */
    const wpt_complex *start;      /* [N][D][D], feasible; strictly within lower and upper */
    double start_value;            /* its E */

    /* Stop when the duality gap is at most max(gap, gap_share (E - start_value)). */
    double gap;
    double gap_share;

    const wpt_settings *settings; /* for should_stop */
    bool per_antenna;
} wpt_step;

/* A slot has this many limits on its power. Each holds an equal run of the diagonal to the inverse
 * of their number. */
static inline size_t wpt_step_limits(const wpt_step *step)
{
    return step->per_antenna ? step->dimension : 1;
}

typedef struct {
    wpt_complex *covariance; /* [N][D][D], positive definite */
    double *multiplier;      /* [K], of the rows; NULL if not wanted */
    double *antenna_price;   /* [N][D], of each antenna's limit, in the units of multiplier times
                                weight; without per_antenna, all the trace's; NULL if not wanted */
    double value;            /* E, computed from the covariances */
    uint32_t iterations;
} wpt_step_result;

typedef wpt_status wpt_step_solver(const wpt_step *step, wpt_scratch *scratch,
                                   wpt_step_result *result);

/* One back end. The other is wpt_vector_routines.solve_step. */
wpt_step_solver wpt_csdp_solve_step;

/* That one in the wptsim program, and NULL in the library. */
wpt_step_solver *wpt_stock_step_solver(void);

/* The largest E that these covariances allow, and how far they break the bounds and limits. */
double wpt_step_value(const wpt_step *step, const wpt_complex *covariance, double *violation);

/* The status of a feasible solution that is within this relative gap of a dual bound. */
static inline wpt_status wpt_status_of_gap(double gap)
{
    return gap <= 1e-6 ? WPT_OK : gap <= 1e-3 ? WPT_INACCURATE : WPT_FAILED;
}

static inline bool wpt_should_stop(const wpt_settings *settings)
{
    return settings->should_stop && settings->should_stop(settings->stop_context);
}

#endif
