/* The cheap bound. To be served t, a receiver needs the mean RF power at which its concave envelope
 * of f reaches t. The envelope lies under its tangent there, and for those lines the multi-beam
 * dual gives the prices. The bound is the tightest for these prices when t is the bound itself. A
 * receiver's rectifiers all have tangents of one slope. */
#include "solvers/bounds/duality.h"
#include "solvers/core/hermitian.h"

#include <math.h>
#include <string.h>

enum { MAX_PASSES = 4 };

typedef struct {
    double slope;
    double until_mw; /* the same line serves up to this DC power */
} tangent;

/* The terms of the bound. */
typedef struct {
    double weight[WPT_MAX_RECEIVERS];
    double price[WPT_MAX_RECEIVERS + WPT_MAX_ANTENNAS];
    double energy_price;
    double bound_mw;
} dual;

/* By bisection of the logarithm: lines of a smaller slope touch f above the level, in the sum over
 * so many rectifiers. */
static tangent find_tangent(const wpt_harvester *harvester, size_t count, const wpt_interval *range,
                            double least_rf_mw, double level_mw)
{
    double steep = 0;
    for (size_t r = 0; r < count; r++)
        steep += 1e6 * (range[r].high.dc_mw / least_rf_mw);
    double flat = 1e-24 * steep, until_mw = INFINITY;
    for (int i = 0; i < 40; i++) {
        const double slope = flat * sqrt(steep / flat);
        double touch_mw = 0;
        for (size_t r = 0; r < count; r++)
            touch_mw += wpt_harvester_peak(harvester, slope, range[r].low, range[r].high).dc_mw;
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
static double propose(const wpt_solver *solver, const wpt_interval *box, double value_mw, dual *d)
{
    const wpt_instance *instance = &solver->instance;
    const wpt_max_min_rf *program = &solver->max_min_rf;
    const size_t K = instance->net.receivers, each = wpt_rectifiers_each(&instance->net);
    const double *rf_mw = wpt_plan_of(solver, WPT_MULTI_BEAM)->rf_mw;
    double least_mw = INFINITY, until_mw = INFINITY;
    for (size_t r = 0; r < K * each; r += each)
        least_mw = fmin(
            least_mw, fmax(wpt_sum(each, rf_mw + r), 1e-12 * wpt_sum(each, instance->top_mw + r)));
    for (size_t k = 0, r = 0; k < K; k++, r += each) {
        const double receiver_weight = instance->receiver_weight[k],
                     reach_mw = wpt_sum(each, instance->reach_mw + r);
        const tangent line =
            find_tangent(instance->harvester, each, box + r, least_mw, receiver_weight * value_mw);
        until_mw = fmin(until_mw, line.until_mw / receiver_weight);
        d->weight[k] = fmax(wpt_sum(each, program->price + r), 0) *
                       (instance->ceiling_mw * receiver_weight / (line.slope * reach_mw));
    }
    const double total = wpt_sum(K, d->weight), unit_mw = instance->ceiling_mw / total;
    for (size_t k = 0; k < K; k++)
        d->weight[k] /= total;
    for (size_t i = 0; i < instance->net.rectifiers + instance->net.groups; i++)
        d->price[i] = program->price[i] * unit_mw;
    d->energy_price = wpt_has_budget(instance) ? program->energy_price * unit_mw : 0;
    return until_mw;
}

static wpt_status bound_by_tangents(wpt_solver *solver, dual *best)
{
    const wpt_instance *instance = &solver->instance;
    const size_t R = instance->net.rectifiers, mark = solver->work.used;
    dual *d = WPT_TAKE(&solver->work, 1, dual);
    wpt_interval *box = WPT_TAKE(&solver->work, R, wpt_interval);
    wpt_operating_point *peak = WPT_TAKE(&solver->work, R, wpt_operating_point);
    wpt_status status = solver->work.failed ? WPT_NO_MEMORY : WPT_OK;
    for (size_t r = 0; status == WPT_OK && r < R; r++)
        box[r] = wpt_full_interval(instance, r);
    double value_mw = wpt_plan_value_mw(instance, wpt_plan_of(solver, WPT_MULTI_BEAM));
    for (int pass = 0; status == WPT_OK && pass < MAX_PASSES; pass++) {
        const double until_mw = propose(solver, box, value_mw, d);
        double linear_mw = NAN;
        status =
            wpt_linear_bound(&instance->net, d->price, d->energy_price, &solver->work, &linear_mw);
        d->bound_mw =
            wpt_box_bound_mw(instance, d->weight, d->price, d->energy_price, linear_mw, box, peak);
        if (status != WPT_OK || d->bound_mw >= best->bound_mw)
            break;
        *best = *d;
        if (d->bound_mw <= (1 + 1e-4) * until_mw && d->bound_mw >= (1 - 1e-4) * value_mw)
            break;
        value_mw = fmin(d->bound_mw, (1 - 1e-4) * instance->ceiling_mw);
    }
    wpt_scratch_release(&solver->work, mark);
    return status == WPT_OK && isinf(best->bound_mw) ? WPT_FAILED : status;
}

/* No receiver is served more than its peak: all the weight on the weakest, and no prices. */
static double bound_by_weakest(const wpt_instance *instance, size_t *weakest)
{
    const size_t each = wpt_rectifiers_each(&instance->net);
    double least_mw = INFINITY;
    for (size_t k = 0; k < instance->net.receivers; k++) {
        double served_mw = 0;
        for (size_t r = k * each; r < (k + 1) * each; r++)
            served_mw += wpt_full_interval(instance, r).high.dc_mw / instance->receiver_weight[k];
        if (served_mw < least_mw) {
            least_mw = served_mw;
            *weakest = k;
        }
    }
    return (1 + WPT_ROUNDING_MARGIN) * least_mw;
}

wpt_status wpt_envelope_bound(wpt_solver *solver, double *weight, double *bound_mw)
{
    const wpt_instance *instance = &solver->instance;
    const size_t K = instance->net.receivers;
    dual best = {.bound_mw = INFINITY};
    size_t weakest = 0;
    const wpt_status status = bound_by_tangents(solver, &best);
    memcpy(weight, best.weight, K * sizeof *weight);
    weight[K] =
        fmin(best.energy_price * instance->mean_share / best.bound_mw, WPT_MOST_BUDGET_SHARE);
    *bound_mw = fmin(best.bound_mw, bound_by_weakest(instance, &weakest));
    return status;
}

/* A tree of one leaf. */
static wpt_status prove(wpt_solver *solver, wpt_tree *tree)
{
    const wpt_instance *instance = &solver->instance;
    const wpt_network all = wpt_network_of(&solver->problem, &solver->options);
    dual best = {.bound_mw = INFINITY};
    if (instance->left_out == WPT_NONE_LEFT_OUT && !wpt_instance_is_hopeless(instance)) {
        const wpt_status status = bound_by_tangents(solver, &best);
        if (status != WPT_OK)
            return status;
    }
    size_t weakest = instance->left_out; /* a receiver without a channel gets nothing */
    const double weakest_mw =
        weakest == WPT_NONE_LEFT_OUT ? bound_by_weakest(instance, &weakest) : 0;
    if (!(best.bound_mw < weakest_mw)) {
        best = (dual){.bound_mw = weakest_mw};
        best.weight[weakest] = 1;
    }
    *tree = (wpt_tree){.power_w = solver->problem.power_w,
                       .mean_power_w = solver->options.mean_power_w,
                       .bound_mw = best.bound_mw,
                       .energy_price = best.energy_price,
                       .rectifiers = all.rectifiers,
                       .groups = all.groups};
    for (size_t r = 0; r < all.rectifiers; r++) {
        tree->original[r] = r;
        tree->weight[r] = best.weight[r / wpt_rectifiers_each(&all)];
    }
    return wpt_tree_plant(tree) && wpt_tree_set_prices(tree, 0, best.price) ? WPT_OK
                                                                            : WPT_NO_MEMORY;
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
