/* A step (P5.3) of a sample problem, with room for its solution. */
#ifndef TESTS_SUPPORT_STEPS_H
#define TESTS_SUPPORT_STEPS_H

#include "solvers/sca/trust_region.h"
#include "tests/support/problems.h"

typedef struct {
    wpt_scratch memory, work;
    wpt_settings settings;
    wpt_instance instance;
    wpt_plan plan;
    wpt_trust_region region;
    wpt_step_result result;
} step_sample;

/* The step around the TDMA beams or, given `random`, around a random schedule of up to K slots.
 * The radius is a share of the largest reach, and the gap is 1e-7. */
step_sample *step_sample_create(const wpt_problem *problem, gsl_rng *random, double radius_share);
step_sample *step_sample_create_with(const wpt_problem *problem, const wpt_options *options,
                                     gsl_rng *random, double radius_share);
void step_sample_destroy(step_sample *item);

#endif
