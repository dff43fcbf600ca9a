#include "solvers/columns/merging.h"

#include "solvers/core/hermitian.h"
#include "solvers/sca/refinement.h"

#include <math.h>

/* The least cosine of the angle between two covariances that are joined. */
static const double ALIKE = 0.98;

static bool are_alike(size_t size, const wpt_complex *S, const wpt_complex *T)
{
    return creal(wpt_inner(size, S, T)) >
           ALIKE * sqrt(creal(wpt_inner(size, S, S)) * creal(wpt_inner(size, T, T)));
}

/* A joined slot has the mean covariance of its parts. */
static void join(const wpt_instance *instance, wpt_plan *plan)
{
    const size_t size = instance->net.dimension * instance->net.dimension;
    for (size_t n = 0; n < plan->slots; n++)
        for (size_t m = n + 1; plan->duration[n] > 0 && m < plan->slots; m++) {
            wpt_complex *S = plan->covariance + n * size;
            const wpt_complex *T = plan->covariance + m * size;
            if (!are_alike(size, S, T))
                continue;
            plan->duration[n] += plan->duration[m];
            for (size_t i = 0; i < size; i++)
                S[i] += plan->duration[m] / plan->duration[n] * (T[i] - S[i]);
            plan->duration[m] = 0;
        }
    wpt_plan_compact(instance, plan);
    wpt_plan_measure(instance, plan);
}

wpt_status wpt_merge_slots(wpt_solver *solver, wpt_plan *plan)
{
    const wpt_instance *instance = &solver->instance;
    const size_t mark = solver->work.used;
    wpt_outcome merged = {.plan = wpt_plan_take(instance, plan->slots, &solver->work)};
    wpt_status status = solver->work.failed ? WPT_NO_MEMORY : WPT_OK;
    if (status == WPT_OK) {
        wpt_plan_copy(instance, plan, &merged.plan);
        join(instance, &merged.plan);
    }
    if (status == WPT_OK && merged.plan.slots < plan->slots) {
        /* A few short steps win back what averaging lost. */
        wpt_settings brief = solver->settings;
        brief.backend = WPT_BACKEND_AUTO;
        brief.time_division = wpt_default_settings().time_division;
        brief.time_division.radius = 0.002;
        brief.time_division.step_tolerance = 3e-6;
        brief.time_division.max_steps = 4;
        status = wpt_refine_covariances(instance, &brief, &solver->work, &merged);
        wpt_plan_adopt_if_better(instance, &merged.plan, plan);
    }
    wpt_history_free(&merged.history);
    wpt_scratch_release(&solver->work, mark);
    return status == WPT_INTERRUPTED || status == WPT_NO_MEMORY ? status : WPT_OK;
}
