#include "solvers/backends/durations.h"

#include "solvers/backends/csdp/program.h"
#include "solvers/backends/step.h"
#include "solvers/core/hermitian.h"

#include <math.h>

static const double GAP = 1e-8;

/* The scalars are the N durations, each over its longest; then E; then a slack for each receiver
 * and, under a budget, for the time and the energy. */
static void formulate(wpt_csdp_program *program, const wpt_instance *instance, const wpt_plan *plan,
                      const wpt_duration_scales *scales)
{
    const size_t K = instance->net.receivers, N = plan->slots;
    wpt_csdp_scalars(program->C)[N] = 1;
    for (size_t k = 0; k < K; k++) {
        wpt_csdp_begin_constraint(program, 0);
        for (size_t n = 0; n < N; n++)
            wpt_csdp_add_scalar(program, n,
                                scales->longest[n] * wpt_plan_slot_mw(instance, plan, n, k) /
                                    scales->most_mw[k]);
        wpt_csdp_add_scalar(program, N, -wpt_row_target(scales->least_mw, scales->most_mw[k]));
        wpt_csdp_add_scalar(program, N + 1 + k, -1);
    }
    wpt_csdp_begin_constraint(program, 1);
    for (size_t n = 0; n < N; n++)
        wpt_csdp_add_scalar(program, n, scales->longest[n]);
    if (!wpt_has_budget(instance))
        return;
    wpt_csdp_add_scalar(program, N + 1 + K, 1);
    wpt_csdp_begin_constraint(program, 1);
    for (size_t n = 0; n < N; n++)
        wpt_csdp_add_scalar(program, n,
                            scales->longest[n] * wpt_plan_slot_power(instance, plan, n) /
                                instance->mean_share);
    wpt_csdp_add_scalar(program, N + 2 + K, 1);
}

/* An interior-point method leaves unused slots tiny, not zero. But a tiny slot may be all that a
 * strong receiver needs, so one goes only if the value can spare it. */
static void drop_unused_slots(const wpt_instance *instance, const double *longest, wpt_plan *plan)
{
    const double floor_mw = (1 - 10 * GAP) * wpt_plan_value_mw(instance, plan);
    double dropped = 0;
    for (size_t n = 0; n < plan->slots; n++) {
        const double duration = plan->duration[n];
        if (duration > 1e-5 * longest[n])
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
    const size_t limits = wpt_has_budget(instance) ? 2 : 1, rows = K + limits;
    const wpt_csdp_size size = {.scalars = N + 1 + K + 2 * (limits - 1),
                                .constraints = rows,
                                .terms = rows,
                                .scalar_entries = rows * (N + 2)};
    wpt_duration_scales scales;
    if (!wpt_find_duration_scales(instance, plan, &scales))
        return WPT_OK;
    wpt_csdp_program program;
    wpt_status status = wpt_csdp_init(&program, size, scratch);
    if (status == WPT_OK) {
        formulate(&program, instance, plan, &scales);
        program.gap = GAP;
        program.settings = settings;
        status = wpt_csdp_solve(&program);
        *iterations = program.iterations;
    }
    if (wpt_succeeded(status)) {
        for (size_t n = 0; n < N; n++)
            plan->duration[n] = scales.longest[n] * wpt_csdp_scalars(program.X)[n];
        drop_unused_slots(instance, scales.longest, plan);
        /* The dual objective is the sum of the limits' multipliers. */
        const double bound_mw = wpt_sum(limits, program.y + K + 1) * scales.least_mw;
        status = wpt_status_of_gap(1 - wpt_plan_value_mw(instance, plan) / bound_mw);
    }
    wpt_scratch_release(scratch, mark);
    return status;
}
