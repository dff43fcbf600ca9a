/* A proven lower bound on the power that a demand needs. A schedule within a lower limit is within
 * a higher one too, so a bound on the value that is below the demand at one power holds at all
 * lower ones. The same is true of a mean power. */
#include "solvers/bounds/certify.h"
#include "solvers/core/error.h"
#include "solvers/demand/search.h"

#include <math.h>

static const double TOLERANCE = 1e-5;

/* Below this share of the peak, a bound under a mean power is all rounding margin. */
static const double LEAST_MEAN_SHARE = 1e-13;

/* The probe's bound is below the demand. */
static void rule_out(wpt_solver *solver, double *too_little_w)
{
    *too_little_w = wpt_budget_w(&solver->probe->problem, &solver->probe->options);
    wpt_tree_replace(&solver->power_proof, &solver->probe->proof);
}

/* Raises *too_little_w to this power if the cheap bound proves it too little. */
static wpt_status try_cheap_bound(wpt_solver *solver, double power_w, double *too_little_w)
{
    double bound_mw = NAN;
    wpt_status status = wpt_load_probe(solver, power_w);
    if (status == WPT_OK)
        status = wpt_upper_bound(solver->probe, &bound_mw);
    if (status == WPT_OK && bound_mw < solver->options.demand_mw)
        rule_out(solver, too_little_w);
    return status;
}

/* Multi-beam's dual is the same at every power, so a trial costs no semidefinite program. */
static wpt_status bisect(wpt_solver *solver, double *too_little_w)
{
    double open_w = wpt_budget_w(&solver->problem, &solver->options);
    const double least_w =
        wpt_has_mean_power(&solver->options) ? LEAST_MEAN_SHARE * solver->problem.power_w : 0;
    wpt_status status = try_cheap_bound(solver, open_w, too_little_w);
    while (status == WPT_OK && open_w > (1 + TOLERANCE) * *too_little_w && open_w > least_w &&
           isnormal(open_w / 16)) {
        const double power_w = *too_little_w > 0 ? sqrt(*too_little_w) * sqrt(open_w) : open_w / 16;
        status = try_cheap_bound(solver, power_w, too_little_w);
        if (*too_little_w != power_w)
            open_w = power_w;
    }
    return status;
}

/* Branch and bound at the gap below column generation's power, or at the limit if it has none. */
static wpt_status tighten(wpt_solver *solver, wpt_certify_settings asked,
                          wpt_power_certificate *certificate)
{
    const wpt_answer *least = wpt_solve_for_demand(solver, WPT_COLUMN_GENERATION);
    if (!wpt_succeeded(least->solution.status))
        return least->solution.status;
    const double demand_mw = solver->options.demand_mw;
    const double power_w = isnan(least->power_w) ? wpt_budget_w(&solver->problem, &solver->options)
                                                 : least->power_w / (1 + 0.999 * asked.gap);
    if (power_w <= certificate->power_bound_w)
        return WPT_OK;
    wpt_status status = wpt_load_probe(solver, power_w);
    if (status != WPT_OK)
        return status;
    const wpt_solution *below = &wpt_solve_at_limit(solver->probe, WPT_COLUMN_GENERATION)->solution;
    if (!wpt_succeeded(below->status))
        return below->status;
    asked.gap = 0.99 * (demand_mw / below->min_dc_mw - 1);
    if (!(asked.gap > 0 && isfinite(asked.gap)))
        return WPT_OK;
    wpt_certificate proof;
    status = wpt_certify(solver->probe, &asked, &proof);
    certificate->boxes = proof.boxes;
    if (status == WPT_OK && proof.upper_bound_mw < demand_mw)
        rule_out(solver, &certificate->power_bound_w);
    return status;
}

static wpt_status cheap_power_bound(wpt_solver *solver, double *power_w)
{
    if (solver->load_status != WPT_OK)
        return solver->load_status;
    if (solver->options.demand_mw == 0)
        return wpt_refuse("a bound on the power needs options with a demand");
    double too_little_w = 0;
    const wpt_status status = bisect(solver, &too_little_w);
    *power_w = status == WPT_OK ? too_little_w : NAN;
    return status;
}

wpt_status wpt_certify_power(wpt_solver *solver, const wpt_certify_settings *settings,
                             wpt_power_certificate *certificate)
{
    *certificate = (wpt_power_certificate){.power_bound_w = NAN, .gap = NAN};
    wpt_status status = wpt_check_effort(settings);
    if (status == WPT_OK)
        status = cheap_power_bound(solver, &certificate->power_bound_w);
    if (status != WPT_OK)
        return status;
    status = tighten(solver, *settings, certificate);
    if (status != WPT_OK && status != WPT_INTERRUPTED)
        certificate->power_bound_w = NAN;
    const double bound_w = certificate->power_bound_w;
    certificate->gap = wpt_solution_power_w(solver, WPT_COLUMN_GENERATION) / bound_w - 1;
    certificate->closed = certificate->gap <= settings->gap ||
                          bound_w >= wpt_budget_w(&solver->problem, &solver->options);
    return status;
}

wpt_status wpt_power_bound(wpt_solver *solver, const wpt_certify_settings *settings,
                           double *power_w)
{
    wpt_power_certificate certificate = {.power_bound_w = NAN};
    const wpt_status status = settings ? wpt_certify_power(solver, settings, &certificate)
                                       : cheap_power_bound(solver, &certificate.power_bound_w);
    *power_w = certificate.power_bound_w;
    return status;
}
