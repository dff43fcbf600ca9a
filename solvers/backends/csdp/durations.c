#include "solvers/backends/durations.h"

#include "solvers/backends/csdp/program.h"
#include "solvers/backends/step.h"

#include <math.h>

static const double GAP = 1e-8;

/* The scalars are the N durations, then E, then a surplus for each receiver. */
static void formulate(wpt_csdp_program *program, const wpt_instance *instance, const wpt_plan *plan)
{
    const size_t K = instance->net.receivers, N = plan->slots;
    wpt_csdp_scalars(program->C)[N] = 1;
    for (size_t k = 0; k < K; k++) {
        wpt_csdp_begin_constraint(program, 0);
        for (size_t n = 0; n < N; n++)
            wpt_csdp_add_scalar(program, n, plan->dc_mw[n * K + k] / instance->peak_mw[k]);
        wpt_csdp_add_scalar(program, N, -wpt_demand(instance->ceiling_mw, instance->peak_mw[k]));
        wpt_csdp_add_scalar(program, N + 1 + k, -1);
    }
    wpt_csdp_begin_constraint(program, 1);
    for (size_t n = 0; n < N; n++)
        wpt_csdp_add_scalar(program, n, 1);
}

/* An interior-point method leaves unused slots tiny, not zero. But a tiny slot may be all that a
 * strong receiver needs, so one goes only if the value can spare it. */
static void drop_unused_slots(const wpt_instance *instance, wpt_plan *plan)
{
    const double floor_mw = (1 - 10 * GAP) * wpt_plan_value_mw(instance, plan);
    double dropped = 0;
    for (size_t n = 0; n < plan->slots; n++) {
        const double duration = plan->duration[n];
        if (duration > 1e-5)
            continue;
        plan->duration[n] = 0;
        if (wpt_plan_value_mw(instance, plan) >= floor_mw * (1 - dropped - duration))
            dropped += duration;
        else
            plan->duration[n] = duration;
    }
    wpt_plan_compact(instance, plan);
}

wpt_status wpt_csdp_solve_durations(const wpt_instance *instance, const wpt_settings *settings,
                                    wpt_scratch *scratch, wpt_plan *plan, uint32_t *iterations)
{
    const size_t K = instance->net.receivers, N = plan->slots, mark = scratch->used;
    const wpt_csdp_size size = {.scalars = N + 1 + K,
                                .constraints = K + 1,
                                .terms = K + 1,
                                .scalar_entries = (K + 1) * (N + 2)};
    wpt_csdp_program program;
    wpt_status status = wpt_csdp_init(&program, size, scratch);
    if (status == WPT_OK) {
        formulate(&program, instance, plan);
        program.gap = GAP;
        program.settings = settings;
        status = wpt_csdp_solve(&program);
        *iterations = program.iterations;
    }
    if (wpt_succeeded(status)) {
        for (size_t n = 0; n < N; n++)
            plan->duration[n] = wpt_csdp_scalars(program.X)[n];
        drop_unused_slots(instance, plan);
        /* The dual objective is the last multiplier. */
        const double bound_mw = program.y[K + 1] * instance->ceiling_mw;
        status = wpt_status_of_gap(1 - wpt_plan_value_mw(instance, plan) / bound_mw);
    }
    wpt_scratch_release(scratch, mark);
    return status;
}
