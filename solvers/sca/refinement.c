#include "solvers/sca/refinement.h"

#include "solvers/backends/vector.h"
#include "solvers/core/hermitian.h"
#include "solvers/sca/trust_region.h"

#include <math.h>
#include <string.h>

/* A step is solved until what it might still gain is this share of what it has gained. */
static const double GAP_SHARE = 0.05;

typedef struct {
    const wpt_instance *instance;
    const wpt_settings *settings;
    wpt_scratch *work;
    wpt_outcome *outcome;
    wpt_plan trial;
    wpt_trust_region region;
} search;

/* Leaves the step's solution in the trial plan, and gives the relative gain that it promises. */
static wpt_status try_step(search *s, double radius_mw, double *promise)
{
    const size_t D = s->instance->dimension;
    const wpt_plan *plan = &s->outcome->plan;
    wpt_trust_region_set(&s->region, s->instance, plan, radius_mw,
                         s->settings->time_division.step_tolerance / 10);
    s->region.step.gap_share = GAP_SHARE;
    wpt_step_result result = {.covariance = s->trial.covariance};
    wpt_status status = WPT_FAILED;
    wpt_step_solver *const stock = wpt_stock_step_solver();
    if (s->settings->backend == WPT_BACKEND_AUTO || !stock) {
        status = wpt_vector()->solve_step(&s->region.step, s->work, &result);
        s->outcome->fallbacks += status == WPT_FAILED && stock;
    }
    if (status == WPT_FAILED && stock)
        status = stock(&s->region.step, s->work, &result);
    s->outcome->iterations++;
    if (!wpt_succeeded(status))
        return status;

    *promise = result.value - s->region.step.start_value;
    memcpy(s->trial.duration, plan->duration, plan->slots * sizeof(double));
    for (size_t n = 0; n < plan->slots; n++)
        wpt_fill_limit(s->instance, s->trial.covariance + n * D * D);
    wpt_plan_measure(s->instance, &s->trial);
    return status;
}

static double step_length_mw(const search *s)
{
    double length_mw = 0;
    for (size_t i = 0; i < s->trial.slots * s->instance->receivers; i++)
        length_mw = fmax(length_mw, fabs(s->trial.rf_mw[i] - s->outcome->plan.rf_mw[i]));
    return length_mw;
}

static wpt_status take_steps(search *s)
{
    const double largest_mw = wpt_largest_reach_mw(s->instance);
    double radius_mw = s->settings->time_division.radius * largest_mw;
    while (s->outcome->iterations < s->settings->time_division.max_steps) {
        double promise = 0;
        const wpt_status status = try_step(s, radius_mw, &promise);
        if (!wpt_succeeded(status))
            return status;
        if (!wpt_plan_adopt_if_better(s->instance, &s->trial, &s->outcome->plan))
            radius_mw = fmin(radius_mw, step_length_mw(s)) / 2;
        /* The printed model can go on promising, however small the radius. */
        if (promise < s->settings->time_division.step_tolerance ||
            radius_mw < 1e-6 * wpt_plan_value_mw(s->instance, &s->outcome->plan))
            return WPT_OK;
    }
    return WPT_INACCURATE;
}

wpt_status wpt_refine_covariances(const wpt_instance *instance, const wpt_settings *settings,
                                  wpt_scratch *work, wpt_outcome *outcome)
{
    const size_t mark = work->used;
    search s = {.instance = instance, .settings = settings, .work = work, .outcome = outcome};
    s.trial = wpt_plan_take(instance, outcome->plan.slots, work);
    s.region = wpt_trust_region_take(instance, settings, work);
    const wpt_status status = work->failed ? WPT_NO_MEMORY : take_steps(&s);
    wpt_scratch_release(work, mark);
    return status;
}
