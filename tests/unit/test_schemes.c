/* The schemes against closed forms and invariants. */
#include "solvers/core/hermitian.h"
#include "tests/support/check.h"
#include "tests/support/invariants.h"
#include "tests/support/problems.h"

#include <string.h>

static sample letter(unsigned long seed, size_t receivers, size_t antennas, double power_dbm)
{
    gsl_rng *random = seeded_random(seed);
    const sample item = sample_letter(random, receivers, antennas, power_dbm);
    gsl_rng_free(random);
    return item;
}

static double value_mw(const sample *item, wpt_scheme scheme)
{
    return wpt_solve(item->solver, scheme)->min_dc_mw;
}

static void check_invariants(sample *item)
{
    const char *fault = broken_invariant(sample_load(item, NULL), &item->problem);
    if (fault)
        fail_msg("%s: %s", item->name, fault);
}

TEST(example_1)
{
    sample item = letter(1, 2, 4, 0);
    memcpy(item.channels, (wpt_complex[]){0.01, 0.01, 0, 0, 0, 0, 0.01, 0.01},
           8 * sizeof(wpt_complex));
    item.problem.power_w = 15;
    sample_load(&item, NULL);
    assert_within(value_mw(&item, WPT_MULTI_BEAM), 0.9127, 5e-5);
    assert_within(value_mw(&item, WPT_TDMA), 0.9833, 5e-5);
    assert_within(value_mw(&item, WPT_COLUMN_GENERATION), 0.9833, 5e-5);
    sample_free(&item);
}

TEST(mrt_and_antenna_switching_follow_their_formulas)
{
    enum { K = 3, M = 7 };
    sample item = letter(2, K, M, 38);
    const double power_mw = 1e3 * item.problem.power_w;
    const wpt_solution *mrt = wpt_solve(sample_load(&item, NULL), WPT_MRT);
    const wpt_solution *switching = wpt_solve(item.solver, WPT_ANTENNA_SWITCHING);
    assert_int_equal(switching->schedule.slots, M);
    for (size_t k = 0; k < K; k++) {
        const wpt_complex *h = item.channels + k * M;
        double rf_mw = 0, dc_mw = 0;
        for (const wpt_complex *g = item.channels; g < item.channels + (size_t)K * M; g += M)
            rf_mw += power_mw / K * wpt_abs2(wpt_inner(M, g, h)) / creal(wpt_inner(M, g, g));
        for (size_t m = 0; m < M; m++)
            dc_mw += wpt_harvester_dc_mw(item.harvester, power_mw * wpt_abs2(h[m])) / M;
        assert_close(mrt->dc_mw[k], wpt_harvester_dc_mw(item.harvester, rf_mw), 1e-10);
        assert_close(switching->dc_mw[k], dc_mw, 1e-12);
    }
    sample_free(&item);
}

TEST(nothing_beats_multi_beam_with_a_linear_or_concave_harvester)
{
    gsl_rng *random = seeded_random(5);
    for (size_t trial = 0; trial < 16; trial++) {
        sample item = sample_letter(random, 2 + trial, 1 + trial % 5, 40);
        sample_set_harvester(&item, random_harvester(random, 1 + trial % 2));
        double bound_mw = NAN;
        assert_int_equal(wpt_upper_bound(sample_load(&item, NULL), &bound_mw), WPT_OK);
        assert_close(bound_mw, value_mw(&item, WPT_MULTI_BEAM), 1e-6);
        for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
            assert_at_most(value_mw(&item, scheme), value_mw(&item, WPT_MULTI_BEAM) * (1 + 1e-6));
        sample_free(&item);
    }
    gsl_rng_free(random);
}

/* Spreading each antenna's signal evenly over 64 changes no inner product of channels. */
TEST(only_the_span_of_the_channels_matters)
{
    enum { K = 5, M = 4, COPIES = 64 };
    sample small = letter(6, K, M, 36), large = letter(6, K, (size_t)M * COPIES, 36);
    for (size_t i = 0; i < (size_t)K * M * COPIES; i++)
        large.channels[i] = small.channels[i / COPIES] * cexp(CMPLX(0, i % COPIES)) / sqrt(COPIES);
    sample_load(&small, NULL);
    sample_load(&large, NULL);
    assert_close(value_mw(&large, WPT_TDMA), value_mw(&small, WPT_TDMA), 1e-6);
    assert_close(value_mw(&large, WPT_MULTI_BEAM), value_mw(&small, WPT_MULTI_BEAM), 1e-6);
    const wpt_solution *best = wpt_solve(large.solver, WPT_COLUMN_GENERATION);
    assert_close(best->min_dc_mw, value_mw(&small, WPT_COLUMN_GENERATION), 2e-4);
    assert_at_most(wpt_schedule_violation(&large.problem, &best->schedule),
                   WPT_FEASIBILITY_TOLERANCE);
    sample_free(&small);
    sample_free(&large);
}

TEST(a_zero_channel_gets_nothing_and_the_others_are_served)
{
    sample item = letter(7, 4, 3, 38), others = letter(7, 4, 3, 38);
    memset(item.channels + 9, 0, 3 * sizeof(wpt_complex));
    others.problem.receivers = 3;
    check_invariants(&item);
    sample_load(&others, NULL);
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++) {
        const double *dc_mw = wpt_solve(item.solver, scheme)->dc_mw;
        assert_within(value_mw(&item, scheme), 0, 0);
        assert_close(fmin(dc_mw[0], fmin(dc_mw[1], dc_mw[2])),
                     wpt_solve(others.solver, scheme)->own_min_dc_mw, 1e-9);
    }
    memset(item.channels, 0, 12 * sizeof(wpt_complex));
    check_invariants(&item);
    sample_free(&item);
    sample_free(&others);
}

/* Unmerged, these schedules have about 11 slots each: every beam comes in several near copies. */
TEST(column_generation_shows_each_beam_once)
{
    size_t slots = 0;
    for (unsigned long seed = 1; seed <= 10; seed++) {
        sample item = letter(seed, 30, 4, 38);
        slots += wpt_solve(sample_load(&item, NULL), WPT_COLUMN_GENERATION)->schedule.slots;
        sample_free(&item);
    }
    assert_in_range(slots, 20, 60);
}

TEST(random_problems_keep_the_invariants)
{
    for (unsigned long seed = 1; seed <= 150; seed++) {
        sample item = sample_wild(seed, 9, 5);
        check_invariants(&item);
        sample_free(&item);
    }
}

/* CSDP's own line search fails on those with three receivers. On the last two, centring takes the
 * structured method's start far below the optimum. */
TEST(problems_that_once_failed)
{
    static const unsigned long SEEDS[] = {105, 236, 266, 385, 271, 837};
    for (size_t i = 0; i < sizeof SEEDS / sizeof *SEEDS; i++) {
        sample item = sample_wild(SEEDS[i], 32, 10);
        check_invariants(&item);
        assert_int_equal(wpt_solve(item.solver, WPT_TIME_DIVISION)->fallbacks, 0);
        sample_free(&item);
    }
}

static void solve_all(sample *item, const wpt_settings *settings, double *values_mw)
{
    sample_load(item, settings);
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        values_mw[scheme] = value_mw(item, scheme);
}

TEST(answers_do_not_depend_on_earlier_loads_or_on_other_threads)
{
    enum { COPIES = 12 };
    double values_mw[COPIES][WPT_SCHEME_COUNT];
    wpt_settings settings = wpt_default_settings();
    settings.backend = WPT_BACKEND_CSDP;
#pragma omp parallel for num_threads(4)
    for (size_t i = 0; i < COPIES; i++) {
        sample item = letter(8, 6, 3, 44);
        item.problem.receivers -= i % 2;
        if (i > 0)
            solve_all(&item, NULL, values_mw[i]);
        item.problem.receivers = 6;
        item.problem.power_w = 6;
        solve_all(&item, &settings, values_mw[i]);
        sample_free(&item);
    }
    assert_true(isfinite(values_mw[0][WPT_TIME_DIVISION]));
    for (size_t i = 1; i < COPIES; i++)
        assert_memory_equal(values_mw[i], values_mw[0], sizeof values_mw[0]);
}

static bool count_down(void *polls)
{
    return --*(int *)polls < 0;
}

TEST(a_stop_at_any_moment_gives_no_wrong_answer)
{
    double whole_mw[WPT_SCHEME_COUNT], cut_mw[WPT_SCHEME_COUNT];
    sample item = letter(9, 8, 3, 38);
    solve_all(&item, NULL, whole_mw);
    wpt_settings settings = wpt_default_settings();
    settings.should_stop = count_down;
    bool finished = false;
    for (int allowed = 0; !finished; allowed += 7) {
        int polls = allowed;
        settings.stop_context = &polls;
        solve_all(&item, &settings, cut_mw);
        finished = polls >= 0;
        assert_true(finished == !isnan(cut_mw[WPT_SCHEME_COUNT - 1]));
        for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
            if (cut_mw[scheme] != whole_mw[scheme])
                assert_int_equal(wpt_solve(item.solver, scheme)->status, WPT_INTERRUPTED);
    }
    sample_free(&item);
}

TEST(invalid_problems_are_refused)
{
    sample item = letter(10, 3, 2, 40);
    item.channels[2] = NAN;
    assert_int_equal(wpt_solve(sample_load(&item, NULL), WPT_TDMA)->status, WPT_INVALID);
    item.channels[2] = 0.01;
    item.problem.power_w = -1;
    assert_int_equal(wpt_solve(sample_load(&item, NULL), WPT_ISOTROPIC)->status, WPT_INVALID);
    assert_true(isnan(value_mw(&item, WPT_COLUMN_GENERATION)));
    sample_free(&item);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(example_1),
        cmocka_unit_test(mrt_and_antenna_switching_follow_their_formulas),
        cmocka_unit_test(nothing_beats_multi_beam_with_a_linear_or_concave_harvester),
        cmocka_unit_test(only_the_span_of_the_channels_matters),
        cmocka_unit_test(a_zero_channel_gets_nothing_and_the_others_are_served),
        cmocka_unit_test(column_generation_shows_each_beam_once),
        cmocka_unit_test(random_problems_keep_the_invariants),
        cmocka_unit_test(problems_that_once_failed),
        cmocka_unit_test(answers_do_not_depend_on_earlier_loads_or_on_other_threads),
        cmocka_unit_test(a_stop_at_any_moment_gives_no_wrong_answer),
        cmocka_unit_test(invalid_problems_are_refused),
    };
    wpt_init();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
