#include "solvers/sca/bursts.h"

#include "solvers/core/hermitian.h"
#include "solvers/sca/refinement.h"

#include <math.h>

/* The value need not have one summit, so a grid of factors is searched, and then ever finer ones
 * around its best. */
enum { INTERVALS = 16, GRIDS = 4 };

/* A trial's steps have this many times the usual tolerance, and the search ends at this stride. */
static const double ROUGHNESS = 10, LEAST_STRIDE = 1.1;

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

static double highest_load(const wpt_instance *instance, const wpt_plan *plan)
{
    const size_t size = instance->net.dimension * instance->net.dimension;
    double load = 0;
    for (size_t n = 0; n < plan->slots; n++)
        load = fmax(load, wpt_covariance_load(&instance->net, plan->covariance + n * size));
    return load;
}

static double longest_stretch(const wpt_plan *plan)
{
    return 1 / wpt_sum(plan->slots, plan->duration);
}

/* A slot that would exceed its limits stays at them. */
static void stretch(const wpt_instance *instance, double factor, wpt_plan *plan)
{
    const size_t size = instance->net.dimension * instance->net.dimension;
    for (size_t n = 0; n < plan->slots; n++)
        plan->duration[n] *= factor;
    for (size_t i = 0; i < plan->slots * size; i++)
        plan->covariance[i] /= factor;
    wpt_plan_fit(instance, plan);
    wpt_plan_measure(instance, plan);
}

void wpt_stretch_bursts(const wpt_instance *instance, wpt_plan *plan)
{
    stretch(instance,
            best_factor(instance, plan, highest_load(instance, plan), longest_stretch(plan)), plan);
}

/* Sets *gained if the plan, so stretched and then refined, is better. */
static wpt_status try_stretch(const wpt_instance *instance, const wpt_settings *settings,
                              wpt_scratch *work, double factor, wpt_outcome *outcome, bool *gained)
{
    const size_t mark = work->used;
    wpt_outcome trial = {.plan = wpt_plan_take(instance, outcome->plan.slots, work),
                         .iterations = outcome->iterations};
    wpt_settings rough = *settings;
    rough.time_division.step_tolerance *= ROUGHNESS;
    wpt_status status = WPT_NO_MEMORY;
    if (!work->failed) {
        wpt_plan_copy(instance, &outcome->plan, &trial.plan);
        stretch(instance, factor, &trial.plan);
        status = wpt_refine_covariances(instance, &rough, work, &trial);
        *gained = wpt_plan_adopt_if_better(instance, &trial.plan, &outcome->plan);
    }
    outcome->iterations = trial.iterations;
    outcome->fallbacks += trial.fallbacks;
    wpt_note_plan(instance, outcome);
    wpt_history_free(&trial.history);
    wpt_scratch_release(work, mark);
    return status;
}

/* A pattern search: a direction is kept while it gains, and the stride shrinks when neither does.
 */
wpt_status wpt_refine_bursts(const wpt_instance *instance, const wpt_settings *settings,
                             wpt_scratch *work, double *stride, wpt_outcome *outcome)
{
    wpt_status status = WPT_OK;
    bool longer = true;
    for (int failures = 0; status == WPT_OK;) {
        const double factor = fmin(longer ? *stride : 1 / *stride, longest_stretch(&outcome->plan));
        bool gained = false;
        if (fabs(factor - 1) > 1e-3)
            status = try_stretch(instance, settings, work, factor, outcome, &gained);
        if (gained) {
            failures = 1; /* the way back is known to lose */
            continue;
        }
        longer = !longer;
        if (++failures < 2)
            continue;
        if (*stride < LEAST_STRIDE)
            break;
        *stride = cbrt(*stride);
        failures = 0;
    }
    return status;
}
