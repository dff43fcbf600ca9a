#include "solvers/core/plan.h"

#include "solvers/core/hermitian.h"

#include <math.h>
#include <string.h>

wpt_plan wpt_plan_take(const wpt_instance *instance, size_t slots, wpt_scratch *scratch)
{
    const size_t R = instance->net.rectifiers, D = instance->net.dimension;
    wpt_plan plan = {.slots = slots};
    plan.duration = WPT_TAKE(scratch, slots, double);
    plan.covariance = WPT_TAKE(scratch, slots * D * D, wpt_complex);
    plan.rf_mw = WPT_TAKE(scratch, slots * R, double);
    plan.dc_mw = WPT_TAKE(scratch, slots * R, double);
    return plan;
}

void wpt_plan_measure(const wpt_instance *instance, wpt_plan *plan)
{
    const wpt_network *net = &instance->net;
    const size_t R = net->rectifiers, D = net->dimension, each = wpt_rectifiers_each(net);
    for (size_t n = 0; n < plan->slots; n++) {
        double *rf_mw = plan->rf_mw + n * R;
        wpt_covariance_shares(net, plan->covariance + n * D * D, rf_mw);
        for (size_t r = 0; r < R; r++) {
            rf_mw[r] *= instance->reach_mw[r];
            plan->dc_mw[n * R + r] = wpt_served_mw(instance, r / each, rf_mw[r]);
        }
    }
}

double wpt_plan_slot_mw(const wpt_instance *instance, const wpt_plan *plan, size_t slot,
                        size_t receiver)
{
    const size_t each = wpt_rectifiers_each(&instance->net);
    return wpt_sum(each, plan->dc_mw + slot * instance->net.rectifiers + receiver * each);
}

double wpt_plan_receiver_mw(const wpt_instance *instance, const wpt_plan *plan, size_t receiver)
{
    const size_t each = wpt_rectifiers_each(&instance->net);
    double sum = 0;
    for (size_t r = receiver * each; r < (receiver + 1) * each; r++)
        for (size_t n = 0; n < plan->slots; n++)
            sum += plan->duration[n] * plan->dc_mw[n * instance->net.rectifiers + r];
    return sum;
}

double wpt_plan_value_mw(const wpt_instance *instance, const wpt_plan *plan)
{
    double least = INFINITY;
    for (size_t k = 0; k < instance->net.receivers; k++) {
        const double dc_mw = wpt_plan_receiver_mw(instance, plan, k);
        if (dc_mw < least || isnan(dc_mw))
            least = dc_mw;
    }
    return least;
}

double wpt_plan_slot_power(const wpt_instance *instance, const wpt_plan *plan, size_t slot)
{
    const size_t D = instance->net.dimension;
    return wpt_trace(D, plan->covariance + slot * D * D);
}

/* The share of the budget that a plan spends; 0 if there is none. */
static double spending(const wpt_instance *instance, const wpt_plan *plan)
{
    double energy = 0;
    for (size_t n = 0; wpt_has_budget(instance) && n < plan->slots; n++)
        energy += plan->duration[n] * wpt_plan_slot_power(instance, plan, n);
    return energy / instance->mean_share;
}

void wpt_plan_fit(const wpt_instance *instance, wpt_plan *plan)
{
    const size_t size = instance->net.dimension * instance->net.dimension;
    for (size_t n = 0; n < plan->slots; n++)
        wpt_fill_limit(instance, plan->covariance + n * size);
    const double spent = spending(instance, plan);
    for (size_t i = 0; spent > 1 && i < plan->slots * size; i++)
        plan->covariance[i] /= spent;
}

void wpt_plan_compact(const wpt_instance *instance, wpt_plan *plan)
{
    size_t kept = 0;
    double total = 0;
    for (size_t n = 0; n < plan->slots; n++)
        if (plan->duration[n] > 0) {
            total += plan->duration[n];
            wpt_plan_copy_slot(instance, plan, n, plan, kept++);
        }
    plan->slots = kept;
    total = fmax(total, spending(instance, plan));
    for (size_t n = 0; n < kept; n++)
        plan->duration[n] /= total;
}

void wpt_plan_copy_slot(const wpt_instance *instance, const wpt_plan *from, size_t source,
                        wpt_plan *to, size_t target)
{
    const size_t R = instance->net.rectifiers,
                 size = instance->net.dimension * instance->net.dimension;
    to->duration[target] = from->duration[source];
    memmove(to->covariance + target * size, from->covariance + source * size,
            size * sizeof(wpt_complex));
    memmove(to->rf_mw + target * R, from->rf_mw + source * R, R * sizeof(double));
    memmove(to->dc_mw + target * R, from->dc_mw + source * R, R * sizeof(double));
}

void wpt_plan_copy(const wpt_instance *instance, const wpt_plan *from, wpt_plan *to)
{
    to->slots = from->slots;
    for (size_t n = 0; n < from->slots; n++)
        wpt_plan_copy_slot(instance, from, n, to, n);
}

bool wpt_plan_adopt_if_better(const wpt_instance *instance, const wpt_plan *from, wpt_plan *to)
{
    const bool better = wpt_plan_value_mw(instance, from) > wpt_plan_value_mw(instance, to);
    if (better)
        wpt_plan_copy(instance, from, to);
    return better;
}

void wpt_plan_aim(const wpt_instance *instance, wpt_plan *plan)
{
    const size_t K = instance->net.receivers, D = instance->net.dimension;
    plan->slots = K;
    memset(plan->covariance, 0, K * D * D * sizeof(wpt_complex));
    for (size_t n = 0; n < K; n++) {
        plan->duration[n] = instance->mean_share / (double)K;
        wpt_add_beams(&instance->net, plan->covariance + n * D * D, 1, instance->aim_rank,
                      wpt_aim_of(instance, n));
    }
    wpt_plan_measure(instance, plan);
}
