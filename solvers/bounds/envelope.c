/* The cheap bound. To be served t, a receiver needs the mean RF power at which its concave envelope
 * of f reaches t. The envelope lies under its tangent there, and for those lines the multi-beam
 * dual gives the prices. The bound is the tightest for these prices when t is the bound itself. */
#include "solvers/bounds/duality.h"
#include "solvers/core/hermitian.h"

#include <math.h>
#include <string.h>

enum { MAX_PASSES = 4 };

typedef struct {
    double slope;
    double until_mw; /* the same line serves up to this DC power */
} tangent;

/* By bisection of the logarithm: a line of smaller slope touches f above the level. */
static tangent find_tangent(const wpt_harvester *harvester, wpt_interval range, double steep,
                            double level_mw)
{
    double flat = 1e-24 * steep, until_mw = INFINITY;
    for (int i = 0; i < 40; i++) {
        const double slope = flat * sqrt(steep / flat);
        const double touch_mw = wpt_harvester_peak(harvester, slope, range.low, range.high).dc_mw;
        if (touch_mw > level_mw) {
            flat = slope;
            until_mw = touch_mw;
        } else {
            steep = slope;
        }
    }
    return (tangent){steep, until_mw};
}

/* Sets the weights and prices of the tangents at a value. Returns up to which value they serve. */
static double propose(const wpt_solver *solver, const wpt_interval *box, double value_mw,
                      double *weight, double *price)
{
    const wpt_instance *instance = &solver->instance;
    const wpt_max_min_rf *dual = &solver->max_min_rf;
    const size_t K = instance->net.receivers;
    const double *rf_mw = wpt_plan_of(solver, WPT_MULTI_BEAM)->rf_mw;
    double least_mw = INFINITY, until_mw = INFINITY, total = 0;
    for (size_t k = 0; k < K; k++)
        least_mw = fmin(least_mw, fmax(rf_mw[k], 1e-12 * instance->top_mw[k]));
    for (size_t k = 0; k < K; k++) {
        const double need = instance->need[k], steep = 1e6 * (box[k].high.dc_mw / least_mw);
        const tangent line = find_tangent(instance->harvester, box[k], steep, need * value_mw);
        until_mw = fmin(until_mw, line.until_mw / need);
        weight[k] = fmax(dual->multiplier[k], 0) *
                    (instance->ceiling_mw * need / (line.slope * instance->reach_mw[k]));
        total += weight[k];
    }
    const double unit_mw = instance->ceiling_mw / total;
    for (size_t k = 0; k < K; k++) {
        weight[k] /= total;
        price[k] = dual->multiplier[k] * unit_mw;
    }
    for (size_t m = 0; instance->net.groups > 1 && m < instance->net.dimension; m++)
        price[K + m] = fmax(dual->antenna_price[m], 0) * unit_mw;
    return until_mw;
}

static wpt_status bound_by_tangents(wpt_solver *solver, double *weight, double *price,
                                    double *bound_mw)
{
    const wpt_instance *instance = &solver->instance;
    const size_t K = instance->net.receivers, D = instance->net.dimension, mark = solver->work.used;
    double *new_weight = WPT_TAKE(&solver->work, K, double);
    double *new_price = WPT_TAKE(&solver->work, K + D, double);
    wpt_interval *box = WPT_TAKE(&solver->work, K, wpt_interval);
    wpt_operating_point *peak = WPT_TAKE(&solver->work, K, wpt_operating_point);
    wpt_status status = solver->work.failed ? WPT_NO_MEMORY : WPT_OK;
    for (size_t k = 0; status == WPT_OK && k < K; k++)
        box[k] = wpt_full_interval(instance, k);
    double value_mw = wpt_plan_value_mw(instance, wpt_plan_of(solver, WPT_MULTI_BEAM));
    *bound_mw = INFINITY;
    for (int pass = 0; status == WPT_OK && pass < MAX_PASSES; pass++) {
        const double until_mw = propose(solver, box, value_mw, new_weight, new_price);
        double revenue = NAN;
        status = wpt_best_revenue(instance, new_price, new_price + K, &solver->work, &revenue);
        const double new_mw = wpt_box_bound_mw(instance, new_weight, new_price, revenue, box, peak);
        if (status != WPT_OK || new_mw >= *bound_mw)
            break;
        *bound_mw = new_mw;
        memcpy(weight, new_weight, K * sizeof *weight);
        memcpy(price, new_price, (K + D) * sizeof *price);
        if (new_mw <= (1 + 1e-4) * until_mw && new_mw >= (1 - 1e-4) * value_mw)
            break;
        value_mw = fmin(new_mw, (1 - 1e-4) * instance->ceiling_mw);
    }
    wpt_scratch_release(&solver->work, mark);
    return status == WPT_OK && isinf(*bound_mw) ? WPT_FAILED : status;
}

/* No receiver is served more than in its own beam: all the weight on the weakest, and no prices. */
static double bound_by_weakest(const wpt_solver *solver, size_t *weakest)
{
    const wpt_instance *instance = &solver->instance;
    const size_t M = solver->problem.antennas;
    double least_mw = INFINITY;
    for (size_t k = 0; k < solver->problem.receivers; k++) {
        const wpt_complex *h = solver->problem.channels + k * M;
        if (!isnormal(creal(wpt_inner(M, h, h)))) { /* the instance leaves it out */
            *weakest = k;
            return 0;
        }
        const double served_mw = wpt_full_interval(instance, k).high.dc_mw / instance->need[k];
        if (served_mw < least_mw) {
            least_mw = served_mw;
            *weakest = k;
        }
    }
    return (1 + WPT_ROUNDING_MARGIN) * least_mw;
}

wpt_status wpt_envelope_bound(wpt_solver *solver, double *weight, double *bound_mw)
{
    double price[WPT_MAX_RECEIVERS + WPT_MAX_ANTENNAS];
    size_t weakest = 0;
    const wpt_status status = bound_by_tangents(solver, weight, price, bound_mw);
    *bound_mw = fmin(*bound_mw, bound_by_weakest(solver, &weakest));
    return status;
}

/* A tree of one leaf. */
static wpt_status prove(wpt_solver *solver, wpt_tree *tree)
{
    const wpt_instance *instance = &solver->instance;
    const size_t K = tree->receivers = solver->problem.receivers;
    double price[WPT_MAX_RECEIVERS + WPT_MAX_ANTENNAS], tangents_mw = INFINITY;
    size_t weakest = 0;
    tree->power_w = solver->problem.power_w;
    tree->limits = instance->net.groups;
    tree->bound_mw = bound_by_weakest(solver, &weakest);
    for (size_t k = 0; k < K; k++)
        tree->original[k] = k;
    if (!wpt_tree_plant(tree))
        return WPT_NO_MEMORY;
    if (instance->net.receivers == K && !wpt_instance_is_hopeless(instance)) {
        const wpt_status status = bound_by_tangents(solver, tree->weight, price, &tangents_mw);
        if (status != WPT_OK)
            return status;
    }
    if (tangents_mw < tree->bound_mw) {
        tree->bound_mw = tangents_mw;
        return wpt_tree_set_prices(tree, 0, price) ? WPT_OK : WPT_NO_MEMORY;
    }
    for (size_t k = 0; k < K; k++)
        tree->weight[k] = k == weakest;
    return WPT_OK;
}

wpt_status wpt_upper_bound(wpt_solver *solver, double *upper_bound_mw)
{
    wpt_tree tree = {0};
    wpt_status status = wpt_solve_at_limit(solver, WPT_MULTI_BEAM)->solution.status;
    if (wpt_succeeded(status))
        status = prove(solver, &tree);
    if (status == WPT_OK)
        status = wpt_check_bound(solver, tree.bound_mw);
    *upper_bound_mw = status == WPT_OK ? tree.bound_mw : NAN;
    if (status == WPT_OK)
        wpt_tree_keep_lower(&solver->proof, &tree);
    wpt_tree_free(&tree);
    return status;
}
