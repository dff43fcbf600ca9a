#include "solvers/schemes/max_min_rf.h"

#include "solvers/backends/vector.h"
#include "solvers/bounds/duality.h"

#include <math.h>

/* A far stronger receiver counts as this much stronger, which costs at most the inverse share of
 * the power and keeps its row clear of the solvers' tolerances. */
static const double MAX_GAIN_RATIO = 5e7;

static wpt_status solve_program(const wpt_instance *instance, const wpt_settings *settings,
                                wpt_scratch *work, wpt_max_min_rf *best)
{
    const size_t K = instance->net.receivers, D = instance->net.dimension;
    double *zeros = WPT_TAKE(work, K, double), *ones = WPT_TAKE(work, K, double);
    wpt_complex *start = WPT_TAKE(work, D * D, wpt_complex);
    if (work->failed)
        return WPT_NO_MEMORY;
    for (size_t k = 0; k < K; k++)
        ones[k] = 1;
    for (size_t i = 0; i < D; i++)
        start[i * D + i] = 1 / (double)D;
    const wpt_step step = {.net = instance->net,
                           .slots = 1,
                           .constant = zeros,
                           .weight = best->row_weight,
                           .lower = zeros,
                           .upper = ones,
                           .start = start,
                           .start_value = 1,
                           .gap = 1e-8,
                           .settings = settings};
    wpt_step_result result = {.covariance = best->covariance,
                              .multiplier = best->multiplier,
                              .antenna_price = best->antenna_price};
    wpt_step_solver *const stock = wpt_stock_step_solver();
    wpt_status status = (stock ? stock : wpt_vector()->solve_step)(&step, work, &result);
    best->iterations = result.iterations;
    if (!wpt_succeeded(status))
        return status;

    /* The status follows from the true duality gap, not from the solver's word. */
    double total = 0, violation = 0;
    for (size_t k = 0; k < K; k++)
        total += best->multiplier[k];
    for (size_t k = 0; k < K; k++)
        best->multiplier[k] *= best->row_weight[k] / total;
    for (size_t m = 0; m < D; m++)
        best->antenna_price[m] /= total;
    wpt_fill_limit(instance, best->covariance);
    status =
        wpt_best_revenue(instance, best->multiplier, best->antenna_price, work, &best->revenue);
    if (status != WPT_OK)
        return status;
    return wpt_status_of_gap(1 -
                             wpt_step_value(&step, best->covariance, &violation) / best->revenue);
}

wpt_status wpt_solve_max_min_rf(wpt_solver *solver, const double *target_mw)
{
    const wpt_instance *instance = &solver->instance;
    wpt_max_min_rf *best = &solver->max_min_rf;
    double weakest = INFINITY;
    for (size_t k = 0; k < instance->net.receivers; k++)
        weakest = fmin(weakest, instance->gain[k] / target_mw[k]);
    for (size_t k = 0; k < instance->net.receivers; k++) {
        const double weight = fmin(instance->gain[k] / target_mw[k] / weakest, MAX_GAIN_RATIO);
        best->solved = best->solved && best->row_weight[k] == weight;
        best->row_weight[k] = weight;
    }
    if (!best->solved) {
        const size_t mark = solver->work.used;
        best->status = solve_program(instance, &solver->settings, &solver->work, best);
        best->solved = wpt_succeeded(best->status);
        wpt_scratch_release(&solver->work, mark);
    }
    return best->status;
}
