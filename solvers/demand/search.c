/* A schedule found at one power is scaled to the least power at which it meets the demand itself.
 * That is feasible whatever the method does elsewhere, and near the optimum it is wrong only to
 * second order. The next solve is just below it, and the search ends when that one falls short.
 *
 * Under a mean power, that is the power searched for, and the peak stays. */
#include "solvers/demand/search.h"

#include "solvers/demand/factor.h"

#include <math.h>

static const double TOLERANCE = 5e-4;

/* Bursts are looked for at this share of the peak, then at this share of that, and so on. */
static const double BURST_STRIDE = 0.01;

enum { MAX_SOLVES = 60, BURST_TRIALS = 3 };

typedef struct {
    wpt_solver *solver;
    wpt_scheme scheme;
    size_t mark;     /* of solver->work, which holds the best beams */
    wpt_answer best; /* not yet scored; its power is infinite until the demand is met */
    double short_w;  /* the highest power at which the scheme fell short */
    bool idles;      /* the last schedule found leaves time idle */
    bool fits;       /* and meets the demand without more power in its slots */
} search;

wpt_status wpt_load_probe(wpt_solver *solver, double power_w)
{
    if (!solver->probe && !(solver->probe = wpt_solver_create()))
        return WPT_NO_MEMORY;
    wpt_problem problem = solver->problem;
    wpt_options options = solver->options;
    *(wpt_has_mean_power(&options) ? &options.mean_power_w : &problem.power_w) = power_w;
    options.demand_mw = 0;
    solver->probe->level_mw = solver->options.demand_mw;
    return wpt_solver_load_with(solver->probe, &problem, &solver->settings, &options);
}

/* At the problem's own power a local method's answer is kept, since an unmet demand returns it. */
static wpt_status try_power(search *s, double power_w)
{
    wpt_solver *solver = s->solver;
    const double limit_w = wpt_budget_w(&solver->problem, &solver->options);
    const bool on_probe = power_w < limit_w || wpt_scheme_is_convex(s->scheme);
    const wpt_status loaded = on_probe ? wpt_load_probe(solver, power_w) : WPT_OK;
    if (loaded != WPT_OK)
        return loaded;
    const wpt_answer *trial = wpt_solve_at_limit(on_probe ? solver->probe : solver, s->scheme);
    wpt_solution *best = &s->best.solution;
    solver->schemes[s->scheme].solves++;
    best->iterations += trial->solution.iterations;
    best->fallbacks += trial->solution.fallbacks;
    best->own_min_dc_mw = trial->solution.own_min_dc_mw;
    if (!wpt_succeeded(trial->solution.status))
        return trial->solution.status;

    const wpt_beam_schedule beams = wpt_beam_list_view(&trial->beams);
    wpt_scaling scaling;
    if (!wpt_scale_beams_to_demand(&solver->problem, &solver->options, &beams, &solver->work,
                                   &scaling))
        return WPT_NO_MEMORY;
    if (!(scaling.power_w <= (1 + 1e-12) * power_w))
        s->short_w = fmax(s->short_w, power_w);
    s->idles = wpt_leaves_time_idle(beams.slots, beams.duration);
    s->fits = scaling.power == 1 && !isnan(scaling.power_w);
    if (scaling.power_w < s->best.power_w) {
        wpt_scratch_release(&solver->work, s->mark);
        s->best.beams =
            wpt_beam_list_scaled(&trial->beams, scaling.time, scaling.power, &solver->work);
        s->best.power_w = scaling.power_w;
        best->winner = trial->solution.winner;
    }
    best->status = trial->solution.status;
    return solver->work.failed ? WPT_NO_MEMORY : WPT_OK;
}

/* Where scaling gains little, as on a steep or saturated harvester, the stride below the best
 * power grows until a solve falls short, and the bracket is then halved. */
static wpt_status narrow(search *s)
{
    const double limit_w = wpt_budget_w(&s->solver->problem, &s->solver->options);
    const double least_stride = log1p(0.99 * TOLERANCE);
    double stride = least_stride, last_gain = INFINITY;
    for (int i = 0; i < MAX_SOLVES; i++) {
        const double best_w = s->best.power_w;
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

/* Where the best schedule leaves time idle, the value is in proportion to the mean power, and one
 * schedule, stretched or shortened, serves every demand that it can meet within the block. It is
 * looked for at powers that do not depend on the demand, so all those demands cost the same energy
 * for each joule delivered. */
static wpt_status try_bursts(search *s, bool *settled)
{
    const wpt_solver *solver = s->solver;
    const double limit_w = wpt_budget_w(&solver->problem, &solver->options);
    double power_w = solver->problem.power_w;
    for (int i = 0; i < BURST_TRIALS && s->short_w == 0 && !s->idles; i++) {
        power_w = fmin(BURST_STRIDE * power_w, limit_w);
        const wpt_status status = try_power(s, power_w);
        if (status != WPT_OK)
            return status;
    }
    *settled = s->idles && s->fits;
    return WPT_OK;
}

/* Starts from the best of the schemes that it contains. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as schemes contain each other
static wpt_status run_search(search *s)
{
    for (wpt_scheme other = 0; other < WPT_SCHEME_COUNT; other++) {
        if (!wpt_scheme_dominates(s->scheme, other, &s->solver->options))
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
    bool settled = false;
    const wpt_status status =
        wpt_has_mean_power(&s->solver->options) ? try_bursts(s, &settled) : WPT_OK;
    return status != WPT_OK || settled ? status : narrow(s);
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
    wpt_answer_score(solver, wpt_beam_list_scaled(&s->best.beams, 1, 1, &solver->per_load),
                     &answer);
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
    search s = {.solver = solver,
                .scheme = scheme,
                .mark = solver->work.used,
                .best = wpt_no_answer(scheme, WPT_OK)};
    s.best.power_w = INFINITY;
    wpt_status status = solver->load_status;
    if (status == WPT_OK && solver->instance.ceiling_mw >= solver->options.demand_mw)
        status = run_search(&s);
    *answer = status == WPT_OK ? finish(&s) : wpt_no_answer(scheme, status);
    wpt_scratch_release(&solver->work, s.mark);
    return answer;
}
