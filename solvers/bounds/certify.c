/* Proves how near column generation is to the optimum: branch and bound at its weights. If that
 * meets a covariance that pricing missed, column generation goes on from there, and the proof
 * starts again at the new weights. */
#include "solvers/bounds/certify.h"

#include "solvers/bounds/branching.h"
#include "solvers/columns/generation.h"
#include "solvers/core/error.h"

#include <math.h>

enum { MAX_RESTARTS = 30 };

typedef struct {
    wpt_solver *solver;
    const wpt_certify_settings *settings;
    wpt_certificate *certificate;
    double tolerance; /* of column generation: well inside the gap */
    bool improved;
} proof;

static void update(const proof *p, double lower_mw, double upper_mw)
{
    wpt_certificate *so_far = p->certificate;
    so_far->lower_bound_mw = fmax(so_far->lower_bound_mw, lower_mw);
    so_far->upper_bound_mw = fmin(so_far->upper_bound_mw, upper_mw);
    so_far->gap = wpt_gap(so_far->lower_bound_mw, so_far->upper_bound_mw);
    so_far->closed = so_far->gap >= 0 && so_far->gap <= p->settings->gap;
}

/* A gap below 0 ends the work too; wpt_certify then fails. */
static bool is_over(const proof *p)
{
    return p->certificate->gap <= p->settings->gap ||
           p->certificate->boxes + WPT_BOXES > p->settings->max_boxes;
}

static wpt_status generate(proof *p, const wpt_complex *hint)
{
    wpt_outcome *outcome = &p->solver->schemes[WPT_COLUMN_GENERATION].outcome;
    const wpt_status status = wpt_generate_columns(p->solver, NULL, hint, p->tolerance, outcome);
    const double value_mw = wpt_plan_value_mw(&p->solver->instance, &outcome->plan);
    p->improved |= value_mw > (1 + 1e-12) * p->certificate->lower_bound_mw;
    update(p, p->improved ? (1 - 1e-12) * value_mw : 0, INFINITY);
    return wpt_succeeded(status) ? WPT_OK : status;
}

/* One tree. Sets *again if it was left for better weights. */
static wpt_status branch(proof *p, bool may_restart, bool *again)
{
    wpt_solver *solver = p->solver;
    const double lower_mw = p->certificate->lower_bound_mw;
    const double negligible_mw = p->tolerance * lower_mw / (double)solver->instance.net.receivers;
    const uint64_t earlier_boxes = p->certificate->boxes;
    wpt_search search;
    wpt_status status = wpt_search_init(&search, &solver->instance, solver->weights, negligible_mw,
                                        lower_mw, p->settings->gap * (1 - 1e-6), &solver->work);
    if (status == WPT_OK)
        status = wpt_branching_start(&search);
    *again = false;
    while (status == WPT_OK) {
        p->certificate->boxes = earlier_boxes + search.boxes;
        update(p, 0, search.tree.bound_mw);
        if (p->settings->progress)
            p->settings->progress(p->certificate, p->settings->progress_context);
        *again = may_restart && search.best_mw > (1 + 3 * p->tolerance) * lower_mw;
        if (*again || is_over(p) || search.open.count == 0)
            break;
        status = wpt_should_stop(&solver->settings) ? WPT_INTERRUPTED : wpt_branching_step(&search);
    }
    search.tree.power_w = solver->problem.power_w;
    search.tree.mean_power_w = solver->options.mean_power_w;
    wpt_tree_keep_lower(&solver->proof, &search.tree);
    wpt_search_free(&search);
    if (status == WPT_OK && *again)
        status = generate(p, search.best);
    wpt_scratch_release(&solver->work, 0);
    return status;
}

wpt_status wpt_check_effort(const wpt_certify_settings *settings)
{
    if (!settings)
        return wpt_refuse("settings must not be NULL");
    if (!(settings->gap > 0 && isfinite(settings->gap)))
        return wpt_refuse("gap must be positive and finite, not %g", settings->gap);
    return WPT_OK;
}

wpt_status wpt_certify(wpt_solver *solver, const wpt_certify_settings *settings,
                       wpt_certificate *certificate)
{
    *certificate = (wpt_certificate){.lower_bound_mw = NAN, .upper_bound_mw = NAN, .gap = NAN};
    if (wpt_check_effort(settings) != WPT_OK)
        return WPT_INVALID;
    const wpt_solution *solution = &wpt_solve_at_limit(solver, WPT_COLUMN_GENERATION)->solution;
    double cheap_mw = NAN;
    wpt_status status =
        wpt_succeeded(solution->status) ? wpt_upper_bound(solver, &cheap_mw) : solution->status;
    if (status != WPT_OK)
        return status;
    const double usual = solver->settings.column_generation.tolerance;
    proof p = {solver, settings, certificate, fmin(usual, settings->gap / 8), false};
    update(&p, solution->min_dc_mw, cheap_mw);

    bool again = !wpt_instance_is_hopeless(&solver->instance);
    if (again && !is_over(&p) && p.tolerance < usual)
        status = generate(&p, NULL);
    for (int restarts = 0; status == WPT_OK && again && !is_over(&p); restarts++)
        status = branch(&p, restarts < MAX_RESTARTS, &again);
    if (p.improved)
        wpt_solver_publish(solver, WPT_COLUMN_GENERATION, solution->status);
    if (solver->options.demand_mw == 0)
        solution = wpt_solve(solver, WPT_COLUMN_GENERATION);
    certificate->lower_bound_mw = solution->min_dc_mw;
    update(&p, 0, INFINITY);
    if (wpt_check_bound(solver, certificate->upper_bound_mw) != WPT_OK || certificate->gap < 0) {
        certificate->closed = false;
        return WPT_FAILED;
    }
    return wpt_succeeded(solution->status) ? status : solution->status;
}
