#include "solvers/core/plan.h"

#include "solvers/core/hermitian.h"

#include <math.h>
#include <string.h>

wpt_plan wpt_plan_take(const wpt_instance *instance, size_t slots, wpt_scratch *scratch)
{
    const size_t K = instance->net.receivers, D = instance->net.dimension;
    wpt_plan plan = {.slots = slots};
    plan.duration = WPT_TAKE(scratch, slots, double);
    plan.covariance = WPT_TAKE(scratch, slots * D * D, wpt_complex);
    plan.rf_mw = WPT_TAKE(scratch, slots * K, double);
    plan.dc_mw = WPT_TAKE(scratch, slots * K, double);
    return plan;
}

void wpt_plan_measure(const wpt_instance *instance, wpt_plan *plan)
{
    const size_t K = instance->net.receivers, D = instance->net.dimension;
    for (size_t n = 0; n < plan->slots; n++) {
        double *rf_mw = plan->rf_mw + n * K;
        wpt_quadratic_forms(D, plan->covariance + n * D * D, K, instance->net.directions, rf_mw);
        for (size_t k = 0; k < K; k++) {
            rf_mw[k] *= instance->reach_mw[k];
            plan->dc_mw[n * K + k] = wpt_served_mw(instance, k, rf_mw[k]);
        }
    }
}

double wpt_plan_receiver_mw(const wpt_instance *instance, const wpt_plan *plan, size_t receiver)
{
    double sum = 0;
    for (size_t n = 0; n < plan->slots; n++)
        sum += plan->duration[n] * plan->dc_mw[n * instance->net.receivers + receiver];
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
    for (size_t n = 0; n < kept; n++)
        plan->duration[n] /= total;
}

void wpt_plan_copy_slot(const wpt_instance *instance, const wpt_plan *from, size_t source,
                        wpt_plan *to, size_t target)
{
    const size_t K = instance->net.receivers,
                 size = instance->net.dimension * instance->net.dimension;
    to->duration[target] = from->duration[source];
    memmove(to->covariance + target * size, from->covariance + source * size,
            size * sizeof(wpt_complex));
    memmove(to->rf_mw + target * K, from->rf_mw + source * K, K * sizeof(double));
    memmove(to->dc_mw + target * K, from->dc_mw + source * K, K * sizeof(double));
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
        plan->duration[n] = 1 / (double)K;
        wpt_add_outer(D, plan->covariance + n * D * D, 1, instance->aim + n * D);
    }
    wpt_plan_measure(instance, plan);
}
