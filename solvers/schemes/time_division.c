/* Algorithm 1 of the letter: trust-region steps (P5.3) improve the covariances of K slots, and the
 * linear program (P5.4) their durations, in turn. */
#include "solvers/backends/durations.h"
#include "solvers/backends/vector.h"
#include "solvers/core/hermitian.h"
#include "solvers/schemes/trust_region.h"
#include "solvers/solver.h"

#include <math.h>
#include <string.h>

/* A step is solved until what it might still gain is this share of what it has gained. */
static const double GAP_SHARE = 0.05;

typedef struct {
    const wpt_instance *instance;
    const wpt_settings *settings;
    wpt_scratch *work;
    wpt_outcome *outcome; /* holds the current plan */
    double value_mw;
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
    if (s->settings->backend == WPT_BACKEND_AUTO) {
        status = wpt_vector()->solve_step(&s->region.step, s->work, &result);
        s->outcome->fallbacks += status == WPT_FAILED;
    }
    if (status == WPT_FAILED)
        status = wpt_csdp_solve_step(&s->region.step, s->work, &result);
    s->outcome->iterations++;
    if (!wpt_succeeded(status))
        return status;

    *promise = result.value - s->region.step.start_value;
    s->trial.slots = plan->slots;
    memcpy(s->trial.duration, plan->duration, plan->slots * sizeof(double));
    for (size_t n = 0; n < plan->slots; n++)
        wpt_set_trace(D, s->trial.covariance + n * D * D, 1);
    wpt_plan_measure(s->instance, &s->trial);
    return status;
}

static bool accept_if_better(search *s)
{
    const double value_mw = wpt_plan_value_mw(s->instance, &s->trial);
    if (!(value_mw > s->value_mw))
        return false;
    wpt_plan_copy(s->instance, &s->trial, &s->outcome->plan);
    s->value_mw = value_mw;
    return true;
}

static double step_length_mw(const search *s)
{
    double length_mw = 0;
    for (size_t i = 0; i < s->trial.slots * s->instance->receivers; i++)
        length_mw = fmax(length_mw, fabs(s->trial.rf_mw[i] - s->outcome->plan.rf_mw[i]));
    return length_mw;
}

/* WPT_INACCURATE means that the steps ran out. */
static wpt_status improve_covariances(search *s)
{
    double radius_mw = s->settings->time_division.radius * wpt_largest_reach_mw(s->instance);
    while (s->outcome->iterations < s->settings->time_division.max_steps) {
        double promise = 0;
        const wpt_status status = try_step(s, radius_mw, &promise);
        if (!wpt_succeeded(status))
            return status;
        if (!accept_if_better(s))
            radius_mw = fmin(radius_mw, step_length_mw(s)) / 2;
        /* The printed model can go on promising, however small the radius. */
        if (promise < s->settings->time_division.step_tolerance || radius_mw < 1e-6 * s->value_mw)
            return WPT_OK;
    }
    return WPT_INACCURATE;
}

static wpt_status improve_durations(search *s)
{
    uint32_t iterations = 0;
    wpt_plan_copy(s->instance, &s->outcome->plan, &s->trial);
    const wpt_status status =
        wpt_csdp_solve_durations(s->instance, s->settings, s->work, &s->trial, &iterations);
    if (wpt_succeeded(status))
        accept_if_better(s);
    return status;
}

static void start(const wpt_solver *solver, wpt_plan *plan)
{
    const wpt_instance *instance = &solver->instance;
    wpt_plan_aim(instance, plan);
    if (solver->settings.time_division.start == WPT_START_MULTI_BEAM)
        for (size_t n = 0; n < plan->slots; n++) {
            wpt_plan_copy_slot(instance, wpt_plan_of(solver, WPT_MULTI_BEAM), 0, plan, n);
            plan->duration[n] = 1 / (double)plan->slots;
        }
}

static wpt_status solve(wpt_solver *solver, wpt_outcome *outcome)
{
    const wpt_instance *instance = &solver->instance;
    search s = {.instance = instance,
                .settings = &solver->settings,
                .work = &solver->work,
                .outcome = outcome};
    s.trial = wpt_plan_take(instance, instance->receivers, s.work);
    s.region = wpt_trust_region_take(instance, s.settings, s.work);
    if (s.work->failed)
        return WPT_NO_MEMORY;
    start(solver, &outcome->plan);
    s.value_mw = wpt_plan_value_mw(instance, &outcome->plan);
    if (wpt_instance_is_hopeless(instance))
        return WPT_OK;
    for (;;) {
        const double before_mw = s.value_mw;
        const wpt_status steps = improve_covariances(&s);
        const wpt_status durations = wpt_succeeded(steps) ? improve_durations(&s) : steps;
        if (!wpt_succeeded(durations))
            return durations;
        if (steps != WPT_OK ||
            s.value_mw <= before_mw * (1 + s.settings->time_division.outer_tolerance))
            return steps;
    }
}

const wpt_scheme_type WPT_TIME_DIVISION_TYPE = {
    .description = {.name = "time-division",
                    .label = "Time-division",
                    .summary = "the letter's Algorithm 1: covariances and durations, in turn",
                    .from_letter = true},
    .contains = {[WPT_ISOTROPIC] = true, [WPT_TDMA] = true, [WPT_MULTI_BEAM] = true},
    .solve = solve};
