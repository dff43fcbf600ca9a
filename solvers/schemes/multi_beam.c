/* One covariance for the whole block. Since f is non-decreasing, the best one maximizes the least
 * RF power: the semidefinite program (P2.1), whatever the power and the harvester. */
#include "solvers/backends/vector.h"
#include "solvers/core/hermitian.h"
#include "solvers/solver.h"

#include <math.h>
#include <string.h>

/* A far stronger receiver counts as this much stronger, which costs at most the inverse share of
 * the power and keeps its row clear of CSDP's tolerances. */
static const double MAX_GAIN_RATIO = 5e7;

static wpt_status solve_max_min_rf(const wpt_instance *instance, const wpt_settings *settings,
                                   wpt_scratch *work, wpt_max_min_rf *best)
{
    const size_t K = instance->receivers, D = instance->dimension;
    double *zeros = WPT_TAKE(work, K, double), *ones = WPT_TAKE(work, K, double);
    double *weight = WPT_TAKE(work, K, double);
    wpt_complex *start = WPT_TAKE(work, D * D, wpt_complex);
    if (work->failed)
        return WPT_NO_MEMORY;
    double weakest = INFINITY;
    for (size_t k = 0; k < K; k++)
        weakest = fmin(weakest, instance->gain[k]);
    for (size_t k = 0; k < K; k++) {
        ones[k] = 1;
        weight[k] = fmin(instance->gain[k] / weakest, MAX_GAIN_RATIO);
    }
    for (size_t i = 0; i < D; i++)
        start[i * D + i] = 1 / (double)D;
    const wpt_step step = {.receivers = K,
                           .dimension = D,
                           .slots = 1,
                           .directions = instance->directions,
                           .constant = zeros,
                           .weight = weight,
                           .lower = zeros,
                           .upper = ones,
                           .start = start,
                           .start_value = 1,
                           .gap = 1e-8,
                           .settings = settings};
    wpt_step_result result = {.covariance = best->covariance, .multiplier = best->multiplier};
    wpt_step_solver *const stock = wpt_stock_step_solver();
    wpt_status status = (stock ? stock : wpt_vector()->solve_step)(&step, work, &result);
    best->iterations = result.iterations;
    if (!wpt_succeeded(status))
        return status;

    /* The status follows from the true duality gap, not from CSDP's word. */
    double total = 0, violation = 0, bound = NAN;
    for (size_t k = 0; k < K; k++)
        total += best->multiplier[k];
    for (size_t k = 0; k < K; k++)
        best->multiplier[k] *= weight[k] / total;
    wpt_set_trace(D, best->covariance, 1);
    status = wpt_best_beam(instance, best->multiplier, work, &bound, NULL);
    if (status != WPT_OK)
        return status;
    return wpt_status_of_gap(1 - wpt_step_value(&step, best->covariance, &violation) / bound);
}

static wpt_status solve(wpt_solver *solver, wpt_outcome *outcome)
{
    const wpt_instance *instance = &solver->instance;
    wpt_max_min_rf *best = &solver->max_min_rf;
    if (!best->solved) {
        best->status = solve_max_min_rf(instance, &solver->settings, &solver->work, best);
        best->solved = wpt_succeeded(best->status);
    }
    outcome->iterations = best->iterations;
    outcome->plan.duration[0] = 1;
    memcpy(outcome->plan.covariance, best->covariance,
           instance->dimension * instance->dimension * sizeof(wpt_complex));
    wpt_plan_measure(instance, &outcome->plan);
    return best->status;
}

const wpt_scheme_type WPT_MULTI_BEAM_TYPE = {
    .description = {.name = "multi-beam",
                    .label = "Multi-beam",
                    .summary = "the best single covariance for the whole block",
                    .single_slot = true,
                    .from_letter = true},
    .contains = {[WPT_ISOTROPIC] = true},
    .most_slots = WPT_ONE_SLOT,
    .is_convex = true,
    .solve = solve};
