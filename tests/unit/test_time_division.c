/* Algorithm 1: where it ends, and what it keeps when a step cannot be taken. */
#include "solvers/backends/step.h"
#include "solvers/harvesters/harvester.h"
#include "tests/support/check.h"
#include "tests/support/problems.h"

#include <string.h>

static wpt_solution solve(sample *item, const wpt_settings *settings)
{
    return *wpt_solve(sample_load(item, settings), WPT_TIME_DIVISION);
}

/* With a concave harvester multi-beam is the optimum, so an unfinished climb shows. */
TEST(it_reaches_the_optimum_with_near_and_far_receivers)
{
    size_t tried = 0;
    for (unsigned long seed = 1; tried < 40; seed++) {
        sample item = sample_wild(seed, 24, 8);
        if (strstr(item.name, "rational") && !strstr(item.name, " 0 dB,")) {
            const wpt_solution found = solve(&item, NULL);
            assert_int_equal(found.status, WPT_OK);
            assert_close(found.own_min_dc_mw, wpt_solve(item.solver, WPT_MULTI_BEAM)->min_dc_mw,
                         1e-3);
            tried++;
        }
        sample_free(&item);
    }
}

TEST(it_finishes_where_one_radius_crawls)
{
    static const unsigned long SEEDS[] = {4, 112, 129, 246, 382, 420, 553};
    for (size_t i = 0; i < sizeof SEEDS / sizeof *SEEDS; i++) {
        sample item = sample_wild(SEEDS[i], 32, 10);
        assert_int_equal(solve(&item, NULL).status, WPT_OK);
        sample_free(&item);
    }
}

static size_t slopes_left;

static double failing_slope(const wpt_harvester *harvester, double rf_mw)
{
    if (slopes_left == 0)
        return NAN;
    slopes_left--;
    return WPT_SIGMOID.slope(harvester, rf_mw);
}

TEST(a_failed_step_keeps_the_draw_and_the_steps_before_it)
{
    enum { K = 12, GOOD_STEPS = 4 };
    gsl_rng *random = seeded_random(1);
    sample item = sample_letter(random, K, 3, 38);
    wpt_harvester_type failing = WPT_SIGMOID;
    failing.slope = failing_slope;
    item.harvester->type = &failing;
    wpt_settings settings = wpt_default_settings();
    for (settings.backend = WPT_BACKEND_AUTO; settings.backend <= WPT_BACKEND_CSDP;
         settings.backend++) {
        slopes_left = SIZE_MAX;
        settings.time_division.max_steps = GOOD_STEPS;
        const wpt_solution stopped = solve(&item, &settings);
        assert_int_equal(stopped.status, WPT_INACCURATE);
        assert_int_equal(stopped.winner, WPT_TIME_DIVISION);

        slopes_left = SIZE_MAX - slopes_left;
        settings.time_division.max_steps = 200;
        const wpt_solution failed = solve(&item, &settings);
        assert_int_equal(failed.status, WPT_INACCURATE);
        assert_int_equal(failed.iterations, GOOD_STEPS + 1);
        assert_int_equal(failed.fallbacks,
                         settings.backend == WPT_BACKEND_AUTO && wpt_stock_step_solver());
        assert_close(failed.min_dc_mw, stopped.min_dc_mw, 1e-12);

        const wpt_solution at_once = solve(&item, &settings);
        assert_int_equal(at_once.status, WPT_INACCURATE);
        assert_int_equal(at_once.winner, WPT_MULTI_BEAM);
    }
    sample_free(&item);
    gsl_rng_free(random);
}

TEST(a_step_too_large_for_csdp_says_so)
{
    if (!wpt_stock_step_solver())
        skip();
    gsl_rng *random = seeded_random(1);
    sample item = sample_letter(random, 150, 12, 40);
    wpt_settings settings = wpt_default_settings();
    settings.backend = WPT_BACKEND_CSDP;
    settings.time_division.radius = 1e-3;
    assert_string_equal(wpt_status_text(solve(&item, &settings).status), "too large for CSDP");
    sample_free(&item);
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_reaches_the_optimum_with_near_and_far_receivers),
        cmocka_unit_test(it_finishes_where_one_radius_crawls),
        cmocka_unit_test(a_failed_step_keeps_the_draw_and_the_steps_before_it),
        cmocka_unit_test(a_step_too_large_for_csdp_says_so),
    };
    wpt_init();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
