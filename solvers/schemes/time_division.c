/* Algorithm 1 of the letter: trust-region steps (P5.3) improve the covariances of K slots, and the
 * linear program (P5.4) their durations, in turn. Under a budget, the length of the bursts is a
 * third thing to improve. */
#include "solvers/backends/durations.h"
#include "solvers/core/stream.h"
#include "solvers/sca/bursts.h"
#include "solvers/sca/refinement.h"

#include <string.h>

/* Of the search for the length of the bursts. */
static const double FIRST_STRIDE = 1.7;

/* Each slot of an aimed plan gets a beam in a random direction, at full power. */
static void scatter(const wpt_solver *solver, wpt_plan *plan)
{
    const wpt_network *net = &solver->instance.net;
    const size_t D = net->dimension;
    wpt_stream stream = wpt_stream_of(&solver->settings, WPT_START_STREAM);
    memset(plan->covariance, 0, plan->slots * D * D * sizeof *plan->covariance);
    for (size_t n = 0; n < plan->slots; n++) {
        wpt_complex beam[WPT_MAX_ANTENNAS];
        for (size_t d = 0; d < D; d++)
            beam[d] = wpt_draw_normal(&stream);
        wpt_normalize_beams(net, 1, beam);
        wpt_add_beams(net, plan->covariance + n * D * D, 1, 1, beam);
    }
    wpt_plan_measure(&solver->instance, plan);
}

static void start(const wpt_solver *solver, wpt_plan *plan)
{
    const wpt_instance *instance = &solver->instance;
    wpt_plan_aim(instance, plan);
    if (solver->settings.time_division.start == WPT_START_RANDOM)
        scatter(solver, plan);
    if (solver->settings.time_division.start == WPT_START_MULTI_BEAM)
        for (size_t n = 0; n < plan->slots; n++) {
            wpt_plan_copy_slot(instance, wpt_plan_of(solver, WPT_MULTI_BEAM), 0, plan, n);
            plan->duration[n] = 1 / (double)plan->slots;
        }
}

static wpt_status take_steps(wpt_solver *solver, double *stride, wpt_outcome *outcome)
{
    const wpt_instance *instance = &solver->instance;
    if (wpt_has_budget(instance))
        wpt_stretch_bursts(instance, &outcome->plan);
    const wpt_status status =
        wpt_refine_covariances(instance, &solver->settings, &solver->work, outcome);
    if (status != WPT_OK || !wpt_has_budget(instance))
        return status;
    return wpt_refine_bursts(instance, &solver->settings, &solver->work, stride, outcome);
}

static wpt_status refine_durations(wpt_solver *solver, wpt_plan *trial, wpt_plan *plan)
{
    const wpt_instance *instance = &solver->instance;
    uint32_t iterations = 0;
    wpt_plan_copy(instance, plan, trial);
    const wpt_status status =
        wpt_solve_durations(instance, &solver->settings, &solver->work, trial, &iterations);
    if (wpt_succeeded(status))
        wpt_plan_adopt_if_better(instance, trial, plan);
    return status;
}

static wpt_status solve(wpt_solver *solver, wpt_outcome *outcome)
{
    const wpt_instance *instance = &solver->instance;
    const wpt_settings *settings = &solver->settings;
    wpt_plan *plan = &outcome->plan;
    wpt_plan trial = wpt_plan_take(instance, instance->net.receivers, &solver->work);
    if (solver->work.failed)
        return WPT_NO_MEMORY;
    start(solver, plan);
    wpt_note_plan(instance, outcome);
    if (wpt_instance_is_hopeless(instance))
        return WPT_OK;
    for (double stride = FIRST_STRIDE;;) {
        const double before_mw = wpt_plan_value_mw(instance, plan);
        const wpt_status steps = take_steps(solver, &stride, outcome);
        const wpt_status durations =
            wpt_succeeded(steps) ? refine_durations(solver, &trial, plan) : steps;
        if (durations == WPT_FAILED)
            return WPT_INACCURATE; /* the plan is as good as it was */
        if (!wpt_succeeded(durations))
            return durations;
        wpt_note_plan(instance, outcome);
        const double enough_mw = (1 + settings->time_division.outer_tolerance) * before_mw;
        if (steps != WPT_OK || wpt_plan_value_mw(instance, plan) <= enough_mw)
            return steps;
    }
}

const wpt_scheme_type WPT_TIME_DIVISION_TYPE = {
    .description = {.name = "time-division",
                    .label = "Time-division",
                    .summary = "the letter's Algorithm 1: covariances and durations, in turn",
                    .from_letter = true},
    .contains = {[WPT_ISOTROPIC] = true, [WPT_TDMA] = true, [WPT_MULTI_BEAM] = true},
    .most_slots = WPT_SLOT_PER_RECEIVER,
    .solve = solve};
