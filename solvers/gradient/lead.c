#include "solvers/gradient/lead.h"

#include "solvers/core/hermitian.h"
#include "solvers/gradient/columns.h"
#include "solvers/gradient/search.h"
#include "solvers/harvesters/harvester.h"

/* The share by which a bound must be lower; far more than rounding and idle slots can take. */
static const double MARGIN = 1e-4;

/* For the search of prices. */
enum { SLOTS = 16 };

/* No mix of the aims is worth more than the best of them, under any dual. */
static bool beats_tdma(const wpt_instance *instance, const double *weight, double level_mw)
{
    const size_t K = instance->net.receivers;
    for (size_t n = 0; n < K; n++) {
        double share[WPT_MAX_RECEIVERS], worth_mw = 0;
        wpt_beam_shares(&instance->net, instance->aim_rank, wpt_aim_of(instance, n), share);
        for (size_t k = 0; k < K; k++)
            worth_mw += weight[k] * wpt_receiver_served_mw(instance, k, share);
        if (!(worth_mw < level_mw))
            return false;
    }
    return true;
}

/* If S gives each receiver its target, then sum_k price_k q_k / target_k >= sum_k price_k. For a
 * trace of 1 that sum is at most the largest eigenvalue of its matrix. */
static bool rules_out(const wpt_instance *linear, const double *price, wpt_scratch *work)
{
    const wpt_network *net = &linear->net;
    const size_t D = net->dimension;
    wpt_complex *matrix = WPT_TAKE(work, 2 * D * D, wpt_complex);
    if (work->failed)
        return false;
    for (size_t k = 0; k < net->receivers; k++)
        wpt_add_beams(net, matrix, price[k] * linear->reach_mw[k] / linear->receiver_weight[k],
                      net->terms, wpt_directions_of(net, k));
    return wpt_is_positive_definite(D, wpt_sum(net->receivers, price), -1, matrix, matrix + D * D);
}

/* With a linear harvester, slots add up to one covariance. So the gradient method, with the RF
 * targets for weights, finds nearly the prices of multi-beam's own dual. */
static bool beats_one_slot(wpt_solver *solver, double level_mw)
{
    const wpt_harvester lossless = {.type = &WPT_LINEAR, .parameters = {1}};
    double target_mw[WPT_MAX_RECEIVERS], peak[WPT_MAX_RECEIVERS];
    wpt_instance linear = solver->instance;
    linear.ceiling_mw = WPT_HUGE_RF_MW;
    for (size_t k = 0; k < linear.net.receivers; k++) {
        target_mw[k] = wpt_harvester_least_rf_mw(
            linear.harvester, level_mw * linear.receiver_weight[k], 0, WPT_HUGE_RF_MW);
        peak[k] = linear.top_mw[k] / target_mw[k];
        linear.ceiling_mw = peak[k] < linear.ceiling_mw ? peak[k] : linear.ceiling_mw;
    }
    linear.harvester = &lossless;
    linear.receiver_weight = target_mw;
    linear.peak_mw = peak;
    wpt_gradient_search search = {.instance = &linear,
                                  .settings = &solver->settings,
                                  .work = &solver->work,
                                  .slots = SLOTS,
                                  .max_rank = 1};
    return wpt_climb_slots(&search) == WPT_OK &&
           rules_out(&linear, search.last->multiplier, &solver->work);
}

bool wpt_surely_leads(wpt_solver *solver, double value_mw, const double *weight)
{
    const wpt_instance *instance = &solver->instance;
    const wpt_network *net = &instance->net;
    const bool fits_the_bounds = net->groups == 1 && !wpt_has_budget(instance) &&
                                 net->rectifiers == solver->problem.receivers &&
                                 net->receivers == solver->problem.receivers;
    if (!fits_the_bounds || !wpt_is_large(net) || solver->schemes[WPT_MULTI_BEAM].at_limit.known)
        return false;
    const double level_mw = (1 - MARGIN) * value_mw;
    return beats_tdma(instance, weight, level_mw) && beats_one_slot(solver, level_mw);
}
