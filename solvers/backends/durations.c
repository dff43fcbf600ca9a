/* The durations by our simplex method. Its unit column k stands for the slot that serves receiver k
 * best, with the other receivers ignored, so time given to it goes to that slot. A budget is one
 * more row, whose unit column is idle time; see columns/master.h. */
#include "solvers/backends/durations.h"

#include "solvers/columns/simplex.h"

#include <math.h>

bool wpt_find_duration_scales(const wpt_instance *instance, const wpt_plan *plan,
                              wpt_duration_scales *scales)
{
    for (size_t n = 0; n < plan->slots; n++)
        scales->longest[n] = wpt_longest_duration(instance, wpt_plan_slot_power(instance, plan, n));
    scales->least_mw = INFINITY;
    for (size_t k = 0; k < instance->net.receivers; k++) {
        scales->most_mw[k] = 0;
        scales->best[k] = 0;
        for (size_t n = 0; n < plan->slots; n++) {
            const double served_mw = scales->longest[n] * wpt_plan_slot_mw(instance, plan, n, k);
            if (served_mw > scales->most_mw[k]) {
                scales->most_mw[k] = served_mw;
                scales->best[k] = n;
            }
        }
        scales->least_mw = fmin(scales->least_mw, scales->most_mw[k]);
    }
    return isnormal(scales->least_mw);
}

static void formulate(wpt_simplex *lp, const wpt_instance *instance, const wpt_plan *plan,
                      const wpt_duration_scales *scales)
{
    const size_t K = instance->net.receivers, rows = lp->rows;
    for (size_t i = 0; i < rows; i++)
        lp->entries[i * rows + i] = 1;
    for (size_t k = 0; k < K; k++)
        lp->target[k] = wpt_row_target(scales->least_mw, scales->most_mw[k]);
    for (size_t n = 0; n < plan->slots; n++) {
        double *column = lp->entries + (rows + n) * rows;
        for (size_t k = 0; k < K; k++)
            column[k] = wpt_plan_slot_mw(instance, plan, n, k) / scales->most_mw[k];
        if (wpt_has_budget(instance))
            column[K] = 1 - wpt_plan_slot_power(instance, plan, n) / instance->mean_share;
    }
    lp->columns = rows + plan->slots;
    wpt_simplex_reset(lp);
}

static wpt_status solve(const wpt_instance *instance, wpt_simplex *lp, wpt_plan *plan)
{
    wpt_duration_scales scales = {0};
    if (!wpt_find_duration_scales(instance, plan, &scales))
        return WPT_OK;
    formulate(lp, instance, plan, &scales);
    const bool optimal = wpt_simplex_solve(lp);
    for (size_t n = 0; n < plan->slots; n++)
        plan->duration[n] = 0;
    for (size_t i = 0; i < lp->rows; i++) {
        if (lp->basis[i] < 0 || !(lp->amount[i] > 0))
            continue;
        const size_t column = (size_t)lp->basis[i];
        if (column >= lp->rows)
            plan->duration[column - lp->rows] += lp->amount[i];
        else if (column < instance->net.receivers)
            plan->duration[scales.best[column]] +=
                lp->amount[i] * scales.longest[scales.best[column]];
    }
    wpt_plan_compact(instance, plan);
    return optimal ? WPT_OK : WPT_INACCURATE;
}

wpt_status wpt_simplex_solve_durations(const wpt_instance *instance, wpt_scratch *scratch,
                                       wpt_plan *plan, uint32_t *iterations)
{
    const size_t rows = wpt_most_slots(instance), mark = scratch->used;
    wpt_simplex lp = wpt_simplex_take(rows, rows + plan->slots, scratch);
    const wpt_status status = scratch->failed ? WPT_NO_MEMORY : solve(instance, &lp, plan);
    *iterations = (uint32_t)lp.pivots;
    wpt_scratch_release(scratch, mark);
    return status;
}
