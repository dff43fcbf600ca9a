/* The inequality behind every proven bound; docs/bounds.md has the argument.
 *
 * For weights lambda >= 0 that sum to 1, no schedule's value exceeds the largest
 * sum_k lambda_k f(q_k) of a single covariance. Over a box low <= q <= high, and for any prices y,
 * that is at most
 *
 *     max_S sum_k y_k x_k  +  sum_k max over [low_k, high_k] of (lambda_k f(q) - y_k q / reach_k).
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

/* All that a receiver can get. */
static inline wpt_interval wpt_full_interval(const wpt_instance *instance, size_t k)
{
    return (wpt_interval){{0, 0}, {instance->reach_mw[k], instance->peak_mw[k]}};
}

wpt_status wpt_box_bound(const wpt_instance *instance, const double *weight, const double *price,
                         const wpt_interval *box, wpt_scratch *scratch, double *bound_mw);

/* The cheap bound, after multi-beam is solved. Also gives its weight[K]. */
wpt_status wpt_envelope_bound(wpt_solver *solver, double *weight, double *bound_mw);

#endif
