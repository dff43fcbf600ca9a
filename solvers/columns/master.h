/* The covariances found so far, and the best durations for them. A column is a covariance
 * S = V V^H within the limits, kept as the beams that are the columns of V.
 *
 * The program has a row for each receiver. A budget adds the row sum_j z_j (1 - power_j / budget)
 * >= 0, whose unit column is idle time. A receiver's unit column is its own beam for as long as the
 * budget allows, with the other receivers ignored. */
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
    wpt_simplex lp;     /* its entries are what receiver k is served, over own_mw[k] */
    double *own_mw;     /* [K] what each receiver's unit column serves it */
    double unit_mw;     /* the least of those */
    double *worth;      /* [2][capacity], room to rank the columns */

    /* Of the last solve. */
    double value_mw;
    double *weight; /* [K + 1], the dual; see wpt_slot_cost */
} wpt_master;

/* For any weights, some best covariance has no higher rank than this (Barvinok and Pataki). */
size_t wpt_sufficient_rank(const wpt_instance *instance);

/* Starts with a beam on each receiver. False if memory ran out. */
bool wpt_master_init(wpt_master *master, const wpt_instance *instance, size_t max_rank,
                     wpt_scratch *scratch);

/* Adds at most max_rank beams[rank][D], fitted to the limits. When full, forgets the least
 * promising columns. */
void wpt_master_add(wpt_master *master, size_t rank, const wpt_complex *beams);
wpt_status wpt_master_add_covariance(wpt_master *master, const wpt_complex *covariance,
                                     wpt_scratch *scratch);

void wpt_master_solve(wpt_master *master);

/* The largest worth of a column under a dual, and which that is. */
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

/* Whether a basic variable is a slot with some duration. */
static inline bool wpt_master_uses(const wpt_master *master, size_t row)
{
    const ptrdiff_t column = master->lp.basis[row];
    const bool is_idle =
        wpt_has_budget(master->instance) && column == (ptrdiff_t)master->instance->net.receivers;
    return column >= 0 && !is_idle && master->lp.amount[row] > 0;
}

/* The last solve's schedule, measured: a basic solution, so at most wpt_most_slots. */
void wpt_master_plan(const wpt_master *master, wpt_plan *plan);

/* The same on the real antennas, in watts. The caller checks memory->failed. */
wpt_beam_list wpt_master_to_beams(const wpt_master *master, const wpt_problem *problem,
                                  wpt_scratch *memory);

#endif
