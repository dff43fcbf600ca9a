/* One RF chain and phase shifters: one beam a slot, with the power P / M on every antenna. Column
 * generation over such beams finds it, whichever limit the problem has. Under a budget a slot may
 * send less, but still the same on every antenna. The options may allow only a few phases. */
#include "solvers/columns/ascent.h"
#include "solvers/columns/generation.h"

#include <math.h>
#include <string.h>

static wpt_status send_in_phase(wpt_solver *solver, wpt_outcome *outcome)
{
    const size_t M = solver->problem.antennas, B = solver->instance.net.blocks;
    outcome->beams = wpt_beam_list_take(M, 1, B, &solver->per_load);
    if (solver->per_load.failed)
        return WPT_NO_MEMORY;
    wpt_complex beam[WPT_MAX_ANTENNAS];
    for (size_t m = 0; m < M; m++)
        beam[m] = sqrt(wpt_budget_w(&solver->problem, &solver->options) / (double)M);
    wpt_beam_list_add_split(&outcome->beams, 1, B, 1, 1, beam);
    return WPT_OK;
}

/* Keeps the strongest beam of each aim, with rounded phases. */
static void round_aims(wpt_instance *instance, uint32_t phase_steps)
{
    const size_t M = instance->net.dimension;
    for (size_t k = 0; k < instance->net.receivers; k++) {
        wpt_complex *aim = wpt_aim_of(instance, k);
        wpt_gather_beams(&instance->net, instance->aim_rank, 0, aim);
        wpt_round_phases(M, phase_steps, memmove(instance->aim + k * M, aim, M * sizeof *aim));
    }
    instance->aim_rank = 1;
}

static wpt_status solve(wpt_solver *solver, wpt_outcome *outcome)
{
    wpt_options options = solver->options;
    options.limit = WPT_LIMIT_ANTENNA;
    wpt_instance instance;
    const wpt_status status =
        wpt_instance_init(&instance, &solver->problem, &options, &solver->work);
    if (status != WPT_OK)
        return status;
    if (instance.net.receivers == 0 || wpt_instance_is_hopeless(&instance))
        return send_in_phase(solver, outcome);
    const uint32_t phase_steps = options.phase_bits ? UINT32_C(1) << options.phase_bits : 0;
    if (phase_steps)
        round_aims(&instance, phase_steps);
    return wpt_generate_beams(solver, &instance, phase_steps, outcome);
}

const wpt_scheme_type WPT_PHASE_ONLY_TYPE = {
    .description = {.name = "phase-only",
                    .label = "Phase-only",
                    .summary = "one beam of equal amplitudes a slot, as from one RF chain"},
    .most_slots = WPT_SLOT_PER_RECEIVER,
    .gives_beams = true,
    .solve = solve};
