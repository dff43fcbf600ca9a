/* Maximum-ratio transmission: one slot, in which each receiver's own best beam has an equal share
 * of the power. In the letter's problem that is S = (P / K) sum_k u_k u_k^H. */
#include "solvers/solver.h"

static wpt_status solve(wpt_solver *solver, wpt_outcome *outcome)
{
    const wpt_instance *instance = &solver->instance;
    const size_t K = instance->net.receivers;
    outcome->plan.duration[0] = 1;
    wpt_add_beams(&instance->net, outcome->plan.covariance, instance->mean_share / (double)K,
                  K * instance->aim_rank, instance->aim);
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
