/* Slot n beams at receiver n, and the linear program (P4.1) sets the durations. */
#include "solvers/backends/durations.h"
#include "solvers/solver.h"

static wpt_status solve(wpt_solver *solver, wpt_outcome *outcome)
{
    wpt_plan_aim(&solver->instance, &outcome->plan);
    if (wpt_instance_is_hopeless(&solver->instance))
        return WPT_OK;
    return wpt_solve_durations(&solver->instance, &solver->settings, &solver->work, &outcome->plan,
                               &outcome->iterations);
}

const wpt_scheme_type WPT_TDMA_TYPE = {
    .description = {.name = "tdma",
                    .label = "TDMA",
                    .summary = "a beam at each receiver in turn, for the best durations",
                    .from_letter = true},
    .most_slots = WPT_SLOT_PER_RECEIVER,
    .is_convex = true,
    .solve = solve};
