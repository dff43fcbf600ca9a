/* The step (P5.3): the structured method in each instruction set, against CSDP in both forms. */
#include "solvers/backends/csdp/formulation.h"
#include "solvers/backends/vector.h"
#include "solvers/core/hermitian.h"
#include "tests/support/check.h"
#include "tests/support/steps.h"

static double csdp_value(step_sample *item, wpt_csdp_form form)
{
    const wpt_step *step = &item->region.step;
    assert_true(wpt_succeeded(wpt_csdp_solve_step_as(form, step, &item->work, &item->result)));
    return item->result.value;
}

static void check_structured(step_sample *item, double wanted)
{
    const wpt_step *step = &item->region.step;
    for (size_t i = 0; wpt_vector_at(i); i++) {
        double violation = NAN;
        assert_int_equal(wpt_vector_at(i)->solve_step(step, &item->work, &item->result), WPT_OK);
        const double value = wpt_step_value(step, item->result.covariance, &violation);
        assert_at_most(violation, 1e-12);
        assert_within(item->result.value, value, 1e-8);
        assert_close(value, wanted, 1e-5);
    }
}

TEST(back_ends_agree_on_random_steps)
{
    gsl_rng *random = seeded_random(3);
    for (size_t trial = 0; trial < 150; trial++) {
        sample problem =
            sample_letter(random, 1 + trial % 13, 1 + trial % 7, 34 + (double)(trial % 11));
        if (trial % 3 == 0)
            sample_set_harvester(&problem, random_harvester(random, 1 + trial % 2));
        const wpt_options options = {.limit = trial % 4 ? WPT_LIMIT_TOTAL : WPT_LIMIT_ANTENNA};
        step_sample *item = step_sample_create_with(&problem.problem, &options, random,
                                                    pow(10, -2 * gsl_rng_uniform(random)));
        const double wanted = csdp_value(item, WPT_FORM_ROWS);
        assert_close(csdp_value(item, WPT_FORM_ENTRIES), wanted, 1e-5);
        check_structured(item, wanted);
        step_sample_destroy(item);
        sample_free(&problem);
    }
    gsl_rng_free(random);
}

TEST(back_ends_agree_at_the_letters_size)
{
    gsl_rng *random = seeded_random(4);
    sample problem = sample_letter(random, 30, 4, 42);
    step_sample *item = step_sample_create(&problem.problem, NULL, 0.05);
    check_structured(item, csdp_value(item, WPT_FORM_ENTRIES));
    step_sample_destroy(item);
    sample_free(&problem);
    gsl_rng_free(random);
}

/* With one antenna S is a number, and the bounds alone decide it. */
TEST(one_antenna_climbs_to_its_tightest_bound)
{
    wpt_complex directions[] = {1, 1}, start[] = {0.5};
    const double constant[] = {0.2, 0}, weight[] = {1, 3}, lower[] = {0.4, 0}, upper[] = {1, 0.7};
    const wpt_settings settings = wpt_default_settings();
    const wpt_network net = {.receivers = 2,
                             .rectifiers = 2,
                             .terms = 1,
                             .dimension = 1,
                             .blocks = 1,
                             .groups = 1,
                             .directions = directions};
    const wpt_step step = {.net = net,
                           .slots = 1,
                           .constant = constant,
                           .weight = weight,
                           .lower = lower,
                           .upper = upper,
                           .start = start,
                           .start_value = 0.7,
                           .gap = 1e-9,
                           .settings = &settings};
    wpt_scratch work = {0};
    wpt_complex S[1];
    wpt_step_result result = {.covariance = S};
    assert_int_equal(wpt_vector()->solve_step(&step, &work, &result), WPT_OK);
    assert_within(result.value, 0.9, 1e-9);
    wpt_scratch_free(&work);
}

TEST(the_structured_method_finishes_badly_scaled_steps)
{
    for (unsigned long seed = 1; seed <= 250; seed++) {
        gsl_rng *random = seeded_random(seed);
        sample problem = sample_wild(seed, 24, 8);
        step_sample *item =
            step_sample_create(&problem.problem, random, pow(10, -3 * gsl_rng_uniform(random)));
        const wpt_step *step = &item->region.step;
        if (step->net.receivers > 0 && !wpt_instance_is_hopeless(&item->instance)) {
            assert_true(wpt_succeeded(wpt_vector()->solve_step(step, &item->work, &item->result)));
            assert_at_most(step->start_value, item->result.value + 10 * step->gap);
        }
        step_sample_destroy(item);
        sample_free(&problem);
        gsl_rng_free(random);
    }
}

/* Multi-beam's step has one slot and no trust region. Weak duality bounds it from the multipliers
 * and prices alone: the sum of price / D, plus what the prices leave of the top eigenvalue. */
static double max_min_rf_gap(const wpt_instance *instance, wpt_step_solver *solve,
                             wpt_scratch *work)
{
    enum { MOST = 32 };
    const size_t K = instance->net.receivers, D = instance->net.dimension;
    double zeros[MOST] = {0}, ones[MOST], weight[MOST], lambda[MOST], price[MOST], values[MOST];
    wpt_complex start[MOST * MOST] = {0}, S[MOST * MOST], left[MOST * MOST] = {0};
    double weakest = INFINITY, total = 0, bound = 0, violation = NAN;
    for (size_t k = 0; k < K; k++)
        weakest = fmin(weakest, instance->gain[k]);
    for (size_t k = 0; k < K; k++) {
        ones[k] = 1;
        weight[k] = fmin(instance->gain[k] / weakest, 5e7);
    }
    for (size_t m = 0; m < D; m++)
        start[m * D + m] = 1 / (double)D;
    const wpt_settings settings = wpt_default_settings();
    const wpt_step step = {.net = instance->net,
                           .slots = 1,
                           .constant = zeros,
                           .weight = weight,
                           .lower = zeros,
                           .upper = ones,
                           .start = start,
                           .start_value = 1 / (double)D,
                           .gap = 1e-8,
                           .settings = &settings};
    wpt_step_result result = {.covariance = S, .multiplier = lambda, .antenna_price = price};
    assert_true(wpt_succeeded(solve(&step, work, &result)));
    const double value = wpt_step_value(&step, S, &violation);
    assert_at_most(violation, 1e-7);
    for (size_t k = 0; k < K; k++) {
        total += lambda[k];
        wpt_add_outer(D, left, lambda[k] * weight[k], instance->net.directions + k * D);
    }
    for (size_t m = 0; m < D; m++) {
        left[m * D + m] -= price[m];
        bound += price[m] / (double)D;
    }
    assert_int_equal(wpt_eigen(D, left, values, S), WPT_OK);
    return 1 - value * total / (bound + fmax(values[0], 0));
}

TEST(multipliers_and_prices_prove_multi_beams_step)
{
    for (unsigned long seed = 1; seed <= 150; seed++) {
        sample problem = sample_wild(seed, 32, 10);
        const wpt_options options = {.limit = seed % 2 ? WPT_LIMIT_TOTAL : WPT_LIMIT_ANTENNA};
        step_sample *item = step_sample_create_with(&problem.problem, &options, NULL, 1);
        if (item->instance.net.receivers > 0) {
            const wpt_instance *instance = &item->instance;
            assert_within(max_min_rf_gap(instance, wpt_vector()->solve_step, &item->work), 0, 1e-6);
            assert_within(max_min_rf_gap(instance, wpt_csdp_solve_step, &item->work), 0, 1e-6);
        }
        step_sample_destroy(item);
        sample_free(&problem);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(back_ends_agree_on_random_steps),
        cmocka_unit_test(back_ends_agree_at_the_letters_size),
        cmocka_unit_test(one_antenna_climbs_to_its_tightest_bound),
        cmocka_unit_test(the_structured_method_finishes_badly_scaled_steps),
        cmocka_unit_test(multipliers_and_prices_prove_multi_beams_step),
    };
    wpt_init();
    for (size_t i = 0; wpt_vector_at(i); i++)
        print_message("instruction set: %s\n", wpt_vector_at(i)->name);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
