#include "solvers/schemes/max_min_rf.h"

#include "solvers/backends/vector.h"
#include "solvers/bounds/duality.h"
#include "solvers/core/hermitian.h"

#include <math.h>
#include <string.h>

/* A far stronger receiver counts as this much stronger, which costs at most the inverse share of
 * the power and keeps its row clear of the solvers' tolerances. */
static const double MAX_GAIN_RATIO = 5e7;

/* Sets the prices from the step's multipliers, and the bound that they prove. */
static wpt_status read_dual(const wpt_step *step, const wpt_step_result *result, wpt_scratch *work,
                            wpt_max_min_rf *best)
{
    const wpt_network *net = &step->net;
    const size_t R = net->rectifiers, G = net->groups, each = wpt_rectifiers_each(net);
    const double total = wpt_sum(net->receivers, result->multiplier);
    for (size_t r = 0; r < R; r++)
        best->price[r] = result->multiplier[r / each] * (best->row_weight[r] / total);
    for (size_t g = 0; G > 1 && g < G; g++)
        best->price[R + g] = fmax(result->antenna_price[g * (net->dimension / G)], 0) / total;
    best->energy_price = step->duration ? fmax(result->budget_price, 0) / total : 0;
    const wpt_status status =
        wpt_linear_bound(net, best->price, best->energy_price, work, &best->bound);
    best->bound += best->energy_price * step->budget;
    return status;
}

static wpt_status solve_program(const wpt_instance *instance, const wpt_settings *settings,
                                wpt_scratch *work, wpt_max_min_rf *best)
{
    static const double WHOLE_BLOCK = 1;
    const size_t R = instance->net.rectifiers, D = instance->net.dimension;
    const bool has_one_limit = best->budget == 0;
    double *zeros = WPT_TAKE(work, R, double), *ones = WPT_TAKE(work, R, double);
    wpt_complex *start = WPT_TAKE(work, D * D, wpt_complex);
    wpt_step_result result = {.covariance = best->covariance};
    result.multiplier = WPT_TAKE(work, R, double);
    result.antenna_price = WPT_TAKE(work, D, double);
    if (work->failed)
        return WPT_NO_MEMORY;
    wpt_instance scaled = *instance;
    scaled.net.groups = has_one_limit ? 1 : instance->net.groups;
    scaled.mean_share = has_one_limit ? 1 : best->budget;
    for (size_t r = 0; r < R; r++)
        ones[r] = 1;
    for (size_t i = 0; i < D; i++)
        start[i * D + i] = scaled.mean_share / (double)D;
    const wpt_step step = {.net = scaled.net,
                           .slots = 1,
                           .constant = zeros,
                           .weight = best->row_weight,
                           .lower = zeros,
                           .upper = ones,
                           .start = start,
                           .start_value = 1,
                           .gap = 1e-8,
                           .settings = settings,
                           .duration = wpt_has_budget(&scaled) ? &WHOLE_BLOCK : NULL,
                           .budget = scaled.mean_share};
    wpt_step_solver *const stock = wpt_stock_step_solver();
    wpt_status status = (stock ? stock : wpt_vector()->solve_step)(&step, work, &result);
    best->iterations = result.iterations;
    if (!wpt_succeeded(status))
        return status;

    /* The status follows from the true duality gap, not from the solver's word. */
    double duration = 1, violation = 0;
    wpt_plan_fit(&scaled,
                 &(wpt_plan){.slots = 1, .duration = &duration, .covariance = best->covariance});
    memset(best->price + R, 0, instance->net.groups * sizeof *best->price);
    status = read_dual(&step, &result, work, best);
    if (status != WPT_OK)
        return status;
    if (has_one_limit)
        best->energy_price = best->bound;
    return wpt_status_of_gap(1 - wpt_step_value(&step, best->covariance, &violation) / best->bound);
}

/* Returns whether they are as they were. */
static bool set_row_weights(const wpt_instance *instance, const double *target_mw, double *weight)
{
    const size_t each = wpt_rectifiers_each(&instance->net);
    double gain[WPT_MAX_RECEIVERS], weakest = INFINITY;
    for (size_t k = 0; k < instance->net.receivers; k++) {
        gain[k] = wpt_sum(each, instance->gain + k * each);
        weakest = fmin(weakest, gain[k] / target_mw[k]);
    }
    bool unchanged = true;
    for (size_t k = 0; k < instance->net.receivers; k++)
        for (size_t r = k * each; r < (k + 1) * each; r++) {
            const double ratio = fmin(gain[k] / target_mw[k] / weakest, MAX_GAIN_RATIO);
            const double wanted = ratio * (instance->gain[r] / gain[k]);
            unchanged &= weight[r] == wanted;
            weight[r] = wanted;
        }
    return unchanged;
}

/* A budget within one group's limit is the only limit that can bind. The solution then only scales
 * with it, so one program serves all such budgets. */
wpt_status wpt_solve_max_min_rf(wpt_solver *solver, const double *target_mw)
{
    const wpt_instance *instance = &solver->instance;
    wpt_max_min_rf *best = &solver->max_min_rf;
    const bool has_one_limit = instance->mean_share * (double)instance->net.groups <= 1;
    const double budget = has_one_limit ? 0 : instance->mean_share;
    best->solved &= set_row_weights(instance, target_mw, best->row_weight);
    best->solved &= best->budget == budget;
    best->budget = budget;
    best->scale = has_one_limit ? instance->mean_share : 1;
    if (!best->solved) {
        const size_t mark = solver->work.used;
        best->status = solve_program(instance, &solver->settings, &solver->work, best);
        best->solved = wpt_succeeded(best->status);
        wpt_scratch_release(&solver->work, mark);
    }
    return best->status;
}
