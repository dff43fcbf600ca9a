/* The durations by our simplex method. Its unit column k stands for the slot that serves receiver k
 * best, with the other receivers ignored, so time given to it goes to that slot. */
#include "solvers/backends/durations.h"

#include "solvers/columns/simplex.h"

#include <math.h>

static void formulate(wpt_simplex *lp, const wpt_plan *plan, const size_t *best, double least_mw)
{
    const size_t K = lp->rows;
    for (size_t k = 0; k < K; k++) {
        const double best_mw = plan->dc_mw[best[k] * K + k];
        lp->entries[k * K + k] = 1;
        lp->demand[k] = wpt_demand(least_mw, best_mw);
        for (size_t n = 0; n < plan->slots; n++)
            lp->entries[(K + n) * K + k] = plan->dc_mw[n * K + k] / best_mw;
    }
    lp->columns = K + plan->slots;
    wpt_simplex_reset(lp);
}

static wpt_status solve(const wpt_instance *instance, wpt_simplex *lp, size_t *best, wpt_plan *plan)
{
    const size_t K = instance->net.receivers;
    double least_mw = INFINITY;
    for (size_t k = 0; k < K; k++) {
        for (size_t n = 1; n < plan->slots; n++)
            if (plan->dc_mw[n * K + k] > plan->dc_mw[best[k] * K + k])
                best[k] = n;
        least_mw = fmin(least_mw, plan->dc_mw[best[k] * K + k]);
    }
    if (!isnormal(least_mw))
        return WPT_OK; /* a receiver gets nothing, whatever the durations */
    formulate(lp, plan, best, least_mw);
    const bool optimal = wpt_simplex_solve(lp);
    for (size_t n = 0; n < plan->slots; n++)
        plan->duration[n] = 0;
    for (size_t i = 0; i < K; i++)
        if (lp->basis[i] >= 0 && lp->amount[i] > 0) {
            const size_t column = (size_t)lp->basis[i];
            plan->duration[column < K ? best[column] : column - K] += lp->amount[i];
        }
    wpt_plan_compact(instance, plan);
    return optimal ? WPT_OK : WPT_INACCURATE;
}

wpt_status wpt_simplex_solve_durations(const wpt_instance *instance, wpt_scratch *scratch,
                                       wpt_plan *plan, uint32_t *iterations)
{
    const size_t K = instance->net.receivers, mark = scratch->used;
    wpt_simplex lp = wpt_simplex_take(K, K + plan->slots, scratch);
    size_t *best = WPT_TAKE(scratch, K, size_t);
    const wpt_status status = scratch->failed ? WPT_NO_MEMORY : solve(instance, &lp, best, plan);
    *iterations = (uint32_t)lp.pivots;
    wpt_scratch_release(scratch, mark);
    return status;
}
