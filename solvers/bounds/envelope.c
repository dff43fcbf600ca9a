/* The cheap bound. Each receiver's concave envelope of f, over its own reach, lies under its
 * tangent at the multi-beam RF level; for those lines, the multi-beam dual gives the prices. */
#include "solvers/bounds/duality.h"
#include "solvers/solver.h"

#include <math.h>

/* By bisection of the logarithm: a line of smaller slope touches f beyond the level. */
static double envelope_slope(const wpt_harvester *harvester, wpt_interval range, double level_mw)
{
    double steep = range.high.dc_mw / level_mw, flat = 1e-18 * steep;
    for (int i = 0; i < 40; i++) {
        const double slope = flat * sqrt(steep / flat);
        const double touch_mw = wpt_harvester_peak(harvester, slope, range.low, range.high).rf_mw;
        *(touch_mw > level_mw ? &flat : &steep) = slope;
    }
    return steep;
}

wpt_status wpt_envelope_bound(wpt_solver *solver, double *weight, double *bound_mw)
{
    const wpt_instance *instance = &solver->instance;
    const size_t K = instance->receivers, mark = solver->work.used;
    const double *multiplier = solver->max_min_rf.multiplier;
    const double *rf_mw = wpt_plan_of(solver, WPT_MULTI_BEAM)->rf_mw;
    double *price = WPT_TAKE(&solver->work, K, double);
    wpt_interval *box = WPT_TAKE(&solver->work, K, wpt_interval);
    wpt_status status = WPT_NO_MEMORY;
    if (!solver->work.failed) {
        double level_mw = INFINITY, total = 0;
        for (size_t k = 0; k < K; k++)
            level_mw = fmin(level_mw, rf_mw[k]);
        for (size_t k = 0; k < K; k++) {
            box[k] = wpt_full_interval(instance, k);
            const double slope = envelope_slope(instance->harvester, box[k], level_mw);
            weight[k] = multiplier[k] * (instance->ceiling_mw / (slope * instance->reach_mw[k]));
            total += weight[k];
        }
        for (size_t k = 0; k < K; k++) {
            weight[k] /= total;
            price[k] = multiplier[k] * (instance->ceiling_mw / total);
        }
        status = wpt_box_bound(instance, weight, price, box, &solver->work, bound_mw);
        *bound_mw = fmin(*bound_mw, (1 + WPT_ROUNDING_MARGIN) * instance->ceiling_mw);
    }
    wpt_scratch_release(&solver->work, mark);
    return status;
}

wpt_status wpt_upper_bound(wpt_solver *solver, double *upper_bound_mw)
{
    const wpt_instance *instance = &solver->instance;
    double weight[WPT_MAX_RECEIVERS];
    wpt_status status = wpt_solve_at_limit(solver, WPT_MULTI_BEAM)->solution.status;
    if (wpt_succeeded(status)) {
        status = WPT_OK;
        if (instance->receivers < solver->problem.receivers)
            *upper_bound_mw = 0;
        else if (wpt_instance_is_hopeless(instance))
            *upper_bound_mw = (1 + WPT_ROUNDING_MARGIN) * instance->ceiling_mw;
        else
            status = wpt_envelope_bound(solver, weight, upper_bound_mw);
    }
    if (status != WPT_OK)
        *upper_bound_mw = NAN;
    return status;
}
