/* M equal slots, each with one antenna at all the power that it may have. It needs no knowledge of
 * the channels. */
#include "solvers/solver.h"

#include <math.h>

static wpt_status solve(wpt_solver *solver, wpt_outcome *outcome)
{
    const size_t M = solver->problem.antennas;
    const double share = fmin(1 / (double)solver->instance.net.groups, solver->instance.mean_share);
    outcome->beams = wpt_beam_list_take(M, M, M, &solver->per_load);
    if (solver->per_load.failed)
        return WPT_NO_MEMORY;
    for (size_t m = 0; m < M; m++) {
        wpt_complex *beam = wpt_beam_list_add(&outcome->beams, 1 / (double)M, 1);
        beam[m] = sqrt(share * solver->problem.power_w);
    }
    return WPT_OK;
}

const wpt_scheme_type WPT_ANTENNA_SWITCHING_TYPE = {
    .description = {.name = "antenna-switching",
                    .label = "Antenna switching",
                    .summary = "each antenna alone in turn, for equal durations"},
    .most_slots = WPT_SLOT_PER_ANTENNA,
    .is_convex = true,
    .gives_beams = true,
    .solve = solve};
