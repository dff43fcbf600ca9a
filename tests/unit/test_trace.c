/* The traces of the iterative methods, and time-division's random start. */
#include "tests/support/check.h"
#include "tests/support/problems.h"

static const wpt_scheme ITERATIVE[] = {WPT_TIME_DIVISION, WPT_COLUMN_GENERATION, WPT_PHASE_ONLY,
                                       WPT_GRADIENT};

static sample letter(unsigned long seed)
{
    gsl_rng *random = seeded_random(seed);
    const sample item = sample_letter(random, 12, 4, 38);
    gsl_rng_free(random);
    return item;
}

/* Returns the trace's rise, as a factor. */
static double check_trace(wpt_solver *solver, wpt_scheme scheme)
{
    const wpt_solution *solution = wpt_solve_as_beams(solver, scheme, NULL);
    const wpt_value_trace trace = wpt_solution_trace(solver, scheme);
    if (trace.count == 0) {
        assert_at_most(solution->own_min_dc_mw, 1e-200); /* there was nothing to improve */
        return NAN;
    }
    assert_int_equal(trace.count, solution->iterations + 1);
    for (size_t i = 1; i < trace.count; i++)
        assert_at_most(trace.value_mw[i - 1], (1 + 1e-9) * trace.value_mw[i]);
    assert_within(trace.value_mw[trace.count - 1], solution->own_min_dc_mw, 0);
    return solution->own_min_dc_mw / trace.value_mw[0];
}

TEST(a_trace_never_falls_and_ends_at_the_methods_own_value)
{
    wpt_settings settings = wpt_default_settings();
    for (unsigned long seed = 1; seed <= 60; seed++) {
        sample item = sample_wild(seed, 8, 4);
        if (seed % 2)
            sample_draw_network(seed, &item);
        settings.time_division.start = (wpt_start)(seed % 3);
        sample_load(&item, &settings);
        for (size_t i = 0; i < sizeof ITERATIVE / sizeof *ITERATIVE; i++)
            check_trace(item.solver, ITERATIVE[i]);
        sample_free(&item);
    }
}

/* A run that is cut short passes through the same values. */
TEST(a_trace_holds_the_values_on_the_way)
{
    wpt_settings settings = wpt_default_settings();
    sample whole = letter(1), cut = letter(1);
    const wpt_value_trace trace = wpt_solution_trace(sample_load(&whole, NULL), WPT_TIME_DIVISION);
    assert_true(check_trace(whole.solver, WPT_TIME_DIVISION) > 1.05);
    for (uint32_t steps = 1; steps <= 3; steps++) {
        settings.time_division.max_steps = steps;
        const double cut_mw =
            wpt_solve(sample_load(&cut, &settings), WPT_TIME_DIVISION)->own_min_dc_mw;
        assert_true(trace.value_mw[steps - 1] < trace.value_mw[steps]);
        assert_at_most(trace.value_mw[steps], (1 + 1e-5) * cut_mw); /* that ends with durations */
        settings.time_division.max_steps = steps + 1;
        assert_close(
            wpt_solution_trace(sample_load(&cut, &settings), WPT_TIME_DIVISION).value_mw[steps],
            trace.value_mw[steps], 1e-12);
    }
    settings = wpt_default_settings();
    settings.time_division.start = WPT_START_MULTI_BEAM;
    sample_load(&cut, &settings);
    assert_close(wpt_solution_trace(cut.solver, WPT_TIME_DIVISION).value_mw[0],
                 wpt_solve(cut.solver, WPT_MULTI_BEAM)->min_dc_mw, 1e-5);
    sample_free(&whole);
    sample_free(&cut);
}

TEST(a_proof_that_finds_a_better_schedule_extends_the_trace)
{
    wpt_settings settings = wpt_default_settings();
    settings.column_generation.tolerance = 0.02;
    wpt_certificate proof;
    sample item = letter(2);
    const size_t before =
        wpt_solution_trace(sample_load(&item, &settings), WPT_COLUMN_GENERATION).count;
    assert_int_equal(
        wpt_certify(item.solver, &(wpt_certify_settings){.gap = 1e-4, .max_boxes = 20}, &proof),
        WPT_OK);
    check_trace(item.solver, WPT_COLUMN_GENERATION);
    assert_true(wpt_solution_trace(item.solver, WPT_COLUMN_GENERATION).count > before);
    sample_free(&item);
}

TEST(convex_schemes_and_demands_have_no_trace)
{
    sample item = letter(3);
    assert_int_equal(wpt_solution_trace(sample_load(&item, NULL), WPT_TDMA).count, 0);
    item.options.demand_mw = 0.5;
    assert_int_equal(wpt_solution_trace(sample_load(&item, NULL), WPT_TIME_DIVISION).count, 0);
    assert_int_equal(wpt_solution_trace(NULL, WPT_TIME_DIVISION).count, 0);
    sample_free(&item);
}

TEST(a_random_start_follows_the_seed_and_climbs_near_the_usual_value)
{
    static const uint64_t SEEDS[] = {1, 2, 1};
    sample item = letter(4);
    const double usual_mw = wpt_solve(sample_load(&item, NULL), WPT_TIME_DIVISION)->min_dc_mw;
    wpt_settings settings = wpt_default_settings();
    settings.time_division.start = WPT_START_RANDOM;
    double start_mw[3];
    for (size_t i = 0; i < 3; i++) {
        settings.seed = SEEDS[i];
        start_mw[i] =
            wpt_solution_trace(sample_load(&item, &settings), WPT_TIME_DIVISION).value_mw[0];
        assert_true(check_trace(item.solver, WPT_TIME_DIVISION) > 1.5);
        assert_close(wpt_solve(item.solver, WPT_TIME_DIVISION)->own_min_dc_mw, usual_mw, 0.03);
    }
    assert_true(start_mw[0] == start_mw[2] && start_mw[0] != start_mw[1]);
    sample_free(&item);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_trace_never_falls_and_ends_at_the_methods_own_value),
        cmocka_unit_test(a_trace_holds_the_values_on_the_way),
        cmocka_unit_test(a_proof_that_finds_a_better_schedule_extends_the_trace),
        cmocka_unit_test(convex_schemes_and_demands_have_no_trace),
        cmocka_unit_test(a_random_start_follows_the_seed_and_climbs_near_the_usual_value),
    };
    wpt_init();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
