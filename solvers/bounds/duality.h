/* The inequality behind every proven bound; docs/bounds.md has the argument.
 *
 * For weights lambda >= 0 that sum to 1, no schedule's value exceeds the largest
 * sum_k lambda_k f(q_k) / need_k of a single covariance. Over a box low <= q <= high, and for any
 * prices y, that is at most
 *
 *     max_S sum_k y_k x_k
 *         +  sum_k max over [low_k, high_k] of (lambda_k f(q) / need_k - y_k q / reach_k).
 */
#ifndef WPT_DUALITY_H
#define WPT_DUALITY_H

#include "solvers/harvesters/harvester.h"
#include "solvers/solver.h"

/* Bounds are raised by this share of the size of their terms, which covers rounding. */
#define WPT_ROUNDING_MARGIN 1e-9

typedef struct {
    wpt_operating_point low, high;
} wpt_interval;

/* All that a receiver can get, with what rounding can add to it. */
static inline wpt_interval wpt_full_interval(const wpt_instance *instance, size_t k)
{
    const double top_mw = (1 + 1e-11) * instance->top_mw[k];
    return (wpt_interval){{0, 0}, wpt_harvester_point(instance->harvester, top_mw)};
}

/* At least the most that sum_k price_k x_k can be. With Y = sum_k price_k u_k u_k^H, that is the
 * largest eigenvalue of Y, or 0, rounded up until a Cholesky factorization confirms it. If the
 * instance is per_antenna, any antenna_price[D] >= 0 may be taken off Y's diagonal, and their mean
 * added instead. NULL is no such prices. */
wpt_status wpt_best_revenue(const wpt_instance *instance, const double *price,
                            const double *antenna_price, wpt_scratch *scratch, double *revenue);

static inline size_t wpt_limit_count(const wpt_instance *instance)
{
    return instance->net.groups > 1 ? instance->net.dimension : 1;
}

/* The same without an eigenvalue, from price[K + limits] that propose the prices of the limits
 * too: their mean, if Cholesky's method confirms that they cover Y, and else infinity. Needs
 * work[2][D][D]. */
double wpt_confirmed_revenue(const wpt_instance *instance, const double *price, wpt_complex *work);

/* The inequality, given the revenue of those prices. Writes where each receiver's term is largest
 * to peak[K]. */
double wpt_box_bound_mw(const wpt_instance *instance, const double *weight, const double *price,
                        double revenue, const wpt_interval *box, wpt_operating_point *peak);

/* The cheap bound, after multi-beam is solved. Also gives its weight[K]. */
wpt_status wpt_envelope_bound(wpt_solver *solver, double *weight, double *bound_mw);

/* WPT_FAILED, with a sentence for wpt_last_error, if a scheme solved so far beats the bound. */
wpt_status wpt_check_bound(const wpt_solver *solver, double bound_mw);

#endif
