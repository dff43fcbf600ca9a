/* From a scheme's method to its answer at the problem's power. */
#include "solvers/core/idle.h"
#include "solvers/solver.h"

#include <math.h>

/* The slots that do not matter are those that together add less than this share of the value. */
static const double IDLE_SHARE = 1e-6;

/* Of the gradient method's values, from single precision and a tabulated curve. */
static const double ESTIMATE_ERROR = 1e-3;

wpt_answer wpt_no_answer(wpt_scheme scheme, wpt_status status)
{
    return (wpt_answer){
        .known = true,
        .solution = {.status = status, .min_dc_mw = NAN, .own_min_dc_mw = NAN, .winner = scheme},
        .power_w = NAN};
}

void wpt_answer_score(wpt_solver *solver, wpt_beam_list beams, wpt_answer *answer)
{
    wpt_solution *solution = &answer->solution;
    double *dc_mw = WPT_TAKE(&solver->per_load, solver->problem.receivers, double);
    if (solver->per_load.failed) {
        *answer = wpt_no_answer(solution->winner, WPT_NO_MEMORY);
        return;
    }
    const wpt_beam_schedule schedule = wpt_beam_list_view(&beams);
    const double value_mw = wpt_score_beams(&solver->problem, &solver->options, &schedule, dc_mw);
    if (!isfinite(value_mw)) {
        *answer = wpt_no_answer(solution->winner, WPT_FAILED);
        return;
    }
    answer->beams = beams;
    solution->schedule = (wpt_schedule){.slots = beams.slots, .duration = beams.duration};
    solution->dc_mw = dc_mw;
    solution->min_dc_mw = solution->own_min_dc_mw = value_mw;
}

/* A local method that failed still has the schedules of its special cases. */
static void take_better_case(wpt_solver *solver, wpt_scheme scheme, wpt_answer *answer)
{
    wpt_solution *solution = &answer->solution;
    const bool failed = solution->status == WPT_FAILED && !wpt_scheme_is_convex(scheme);
    for (wpt_scheme other = 0; other < WPT_SCHEME_COUNT; other++) {
        const wpt_answer *rival = &solver->schemes[other].at_limit;
        if (!wpt_may_stand_in(solver, scheme, other) || !wpt_succeeded(rival->solution.status))
            continue;
        if (failed && solution->status == WPT_FAILED)
            solution->status = WPT_INACCURATE;
        else if (!(rival->solution.min_dc_mw > solution->min_dc_mw))
            continue;
        answer->beams = rival->beams;
        solution->schedule = rival->solution.schedule;
        solution->dc_mw = rival->solution.dc_mw;
        solution->min_dc_mw = rival->solution.min_dc_mw;
        solution->winner = other;
    }
}

static bool find_beams(wpt_solver *solver, wpt_outcome *outcome)
{
    if (solver->instance.net.receivers > 0)
        return wpt_plan_to_beams(&solver->instance, &outcome->plan, &solver->problem,
                                 &solver->per_load, &solver->work, &outcome->beams);
    outcome->beams =
        wpt_isotropic_beams(solver->problem.antennas,
                            wpt_budget_w(&solver->problem, &solver->options), &solver->per_load);
    return !solver->per_load.failed;
}

/* Only where the scheme chose the durations, and chose them for these channels. */
static bool drop_idle_slots(wpt_solver *solver, wpt_scheme scheme, wpt_beam_list *beams)
{
    return wpt_type_of(scheme)->most_slots != WPT_SLOT_PER_RECEIVER ||
           wpt_scheme_hedges(scheme, &solver->options) ||
           wpt_drop_idle_slots(&solver->problem, &solver->options, 1, IDLE_SHARE, &solver->work,
                               beams);
}

/* A trace ends at the published value. The method's last iterates still had their idle slots, so
 * they count at that value if they are above it by no more than those slots add. A receiver
 * without a channel, which the method leaves out, makes every value 0. The gradient method ends at
 * its best iterate, but has only estimates of the values, in single precision. */
static void end_history(const wpt_solver *solver, wpt_scheme scheme, wpt_outcome *outcome,
                        double value_mw)
{
    wpt_history *history = &outcome->history;
    if (history->count == 0)
        return;
    const double error = wpt_type_of(scheme)->is_gradient ? ESTIMATE_ERROR : 2 * IDLE_SHARE;
    wpt_history_note(history, outcome->iterations, value_mw);
    for (size_t i = 0; i < history->count; i++)
        if (solver->instance.net.receivers < solver->problem.receivers ||
            history->value_mw[i] <= (1 + error) * value_mw)
            history->value_mw[i] = fmin(history->value_mw[i], value_mw);
}

void wpt_solver_publish(wpt_solver *solver, wpt_scheme scheme, wpt_status status)
{
    wpt_outcome *outcome = &solver->schemes[scheme].outcome;
    wpt_answer *answer = &solver->schemes[scheme].at_limit;
    if (wpt_succeeded(status) && !wpt_type_of(scheme)->gives_beams && !find_beams(solver, outcome))
        status = WPT_NO_MEMORY;
    if (wpt_succeeded(status) && !drop_idle_slots(solver, scheme, &outcome->beams))
        status = WPT_NO_MEMORY;
    const wpt_answer earlier = *answer;
    *answer = wpt_no_answer(scheme, status);
    if (wpt_succeeded(status))
        wpt_answer_score(solver, outcome->beams, answer);
    /* A plan that is barely better may lose that with its idle slots. */
    if (earlier.known && earlier.solution.winner == scheme &&
        earlier.solution.min_dc_mw > answer->solution.min_dc_mw)
        *answer = earlier;
    if (wpt_succeeded(answer->solution.status))
        end_history(solver, scheme, outcome, answer->solution.own_min_dc_mw);
    if (outcome->history.failed)
        *answer = wpt_no_answer(scheme, WPT_NO_MEMORY);
    take_better_case(solver, scheme, answer);
    answer->solution.iterations = outcome->iterations;
    answer->solution.fallbacks = outcome->fallbacks;
    if (wpt_succeeded(answer->solution.status))
        answer->power_w = wpt_budget_w(&solver->problem, &solver->options);
    solver->schemes[scheme].expanded &= solver->options.demand_mw > 0;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as schemes contain each other
static wpt_status solve_cases(wpt_solver *solver, wpt_scheme scheme, wpt_status status)
{
    for (wpt_scheme other = 0; other < WPT_SCHEME_COUNT; other++)
        if (wpt_may_stand_in(solver, scheme, other)) {
            const wpt_status case_status = wpt_solve_at_limit(solver, other)->solution.status;
            if (!wpt_succeeded(case_status) && (status == WPT_OK || status == WPT_FAILED))
                status = case_status;
        }
    return status;
}

// NOLINTNEXTLINE(misc-no-recursion)
static wpt_status run_method(wpt_solver *solver, wpt_scheme scheme)
{
    const wpt_scheme_type *type = wpt_type_of(scheme);
    const wpt_instance *instance = &solver->instance;
    wpt_status status = solver->load_status;
    if (!type->is_gradient)
        status = solve_cases(solver, scheme, status);
    if (status != WPT_OK || (instance->net.receivers == 0 && !type->gives_beams))
        return status;

    wpt_outcome *outcome = &solver->schemes[scheme].outcome;
    const size_t slots =
        wpt_scheme_max_slots(scheme, wpt_most_slots(instance), solver->problem.antennas);
    if (!type->gives_beams)
        outcome->plan = wpt_plan_take(instance, slots, &solver->per_load);
    if (solver->per_load.failed)
        return WPT_NO_MEMORY;
    const size_t mark = solver->work.used;
    status = type->solve(solver, outcome);
    wpt_scratch_release(&solver->work, mark);
    return type->is_gradient ? solve_cases(solver, scheme, status) : status;
}

// NOLINTNEXTLINE(misc-no-recursion)
const wpt_answer *wpt_solve_at_limit(wpt_solver *solver, wpt_scheme scheme)
{
    if (!solver->schemes[scheme].at_limit.known)
        wpt_solver_publish(solver, scheme, run_method(solver, scheme));
    return &solver->schemes[scheme].at_limit;
}
