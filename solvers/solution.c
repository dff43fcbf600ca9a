/* A scheme's answer in the forms that callers get it. */
#include "solvers/core/error.h"
#include "solvers/demand/search.h"

#include <math.h>

static const wpt_answer *answer_of(wpt_solver *solver, wpt_scheme scheme)
{
    static const wpt_answer INVALID = {
        .solution = {.status = WPT_INVALID, .min_dc_mw = NAN, .own_min_dc_mw = NAN},
        .power_w = NAN};
    if (!solver || !wpt_describe_scheme(scheme)) {
        wpt_refuse(solver ? "scheme must be one of wpt_scheme" : "solver must not be NULL");
        return &INVALID;
    }
    if (solver->options.demand_mw > 0)
        return wpt_solve_for_demand(solver, scheme);
    return wpt_solve_at_limit(solver, scheme);
}

const wpt_solution *wpt_solve_as_beams(wpt_solver *solver, wpt_scheme scheme,
                                       wpt_beam_schedule *beams)
{
    const wpt_answer *answer = answer_of(solver, scheme);
    if (beams)
        *beams = wpt_beam_list_view(&answer->beams);
    return &answer->solution;
}

double wpt_solution_power_w(wpt_solver *solver, wpt_scheme scheme)
{
    return answer_of(solver, scheme)->power_w;
}

wpt_value_trace wpt_solution_trace(wpt_solver *solver, wpt_scheme scheme)
{
    if (isnan(answer_of(solver, scheme)->solution.own_min_dc_mw) || solver->options.demand_mw > 0)
        return (wpt_value_trace){0};
    const wpt_history *history = &solver->schemes[scheme].outcome.history;
    return (wpt_value_trace){history->count, history->value_mw};
}

/* The covariances are scored again, so that wpt_score gives their value to the bit. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as schemes contain each other
static void expand(wpt_solver *solver, wpt_scheme scheme)
{
    const wpt_answer *answer = answer_of(solver, scheme);
    const wpt_beam_schedule beams = wpt_beam_list_view(&answer->beams);
    const size_t M = solver->problem.antennas;
    wpt_solution *solution = &solver->schemes[scheme].solution;
    solver->schemes[scheme].expanded = true;
    *solution = answer->solution;
    wpt_complex *covariance_w = WPT_TAKE(&solver->per_load, beams.slots * M * M, wpt_complex);
    double *dc_mw = WPT_TAKE(&solver->per_load, solver->problem.receivers, double);
    if (solver->per_load.failed) {
        *solution = wpt_no_answer(scheme, WPT_NO_MEMORY).solution;
        return;
    }
    for (size_t n = 0; n < beams.slots; n++)
        wpt_slot_covariance(M, &beams, n, covariance_w + n * M * M);
    solution->schedule.covariance_w = covariance_w;
    solution->dc_mw = dc_mw;
    solution->min_dc_mw =
        wpt_score_with(&solver->problem, &solver->options, &solution->schedule, dc_mw);
    if (solution->winner == scheme)
        solution->own_min_dc_mw = solution->min_dc_mw;

    /* That rounding can undo a near tie. */
    for (wpt_scheme other = 0; other < WPT_SCHEME_COUNT && solver->options.demand_mw == 0;
         other++) {
        if (!wpt_may_stand_in(solver, scheme, other) ||
            !(answer_of(solver, other)->solution.min_dc_mw >= (1 - 1e-6) * solution->min_dc_mw))
            continue;
        const wpt_solution *rival = wpt_solve(solver, other);
        if (rival->min_dc_mw > solution->min_dc_mw) {
            solution->schedule = rival->schedule;
            solution->dc_mw = rival->dc_mw;
            solution->min_dc_mw = rival->min_dc_mw;
            solution->winner = other;
        }
    }
    solution->own_min_dc_mw = solution->own_min_dc_mw > solution->min_dc_mw
                                  ? solution->min_dc_mw
                                  : solution->own_min_dc_mw;
}

// NOLINTNEXTLINE(misc-no-recursion)
const wpt_solution *wpt_solve(wpt_solver *solver, wpt_scheme scheme)
{
    const wpt_solution *solution = &answer_of(solver, scheme)->solution;
    if (!wpt_succeeded(solution->status))
        return solution;
    if (!solver->schemes[scheme].expanded)
        expand(solver, scheme);
    return &solver->schemes[scheme].solution;
}
