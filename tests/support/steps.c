#include "tests/support/steps.h"

#include "sim/util/memory.h"
#include "solvers/core/hermitian.h"

#include <math.h>
#include <stdlib.h>

static void scramble(const wpt_instance *instance, gsl_rng *random, wpt_plan *plan)
{
    const size_t K = instance->net.receivers, D = instance->net.dimension;
    plan->slots = 1 + gsl_rng_uniform_int(random, K);
    for (size_t n = 0; n < plan->slots; n++) {
        wpt_complex *S = plan->covariance + n * D * D;
        plan->duration[n] = pow(gsl_rng_uniform_pos(random), 3);
        for (size_t beams = gsl_rng_uniform_int(random, D + 1); beams > 0; beams--)
            wpt_add_outer(D, S, 1, instance->net.directions + gsl_rng_uniform_int(random, K) * D);
        wpt_fill_limit(instance, S);
    }
    wpt_plan_compact(instance, plan);
    wpt_plan_measure(instance, plan);
}

step_sample *step_sample_create(const wpt_problem *problem, gsl_rng *random, double radius_share)
{
    return step_sample_create_with(problem, NULL, random, radius_share);
}

step_sample *step_sample_create_with(const wpt_problem *problem, const wpt_options *options,
                                     gsl_rng *random, double radius_share)
{
    step_sample *item = allocate(1, sizeof *item);
    const wpt_instance *instance = &item->instance;
    item->settings = wpt_default_settings();
    wpt_instance_init(&item->instance, problem, options, &item->memory);
    item->plan = wpt_plan_take(instance, instance->net.receivers, &item->memory);
    item->result.covariance =
        wpt_plan_take(instance, instance->net.receivers, &item->memory).covariance;
    item->region =
        wpt_trust_region_take(instance, &item->settings, item->plan.slots,
                              radius_share * wpt_largest_reach_mw(instance), &item->memory);
    wpt_plan_aim(instance, &item->plan);
    if (random && instance->net.receivers > 0)
        scramble(instance, random, &item->plan);
    wpt_trust_region_set(&item->region, instance, &item->plan, 1e-7);
    return item;
}

void step_sample_destroy(step_sample *item)
{
    wpt_scratch_free(&item->memory);
    wpt_scratch_free(&item->work);
    free(item);
}
