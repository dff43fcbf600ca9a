/* The gradient method with no limit on the slots. They become columns of the linear program, which
 * finds their best durations and keeps at most wpt_most_slots. */
#ifndef WPT_GRADIENT_COLUMNS_H
#define WPT_GRADIENT_COLUMNS_H

#include "solvers/columns/master.h"
#include "solvers/gradient/draft.h"
#include "solvers/solver.h"

/* On a curve with sharp steps the result depends much on the start, so there are several. */
enum { WPT_SHARP_ATTEMPTS = 4 };

typedef struct {
    size_t count;
    wpt_draft *drafts[WPT_SHARP_ATTEMPTS];
    size_t rank; /* the highest */
    uint32_t rounds;
} wpt_draft_pool;

/* For an instance that is not hopeless. The drafts stay in solver->work. */
wpt_status wpt_climb_pool(wpt_solver *solver, wpt_draft_pool *pool);

/* Needs a master with room for the pool's rank. */
void wpt_add_pool(const wpt_draft_pool *pool, wpt_master *master);

/* Writes the multipliers of the best draft as a dual, weight[K + 1]; see wpt_slot_cost. */
void wpt_pool_weights(const wpt_instance *instance, const wpt_draft_pool *pool, double *weight);

#endif
