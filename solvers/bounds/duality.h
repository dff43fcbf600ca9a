/* The inequality behind every proven bound; docs/bounds.md has the argument.
 *
 * For weights lambda >= 0 that sum to 1 and an energy price nu >= 0, no schedule's value exceeds
 * nu times the budget, plus the largest sum_r lambda_r f(q_r) / w_r - nu trace S of a single
 * covariance. A rectifier has its receiver's lambda, and its weight w. Over a box low <= q <= high,
 * and for any prices y, that largest is at most
 *
 *     max_S (sum_r y_r x_r - nu trace S)
 *         +  sum_r max over [low_r, high_r] of (lambda_r f(q) / w_r - y_r q / reach_r).
 *
 * The first term is the linear bound. */
#ifndef WPT_DUALITY_H
#define WPT_DUALITY_H

#include "solvers/harvesters/harvester.h"
#include "solvers/solver.h"

/* Bounds are raised by this share of the size of their terms, which covers rounding. */
#define WPT_ROUNDING_MARGIN 1e-9

typedef struct {
    wpt_operating_point low, high;
} wpt_interval;

/* All that a rectifier can get, with what rounding can add to it. */
static inline wpt_interval wpt_full_interval(const wpt_instance *instance, size_t r)
{
    const double top_mw = (1 + 1e-11) * instance->top_mw[r];
    return (wpt_interval){{0, 0}, wpt_harvester_point(instance->harvester, top_mw)};
}

/* At least the linear bound of price[R + G], which are the y and a z >= 0 for each group. With Y
 * the matrix of sum_r y_r x_r, that is the mean of z, plus the largest eigenvalue of Y - diag(z) -
 * nu I if that is positive, rounded up until a Cholesky factorization confirms it. */
wpt_status wpt_linear_bound(const wpt_network *net, const double *price, double energy_price,
                            wpt_scratch *scratch, double *bound);

/* The same without an eigenvalue: the mean of z, if Cholesky's method confirms that none is
 * positive, and else infinity. Needs work[2][D][D]. */
double wpt_confirmed_linear_bound(const wpt_network *net, const double *price, double energy_price,
                                  wpt_complex *work);

/* The bound on a schedule's value that a box gives, from weight[K], the prices and their linear
 * bound. Writes where each rectifier's term is largest to peak[R]. */
double wpt_box_bound_mw(const wpt_instance *instance, const double *weight, const double *price,
                        double energy_price, double linear_mw, const wpt_interval *box,
                        wpt_operating_point *peak);

/* The cheap bound on what the receivers with a channel get, after multi-beam is solved. Also gives
 * its dual, weight[K + 1]. */
wpt_status wpt_envelope_bound(wpt_solver *solver, double *weight, double *bound_mw);

/* WPT_FAILED, with a sentence for wpt_last_error, if a scheme solved so far beats the bound. */
wpt_status wpt_check_bound(const wpt_solver *solver, double bound_mw);

#endif
