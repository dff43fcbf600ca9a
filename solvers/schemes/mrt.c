/* Maximum-ratio transmission: one slot, in which each receiver's own best beam has an equal share
 * of the power. Under the total limit that is S = (P / K) sum_k u_k u_k^H. */
#include "solvers/core/hermitian.h"
#include "solvers/solver.h"

static wpt_status solve(wpt_solver *solver, wpt_outcome *outcome)
{
    const wpt_instance *instance = &solver->instance;
    const size_t K = instance->net.receivers, D = instance->net.dimension;
    outcome->plan.duration[0] = 1;
    for (size_t k = 0; k < K; k++)
        wpt_add_outer(D, outcome->plan.covariance, 1 / (double)K, instance->aim + k * D);
    wpt_plan_measure(instance, &outcome->plan);
    return WPT_OK;
}

const wpt_scheme_type WPT_MRT_TYPE = {
    .description = {.name = "mrt",
                    .label = "MRT",
                    .summary = "every receiver's own beam at once, with equal powers",
                    .single_slot = true},
    .most_slots = WPT_ONE_SLOT,
    .is_convex = true,
    .solve = solve};
