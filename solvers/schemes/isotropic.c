/* S = (P / M) I, which needs no knowledge of the channels. */
#include "solvers/solver.h"

static wpt_status solve(wpt_solver *solver, wpt_outcome *outcome)
{
    (void)solver;
    outcome->plan.slots = 0;
    return WPT_OK;
}

const wpt_scheme_type WPT_ISOTROPIC_TYPE = {
    .description = {.name = "isotropic",
                    .label = "Isotropic",
                    .summary = "equal power in every direction",
                    .single_slot = true,
                    .from_letter = true},
    .most_slots = WPT_ONE_SLOT,
    .is_convex = true,
    .solve = solve};
