#include "solvers/gradient/columns.h"

#include "solvers/gradient/search.h"

#include <math.h>
#include <string.h>

wpt_status wpt_climb_pool(wpt_solver *solver, wpt_draft_pool *pool)
{
    const wpt_instance *instance = &solver->instance;
    wpt_gradient_search search = {.instance = instance,
                                  .settings = &solver->settings,
                                  .work = &solver->work,
                                  .slots =
                                      wpt_ample_slots(&instance->net, solver->problem.antennas),
                                  .max_rank = wpt_sufficient_rank(instance)};
    *pool = (wpt_draft_pool){0};
    do {
        const wpt_status status = wpt_climb_slots(&search);
        if (status != WPT_OK)
            return status;
        pool->drafts[pool->count++] = search.result;
        pool->rank = search.result->rank > pool->rank ? search.result->rank : pool->rank;
        pool->rounds = search.rounds;
    } while (search.sharp && ++search.attempt < WPT_SHARP_ATTEMPTS);
    return WPT_OK;
}

void wpt_add_pool(const wpt_draft_pool *pool, wpt_master *master)
{
    const wpt_network *net = &master->instance->net;
    for (size_t i = 0; i < pool->count; i++) {
        wpt_draft *draft = pool->drafts[i];
        for (size_t n = 0; n < draft->slots; n++) {
            const size_t rank = wpt_finish_slot(master->instance, draft, n);
            wpt_master_add(master, rank, wpt_draft_beams(net, draft, n));
        }
    }
}

void wpt_pool_weights(const wpt_instance *instance, const wpt_draft_pool *pool, double *weight)
{
    const size_t K = instance->net.receivers;
    const wpt_draft *best = pool->drafts[0];
    for (size_t i = 1; i < pool->count; i++)
        best = pool->drafts[i]->soft_value_mw > best->soft_value_mw ? pool->drafts[i] : best;
    memcpy(weight, best->multiplier, K * sizeof *weight);
    weight[K] = wpt_has_budget(instance) ? fmin(best->multiplier[K + 1], WPT_MOST_BUDGET_SHARE) : 0;
}
