#include "solvers/sca/bursts.h"

#include "solvers/core/hermitian.h"

#include <math.h>

/* The value need not have one summit, so a grid of factors is searched, and then ever finer ones
 * around its best. */
enum { INTERVALS = 16, GRIDS = 4 };

static double stretched_value_mw(const wpt_instance *instance, const wpt_plan *plan, double factor)
{
    const size_t R = instance->net.rectifiers, each = wpt_rectifiers_each(&instance->net);
    double least_mw = INFINITY;
    for (size_t k = 0; k < instance->net.receivers; k++) {
        double served_mw = 0;
        for (size_t n = 0; n < plan->slots; n++)
            for (size_t r = k * each; r < (k + 1) * each; r++)
                served_mw +=
                    plan->duration[n] * wpt_served_mw(instance, k, plan->rf_mw[n * R + r] / factor);
        least_mw = fmin(least_mw, factor * served_mw);
    }
    return least_mw;
}

static double best_factor(const wpt_instance *instance, const wpt_plan *plan, double low,
                          double high)
{
    double best = 1, best_mw = stretched_value_mw(instance, plan, 1);
    for (int grid = 0; grid < GRIDS && low < high; grid++) {
        const double ratio = pow(high / low, 1.0 / INTERVALS);
        for (int i = 0; i <= INTERVALS; i++) {
            const double factor = fmin(low * pow(ratio, i), high);
            const double value_mw = stretched_value_mw(instance, plan, factor);
            if (value_mw > best_mw) {
                best_mw = value_mw;
                best = factor;
            }
        }
        low = fmax(low, best / ratio);
        high = fmin(high, best * ratio);
    }
    return best;
}

void wpt_stretch_bursts(const wpt_instance *instance, wpt_plan *plan)
{
    const size_t size = instance->net.dimension * instance->net.dimension;
    double load = 0;
    for (size_t n = 0; n < plan->slots; n++)
        load = fmax(load, wpt_covariance_load(&instance->net, plan->covariance + n * size));
    const double factor =
        best_factor(instance, plan, load, 1 / wpt_sum(plan->slots, plan->duration));
    for (size_t n = 0; n < plan->slots; n++)
        plan->duration[n] *= factor;
    for (size_t i = 0; i < plan->slots * size; i++)
        plan->covariance[i] /= factor;
    wpt_plan_measure(instance, plan);
}
