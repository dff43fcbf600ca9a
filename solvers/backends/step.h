/* The semidefinite program behind both (P2.1) and (P5.3), on a wpt_network:
 *
 *     maximize E   subject to   constant_k + sum_n sum_(r of k) weight_nr x_nr >= E
 *                               lower_nr <= x_nr <= upper_nr
 *                               sum_n duration_n trace S_n <= budget
 *
 * Each S_n is positive semidefinite, block-diagonal and within the limits of its groups, and x_nr
 * is rectifier r's share of it. The optimum should be of order 1. Since 0 <= x <= 1, a lower bound
 * of 0 or less and an upper bound of 1 or more cannot bind. */
#ifndef WPT_STEP_H
#define WPT_STEP_H

#include "solvers/core/network.h"
#include "solvers/core/scratch.h"

typedef struct {
    wpt_network net;
    size_t slots;                /* N */
    const double *constant;      /* [K] */
    const double *weight;        /* [N][R], not negative */
    const double *lower, *upper; /* [N][R] */
    const wpt_complex *start;    /* [N][D][D], feasible; strictly within lower and upper */
    double start_value;          /* its E */

    /* Stop when the duality gap is at most max(gap, gap_share (E - start_value)). */
    double gap;
    double gap_share;

    const wpt_settings *settings; /* for should_stop */

    const double *duration; /* [N], positive; NULL if there is no budget */
    double budget;
} wpt_step;

/* The largest trace that a slot can have. */
static inline double wpt_step_most_power(const wpt_step *step, size_t slot)
{
    return step->duration && step->budget < step->duration[slot]
               ? step->budget / step->duration[slot]
               : 1;
}

typedef struct {
    wpt_complex *covariance; /* [N][D][D], positive definite */
    double *multiplier;      /* [K], of the rows; NULL if not wanted */
    double *antenna_price;   /* [N][D], of each antenna's group, in the units of multiplier times
                                weight; NULL if not wanted */
    double budget_price;     /* in the same units */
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
