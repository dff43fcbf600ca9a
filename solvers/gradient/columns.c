#include "solvers/gradient/columns.h"

#include "solvers/gradient/search.h"

#include <math.h>
#include <string.h>

/* As few as come within about 0.15% of the optimum on the letter's model. */
static uint32_t steps_for_size(const wpt_solver *solver)
{
    const double size =
        fmax((double)solver->instance.net.rectifiers, (double)solver->problem.antennas / 2);
    return (uint32_t)fmin(fmax(9 + size / 8, 16), 32);
}

wpt_status wpt_climb_pool(wpt_solver *solver, wpt_history *history, wpt_draft_pool *pool)
{
    const wpt_instance *instance = &solver->instance;
    wpt_gradient_search search = {.instance = instance,
                                  .settings = &solver->settings,
                                  .work = &solver->work,
                                  .history = history,
                                  .slots =
                                      wpt_ample_slots(&instance->net, solver->problem.antennas),
                                  .max_rank = wpt_sufficient_rank(instance)};
    search.steps = wpt_is_large(&instance->net) ? steps_for_size(solver) : 0;
    *pool = (wpt_draft_pool){0};
    do {
        const wpt_status status = wpt_climb_slots(&search);
        if (status != WPT_OK)
            return status;
        pool->drafts[pool->count++] = search.last;
        pool->rank = search.last->rank > pool->rank ? search.last->rank : pool->rank;
        pool->best = search.best;
        pool->rounds = search.rounds;
    } while (search.sharp && ++search.attempt < WPT_SHARP_ATTEMPTS);
    return WPT_OK;
}

static const wpt_draft *most_promising(const wpt_draft_pool *pool)
{
    const wpt_draft *best = pool->drafts[0];
    for (size_t i = 1; i < pool->count; i++)
        best = pool->drafts[i]->soft_value_mw > best->soft_value_mw ? pool->drafts[i] : best;
    return best;
}

wpt_status wpt_ripen_pool(wpt_solver *solver, wpt_draft_pool *pool)
{
    pool->ripened =
        wpt_copy_draft(&solver->instance.net, most_promising(pool), NULL, &solver->work);
    return wpt_ripen_draft(&solver->instance, pool->ripened, &solver->work);
}

static void add_draft(wpt_draft *draft, wpt_master *master)
{
    for (size_t n = 0; n < draft->slots; n++) {
        const size_t rank = wpt_finish_slot(master->instance, draft, n);
        wpt_master_add(master, rank, wpt_draft_beams(&master->instance->net, draft, n));
    }
}

void wpt_add_pool(const wpt_draft_pool *pool, wpt_master *master)
{
    for (size_t i = 0; i < pool->count; i++)
        add_draft(pool->drafts[i], master);
    if (pool->ripened)
        add_draft(pool->ripened, master);
    wpt_master_solve(master);
    if (master->value_mw < pool->best->value_mw) {
        add_draft(pool->best, master);
        wpt_master_solve(master);
    }
}

void wpt_pool_weights(const wpt_instance *instance, const wpt_draft_pool *pool, double *weight)
{
    const size_t K = instance->net.receivers;
    const wpt_draft *best = pool->ripened ? pool->ripened : most_promising(pool);
    memcpy(weight, best->multiplier, K * sizeof *weight);
    weight[K] = wpt_has_budget(instance) ? fmin(best->multiplier[K + 1], WPT_MOST_BUDGET_SHARE) : 0;
}
