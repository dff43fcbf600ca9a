/* The covariances found so far, and the best durations for them. A column is a covariance
 * S = V V^H at the limit, kept as the beams that are the columns of V. */
#ifndef WPT_MASTER_H
#define WPT_MASTER_H

#include "solvers/columns/simplex.h"
#include "solvers/core/beams.h"

typedef struct {
    const wpt_instance *instance;
    size_t capacity;
    size_t max_rank;
    size_t *rank;       /* [capacity] */
    wpt_complex *beams; /* [capacity][max_rank][D] */
    wpt_simplex lp;     /* its entries are what receiver k is served, over its peak */
    double *worth;      /* [2][capacity], room to rank the columns */

    /* Of the last solve. */
    double value_mw;
    double *weight; /* [K], the duals, summing to 1 */
} wpt_master;

/* For any weights, some best covariance has no higher rank than this (Barvinok and Pataki). */
size_t wpt_sufficient_rank(const wpt_instance *instance);

/* Starts with a beam on each receiver. False if memory ran out. */
bool wpt_master_init(wpt_master *master, const wpt_instance *instance, size_t max_rank,
                     wpt_scratch *scratch);

/* Adds beams[rank][D], scaled to full power. When full, forgets the least promising columns. */
void wpt_master_add(wpt_master *master, size_t rank, const wpt_complex *beams);
wpt_status wpt_master_add_covariance(wpt_master *master, const wpt_complex *covariance,
                                     wpt_scratch *scratch);

void wpt_master_solve(wpt_master *master);

/* The largest sum_k weight_k f(q_k) of a column, and which that is. */
double wpt_master_best_mw(const wpt_master *master, const double *weight, size_t *column);

/* Pricing takes columns of one rank together, so ranks are rounded up to 1, 3 or the highest. */
static inline size_t wpt_master_rank(const wpt_master *master, size_t beams)
{
    return beams <= 1 ? 1 : beams <= 3 && master->max_rank > 4 ? 3 : master->max_rank;
}

static inline wpt_complex *wpt_master_beams(const wpt_master *master, size_t column)
{
    return master->beams + column * master->max_rank * master->instance->net.dimension;
}

/* Whether a basic variable is a column with some duration. */
static inline bool wpt_master_uses(const wpt_master *master, size_t row)
{
    return master->lp.basis[row] >= 0 && master->lp.amount[row] > 0;
}

/* The last solve's schedule, measured: at most K slots, since it is a basic solution. */
void wpt_master_plan(const wpt_master *master, wpt_plan *plan);

/* The same in watts, if max_rank is 1 and the dimensions are the antennas. */
wpt_beam_list wpt_master_single_beams(const wpt_master *master, double power_w,
                                      wpt_scratch *memory);

#endif
