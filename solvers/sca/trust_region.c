#include "solvers/sca/trust_region.h"

#include "solvers/harvesters/harvester.h"

#include <math.h>

/* Limits that keep a far stronger receiver's numbers within the solvers' precision: the least
 * half-width of its bounds, as a share of its reach, and the most that its row may weigh. */
static const double MIN_HALF_WIDTH = 1e-6, MAX_ROW_SIZE = 1e6;

/* Scaling brings no row down to less than this many times the level E. */
static const double FAR_ABOVE = 1e3;

/* E is measured in the plan's value, but in no less than this share of the ceiling, times
 * the budget. */
static const double LEAST_UNIT = 1e-3;

wpt_trust_region wpt_trust_region_take(const wpt_instance *instance, const wpt_settings *settings,
                                       size_t slots, double radius_mw, wpt_scratch *scratch)
{
    const size_t size = slots * instance->net.rectifiers;
    wpt_trust_region region = {0};
    region.constant = WPT_TAKE(scratch, instance->net.receivers, double);
    region.weight = WPT_TAKE(scratch, size, double);
    region.lower = WPT_TAKE(scratch, size, double);
    region.upper = WPT_TAKE(scratch, size, double);
    region.radius_mw = WPT_TAKE(scratch, size, double);
    for (size_t i = 0; !scratch->failed && i < size; i++)
        region.radius_mw[i] = radius_mw;
    region.step = (wpt_step){.net = instance->net,
                             .constant = region.constant,
                             .weight = region.weight,
                             .lower = region.lower,
                             .upper = region.upper,
                             .settings = settings};
    return region;
}

/* Sets the weight and bounds of a rectifier of receiver k in one slot, and returns its share. A
 * rectifier without a channel has no weight and no bounds. */
static double set_tangent(wpt_trust_region *region, const wpt_instance *instance,
                          const wpt_plan *plan, size_t k, size_t slot, size_t rectifier)
{
    const size_t i = slot * instance->net.rectifiers + rectifier;
    const double reach_mw = instance->reach_mw[rectifier];
    const double share = reach_mw > 0 ? plan->rf_mw[i] / reach_mw : 0;
    const double half_width =
        reach_mw > 0 ? fmax(region->radius_mw[i] / reach_mw, MIN_HALF_WIDTH) : 1;
    const double slope = wpt_harvester_slope(instance->harvester, plan->rf_mw[i]);
    region->weight[i] =
        plan->duration[slot] * slope * reach_mw / (instance->receiver_weight[k] * region->unit_mw);
    region->lower[i] = share - half_width;
    region->upper[i] = share + half_width;
    return share;
}

/* Sets receiver k's row, and returns its value at the plan. */
static double set_row(wpt_trust_region *region, const wpt_instance *instance, const wpt_plan *plan,
                      size_t k)
{
    const size_t R = instance->net.rectifiers, each = wpt_rectifiers_each(&instance->net);
    double linear_part = 0, size = 0;
    for (size_t n = 0; n < plan->slots; n++)
        for (size_t r = k * each; r < (k + 1) * each; r++) {
            const double share = set_tangent(region, instance, plan, k, n, r);
            linear_part += region->weight[n * R + r] * share;
            size += region->weight[n * R + r];
        }
    /* The letter prints the model without the Taylor constant f(q0) - f'(q0) q0. */
    const bool printed = region->step.settings->time_division.model == WPT_MODEL_PRINTED;
    const double value =
        printed ? linear_part : wpt_plan_receiver_mw(instance, plan, k) / region->unit_mw;

    /* Scaling a row about the level E = 1 keeps it on the same side of that level. */
    const double scale = fmin(1, MAX_ROW_SIZE / fmax(size, value));
    for (size_t n = 0; n < plan->slots; n++)
        for (size_t r = k * each; r < (k + 1) * each; r++)
            region->weight[n * R + r] *= scale;
    const double scaled_value =
        value > 1 ? fmax(1 + scale * (value - 1), fmin(value, FAR_ABOVE)) : value;
    region->constant[k] = scaled_value - scale * linear_part;
    return scaled_value;
}

void wpt_trust_region_set(wpt_trust_region *region, const wpt_instance *instance,
                          const wpt_plan *plan, double gap)
{
    wpt_step *step = &region->step;
    region->unit_mw = fmax(wpt_plan_value_mw(instance, plan),
                           LEAST_UNIT * instance->mean_share * instance->ceiling_mw);
    step->slots = plan->slots;
    step->duration = wpt_has_budget(instance) ? plan->duration : NULL;
    step->budget = instance->mean_share;
    step->start = plan->covariance;
    step->start_value = INFINITY;
    step->gap = gap;
    step->gap_share = 0;
    for (size_t k = 0; k < instance->net.receivers; k++)
        step->start_value = fmin(step->start_value, set_row(region, instance, plan, k));
}
