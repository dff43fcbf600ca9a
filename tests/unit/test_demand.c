/* The least power that meets a demand, and the bound on it. */
#include "solvers/solver.h"
#include "tests/support/check.h"
#include "tests/support/invariants.h"
#include "tests/support/problems.h"

static sample letter(unsigned long seed, size_t receivers, size_t antennas, double demand_mw)
{
    gsl_rng *random = seeded_random(seed);
    sample item = sample_letter(random, receivers, antennas, 50);
    item.options.demand_mw = demand_mw;
    gsl_rng_free(random);
    return item;
}

TEST(multi_beam_agrees_with_the_reference_after_one_program)
{
    sample item;
    for (size_t row = 0; sample_limits_reference(row, &item); row++) {
        item.options.demand_mw = item.demand_mw;
        item.problem.power_w = 1000;
        wpt_solver *solver = sample_load(&item, NULL);
        assert_close(wpt_solution_power_w(solver, WPT_MULTI_BEAM), item.multi_beam_power_w, 1e-5);
        assert_close(wpt_solve(solver, WPT_MULTI_BEAM)->min_dc_mw, item.demand_mw, 1e-6);
        sample_free(&item);
    }
}

TEST(with_a_linear_harvester_power_is_in_proportion_to_demand)
{
    const wpt_harvester_spec linear = {.model = "linear", .parameters = {0.4}};
    sample item = letter(1, 6, 3, 0);
    double value_mw[WPT_SCHEME_COUNT], bound_w = NAN;
    sample_set_harvester(&item, wpt_harvester_create(&linear, NULL));
    sample_load(&item, NULL);
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        value_mw[scheme] = wpt_solve(item.solver, scheme)->min_dc_mw;
    item.options.demand_mw = 0.3;
    sample_load(&item, NULL);
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        assert_close(wpt_solution_power_w(item.solver, scheme), 100 * 0.3 / value_mw[scheme], 5e-4);
    assert_int_equal(wpt_power_bound(item.solver, NULL, &bound_w), WPT_OK);
    assert_close(bound_w, 100 * 0.3 / value_mw[WPT_MULTI_BEAM], 1e-4);
    sample_free(&item);
}

TEST(a_little_less_power_falls_short_and_the_search_is_brief)
{
    enum { DRAWS = 6 };
    uint32_t solves[WPT_SCHEME_COUNT] = {0};
    for (unsigned long seed = 1; seed <= DRAWS; seed++) {
        sample item = letter(seed, 10, 4, 0.25 * (double)seed), less = letter(seed, 10, 4, 0);
        const char *fault = broken_invariant(sample_load(&item, NULL), &item.problem);
        assert_string_equal(fault ? fault : "", "");
        for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++) {
            /* A local method's value varies by about its tolerance between neighbouring powers. */
            const double share = wpt_scheme_is_convex(scheme) ? 5e-4 : 2e-3;
            less.problem.power_w = wpt_solution_power_w(item.solver, scheme) / (1 + share);
            assert_true(wpt_solve(sample_load(&less, NULL), scheme)->min_dc_mw <
                        item.options.demand_mw);
            solves[scheme] += item.solver->schemes[scheme].solves;
        }
        sample_free(&item);
        sample_free(&less);
    }
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++) {
        print_message("%s: %u solves\n", wpt_describe_scheme(scheme)->name, solves[scheme]);
        assert_in_range(solves[scheme], DRAWS, 6 * DRAWS);
    }
}

TEST(an_unmet_demand_is_an_outcome_with_the_schedule_at_the_limit)
{
    /* Above the harvester's saturation, and merely out of reach. */
    static const double DEMAND_MW[] = {11, 2};
    for (size_t i = 0; i < 2; i++) {
        sample item = letter(3, 10, 4, DEMAND_MW[i]), plain = letter(3, 10, 4, 0);
        double bound_w = NAN;
        item.problem.power_w = plain.problem.power_w = 5;
        sample_load(&item, NULL);
        sample_load(&plain, NULL);
        for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++) {
            assert_int_equal(wpt_solve(item.solver, scheme)->status, WPT_OK);
            assert_true(isnan(wpt_solution_power_w(item.solver, scheme)));
            assert_close(wpt_solve(item.solver, scheme)->min_dc_mw,
                         wpt_solve(plain.solver, scheme)->min_dc_mw, 1e-12);
        }
        assert_int_equal(wpt_power_bound(item.solver, NULL, &bound_w), WPT_OK);
        assert_within(bound_w, 5, 0);
        sample_free(&item);
        sample_free(&plain);
    }
}

TEST(branch_and_bound_proves_the_power_within_one_percent)
{
    const wpt_certify_settings effort = {.gap = 0.01, .max_boxes = 20000};
    sample item = letter(4, 10, 3, 0.5);
    double cheap_w = NAN, bound_w = NAN;
    assert_int_equal(wpt_power_bound(sample_load(&item, NULL), NULL, &cheap_w), WPT_OK);
    assert_int_equal(wpt_power_bound(item.solver, &effort, &bound_w), WPT_OK);
    const double power_w = wpt_solution_power_w(item.solver, WPT_COLUMN_GENERATION);
    assert_true(1.01 * cheap_w < power_w);
    assert_at_most(bound_w, power_w);
    assert_at_most(power_w, 1.01 * bound_w);
    sample_free(&item);
}

TEST(a_power_is_certified_only_if_its_own_gap_is_proven)
{
    wpt_certify_settings effort = {.gap = 0.01, .max_boxes = 1};
    wpt_certificate of_value;
    wpt_power_certificate of_power;
    sample item = letter(4, 10, 3, 0.5);
    item.problem.power_w = 1000; /* saturates, so that the value's gap closes at once */
    assert_int_equal(wpt_certify(sample_load(&item, NULL), &effort, &of_value), WPT_OK);
    assert_int_equal(wpt_certify_power(item.solver, &effort, &of_power), WPT_OK);
    assert_true(of_value.closed && !of_power.closed && of_power.gap > 0.01);

    effort.max_boxes = 20000;
    assert_int_equal(wpt_certify_power(item.solver, &effort, &of_power), WPT_OK);
    assert_true(of_power.closed && of_power.boxes > 1);
    assert_close((1 + of_power.gap) * of_power.power_bound_w,
                 wpt_solution_power_w(item.solver, WPT_COLUMN_GENERATION), 1e-12);

    item.problem.power_w = 0.1;
    assert_int_equal(wpt_certify_power(sample_load(&item, NULL), &effort, &of_power), WPT_OK);
    assert_true(of_power.closed && isnan(of_power.gap));
    sample_free(&item);
}

TEST(a_gap_that_cannot_be_proven_is_named)
{
    wpt_certificate of_value;
    double bound_w = 0;
    sample item = letter(4, 3, 2, 0.5);
    sample_load(&item, NULL);
    assert_int_equal(wpt_certify(item.solver, &(wpt_certify_settings){0}, &of_value), WPT_INVALID);
    assert_string_equal(wpt_last_error(), "gap must be positive and finite, not 0");
    assert_int_equal(wpt_power_bound(item.solver, &(wpt_certify_settings){.gap = -1}, &bound_w),
                     WPT_INVALID);
    assert_string_equal(wpt_last_error(), "gap must be positive and finite, not -1");
    sample_free(&item);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(multi_beam_agrees_with_the_reference_after_one_program),
        cmocka_unit_test(with_a_linear_harvester_power_is_in_proportion_to_demand),
        cmocka_unit_test(a_little_less_power_falls_short_and_the_search_is_brief),
        cmocka_unit_test(an_unmet_demand_is_an_outcome_with_the_schedule_at_the_limit),
        cmocka_unit_test(branch_and_bound_proves_the_power_within_one_percent),
        cmocka_unit_test(a_power_is_certified_only_if_its_own_gap_is_proven),
        cmocka_unit_test(a_gap_that_cannot_be_proven_is_named),
    };
    wpt_init();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
