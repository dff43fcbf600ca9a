#include "solvers/sca/refinement.h"

#include "solvers/backends/vector.h"
#include "solvers/sca/radii.h"
#include "solvers/sca/trust_region.h"

#include <string.h>

/* A step is solved until what it might still gain is this share of what it has gained. The printed
 * model's result depends on its path, so its steps are solved more closely. */
static const double GAP_SHARE = 0.2, PRINTED_GAP_SHARE = 0.05;

/* The printed model can go on promising, so its steps end at this radius over the value. */
static const double LEAST_RADIUS = 1e-6;

typedef struct {
    const wpt_instance *instance;
    const wpt_settings *settings;
    wpt_scratch *work;
    wpt_outcome *outcome;
    wpt_plan trial;
    wpt_trust_region region;
    double *error_mw; /* [N][R] */
    bool printed;
} search;

static wpt_status solve_step(search *s, wpt_step_result *result)
{
    wpt_step_solver *const stock = wpt_stock_step_solver();
    if (stock && s->settings->backend == WPT_BACKEND_CSDP)
        return stock(&s->region.step, s->work, result);
    const wpt_status status = wpt_vector()->solve_step(&s->region.step, s->work, result);
    if (status != WPT_FAILED || !stock)
        return status;
    s->outcome->fallbacks++;
    const wpt_status second = stock(&s->region.step, s->work, result);
    return second == WPT_TOO_LARGE ? WPT_FAILED : second;
}

/* Leaves the step's solution in the trial plan, and gives the relative gain that it promises. */
static wpt_status try_step(search *s, double *promise)
{
    const wpt_plan *plan = &s->outcome->plan;
    wpt_trust_region_set(&s->region, s->instance, plan,
                         s->settings->time_division.step_tolerance / 10);
    s->region.step.gap_share = s->printed ? PRINTED_GAP_SHARE : GAP_SHARE;
    wpt_step_result result = {.covariance = s->trial.covariance};
    const wpt_status status = solve_step(s, &result);
    s->outcome->iterations++;
    if (!wpt_succeeded(status))
        return status;

    *promise = result.value - s->region.step.start_value;
    memcpy(s->trial.duration, plan->duration, plan->slots * sizeof(double));
    wpt_plan_fit(s->instance, &s->trial);
    wpt_plan_measure(s->instance, &s->trial);
    return status;
}

static wpt_status take_steps(search *s)
{
    const wpt_instance *instance = s->instance;
    wpt_plan *plan = &s->outcome->plan;
    double *radius_mw = s->region.radius_mw;
    while (s->outcome->iterations < s->settings->time_division.max_steps) {
        double promise = 0;
        const wpt_status status = try_step(s, &promise);
        if (!wpt_succeeded(status))
            return status == WPT_FAILED ? WPT_INACCURATE : status;
        if (!s->printed)
            wpt_fit_radii(instance, plan, &s->trial, promise * s->region.unit_mw, s->error_mw,
                          radius_mw);
        if (!wpt_plan_adopt_if_better(instance, &s->trial, plan) && s->printed)
            wpt_halve_radii(instance, plan, &s->trial, radius_mw);
        wpt_note_plan(instance, s->outcome);
        if (promise < s->settings->time_division.step_tolerance ||
            (s->printed && radius_mw[0] < LEAST_RADIUS * wpt_plan_value_mw(instance, plan)))
            return WPT_OK;
    }
    return WPT_INACCURATE;
}

wpt_status wpt_refine_covariances(const wpt_instance *instance, const wpt_settings *settings,
                                  wpt_scratch *work, wpt_outcome *outcome)
{
    const size_t slots = outcome->plan.slots, mark = work->used;
    search s = {.instance = instance, .settings = settings, .work = work, .outcome = outcome};
    s.printed = settings->time_division.model == WPT_MODEL_PRINTED;
    s.trial = wpt_plan_take(instance, slots, work);
    const double radius_mw = settings->time_division.radius * wpt_largest_reach_mw(instance);
    s.region = wpt_trust_region_take(instance, settings, slots, radius_mw, work);
    s.error_mw = WPT_TAKE(work, slots * instance->net.rectifiers, double);
    const wpt_status status = work->failed ? WPT_NO_MEMORY : take_steps(&s);
    wpt_scratch_release(work, mark);
    return status;
}
