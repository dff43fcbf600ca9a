/* The gradient method with no limit on the slots. They become columns of the linear program, which
 * finds their best durations and keeps at most wpt_most_slots. */
#ifndef WPT_GRADIENT_COLUMNS_H
#define WPT_GRADIENT_COLUMNS_H

#include "solvers/columns/master.h"
#include "solvers/gradient/draft.h"
#include "solvers/solver.h"

/* On a curve with sharp steps the result depends much on the start, so there are several. */
enum { WPT_SHARP_ATTEMPTS = 4 };

/* From here on multi-beam and column generation cost far more than the gradient method. */
static inline bool wpt_is_large(const wpt_network *net)
{
    return net->rectifiers * net->dimension >= 1000;
}

typedef struct {
    size_t count;
    wpt_draft *drafts[WPT_SHARP_ATTEMPTS];
    wpt_draft *best;    /* of all rounds, by its own durations */
    wpt_draft *ripened; /* NULL, or the most promising of the drafts after more rounds */
    size_t rank;        /* the highest */
    uint32_t rounds;
} wpt_draft_pool;

/* For an instance that is not hopeless. The drafts stay in solver->work. The history may be NULL.
 */
wpt_status wpt_climb_pool(wpt_solver *solver, wpt_history *history, wpt_draft_pool *pool);

/* Sets pool->ripened, whose multipliers are nearer to the dual's optimum. */
wpt_status wpt_ripen_pool(wpt_solver *solver, wpt_draft_pool *pool);

/* Adds its slots, and solves the master. That needs room for the pool's rank. */
void wpt_add_pool(const wpt_draft_pool *pool, wpt_master *master);

/* Writes the multipliers of the most promising draft as a dual, weight[K + 1]; see wpt_slot_cost.
 */
void wpt_pool_weights(const wpt_instance *instance, const wpt_draft_pool *pool, double *weight);

#endif
