/* S = (P / M) I, or less under a mean power. It needs no knowledge of the channels. */
#include "solvers/solver.h"

static wpt_status solve(wpt_solver *solver, wpt_outcome *outcome)
{
    outcome->beams =
        wpt_isotropic_beams(solver->problem.antennas,
                            wpt_budget_w(&solver->problem, &solver->options), &solver->per_load);
    return solver->per_load.failed ? WPT_NO_MEMORY : WPT_OK;
}

const wpt_scheme_type WPT_ISOTROPIC_TYPE = {
    .description = {.name = "isotropic",
                    .label = "Isotropic",
                    .summary = "equal power in every direction",
                    .single_slot = true,
                    .from_letter = true},
    .most_slots = WPT_ONE_SLOT,
    .is_convex = true,
    .gives_beams = true,
    .solve = solve};
