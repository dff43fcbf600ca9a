/* A schedule found at one power is scaled to the least power at which it meets the demand itself.
 * That is feasible whatever the method does elsewhere, and near the optimum it is wrong only to
 * second order. The next solve is just below it, and the search ends when that one falls short. */
#include "solvers/demand/search.h"

#include "solvers/demand/factor.h"

#include <math.h>

static const double TOLERANCE = 5e-4;

enum { MAX_SOLVES = 60 };

typedef struct {
    wpt_solver *solver;
    wpt_scheme scheme;
    size_t mark;     /* of solver->work, which holds the best beams */
    wpt_answer best; /* not yet scored; its power is infinite until the demand is met */
    double short_w;  /* the highest power at which the scheme fell short */
} search;

wpt_status wpt_load_probe(wpt_solver *solver, double power_w)
{
    if (!solver->probe && !(solver->probe = wpt_solver_create()))
        return WPT_NO_MEMORY;
    wpt_problem problem = solver->problem;
    wpt_options options = solver->options;
    problem.power_w = power_w;
    options.demand_mw = 0;
    solver->probe->level_mw = solver->options.demand_mw;
    return wpt_solver_load_with(solver->probe, &problem, &solver->settings, &options);
}

/* At the problem's own power a local method's answer is kept, since an unmet demand returns it. */
static wpt_status try_power(search *s, double power_w)
{
    wpt_solver *solver = s->solver;
    const double limit_w = solver->problem.power_w;
    const bool on_probe = power_w < limit_w || wpt_scheme_is_convex(s->scheme);
    const wpt_status loaded = on_probe ? wpt_load_probe(solver, power_w) : WPT_OK;
    if (loaded != WPT_OK)
        return loaded;
    const wpt_answer *found = wpt_solve_at_limit(on_probe ? solver->probe : solver, s->scheme);
    wpt_solution *best = &s->best.solution;
    solver->schemes[s->scheme].solves++;
    best->iterations += found->solution.iterations;
    best->fallbacks += found->solution.fallbacks;
    best->own_min_dc_mw = found->solution.own_min_dc_mw;
    if (!wpt_succeeded(found->solution.status))
        return found->solution.status;

    const wpt_beam_schedule beams = wpt_beam_list_view(&found->beams);
    const double factor =
        wpt_beams_demand_factor(&solver->problem, &solver->options, &beams, limit_w / power_w);
    if (factor > 1)
        s->short_w = fmax(s->short_w, power_w);
    if (factor * power_w < s->best.power_w) {
        wpt_scratch_release(&solver->work, s->mark);
        s->best.beams = wpt_beam_list_scaled(&found->beams, factor, &solver->work);
        s->best.power_w = fmin(factor * power_w, limit_w);
        best->winner = found->solution.winner;
    }
    best->status = found->solution.status;
    return solver->work.failed ? WPT_NO_MEMORY : WPT_OK;
}

/* Where scaling gains little, as on a steep or saturated harvester, the stride below the best
 * power grows until a solve falls short, and the bracket is then halved. */
static wpt_status narrow(search *s)
{
    const double least_stride = log1p(0.99 * TOLERANCE);
    double stride = least_stride, last_gain = INFINITY;
    for (int i = 0; i < MAX_SOLVES; i++) {
        const double best_w = s->best.power_w, limit_w = s->solver->problem.power_w;
        if (fmin(best_w, limit_w) <= (isinf(best_w) ? 1 : 1 + TOLERANCE) * s->short_w)
            return WPT_OK;
        const double power_w =
            isinf(best_w) ? limit_w : fmax(best_w * exp(-stride), sqrt(s->short_w) * sqrt(best_w));
        const wpt_status status = try_power(s, power_w);
        if (status != WPT_OK)
            return status;
        const double gain = log(best_w / s->best.power_w);
        if (gain > last_gain / 2)
            stride = fmin(fmax(2 * stride, 2 * gain), 5);
        else if (gain > 0)
            stride = least_stride;
        last_gain = gain;
    }
    s->best.solution.status = WPT_INACCURATE;
    return WPT_OK;
}

/* Starts from the best of the schemes that it contains. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as schemes contain each other
static wpt_status run_search(search *s)
{
    for (wpt_scheme other = 0; other < WPT_SCHEME_COUNT; other++) {
        if (!wpt_scheme_contains(s->scheme, other))
            continue;
        const wpt_answer *rival = wpt_solve_for_demand(s->solver, other);
        if (rival->solution.status == WPT_INTERRUPTED || rival->solution.status == WPT_NO_MEMORY)
            return rival->solution.status;
        if (rival->power_w < s->best.power_w) {
            s->best.beams = rival->beams;
            s->best.power_w = rival->power_w;
            s->best.solution.winner = other;
        }
    }
    return narrow(s);
}

static wpt_answer finish(const search *s)
{
    wpt_solver *solver = s->solver;
    if (isinf(s->best.power_w)) {
        wpt_answer answer = *wpt_solve_at_limit(solver, s->scheme);
        if (!(answer.solution.min_dc_mw >= solver->options.demand_mw))
            answer.power_w = NAN;
        return answer;
    }
    wpt_answer answer = s->best;
    wpt_answer_score(solver, wpt_beam_list_scaled(&s->best.beams, 1, &solver->per_load), &answer);
    if (answer.solution.winner != s->scheme)
        answer.solution.own_min_dc_mw =
            fmin(s->best.solution.own_min_dc_mw, answer.solution.min_dc_mw);
    return answer;
}

// NOLINTNEXTLINE(misc-no-recursion)
const wpt_answer *wpt_solve_for_demand(wpt_solver *solver, wpt_scheme scheme)
{
    wpt_answer *answer = &solver->schemes[scheme].for_demand;
    if (answer->known)
        return answer;
    search s = {solver, scheme, solver->work.used, wpt_no_answer(scheme, WPT_OK), 0};
    s.best.power_w = INFINITY;
    wpt_status status = solver->load_status;
    if (status == WPT_OK && solver->instance.ceiling_mw >= solver->options.demand_mw)
        status = run_search(&s);
    *answer = status == WPT_OK ? finish(&s) : wpt_no_answer(scheme, status);
    wpt_scratch_release(&solver->work, s.mark);
    return answer;
}
