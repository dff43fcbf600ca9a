/* The scheme that designs for its own uncertainty. */
#include "sim/run/design.h"
#include "sim/util/memory.h"
#include "solvers/core/hermitian.h"
#include "tests/support/check.h"
#include "tests/support/scenes.h"

#include <gsl/gsl_randist.h>
#include <stdlib.h>
#include <string.h>

/* The mean value over fresh channels that the estimate allows. It has the expectation of the true
 * value, and far less noise. */
static double expected_mw(wpt_problem problem, const scene_draw *known,
                          const wpt_beam_schedule *schedule, unsigned long seed)
{
    enum { SAMPLES = 40 };
    const size_t count = problem.receivers * problem.antennas;
    wpt_complex *channels = allocate(count, sizeof *channels);
    gsl_rng *random = seeded_random(seed);
    double sum_mw = 0, dc_mw[WPT_MAX_RECEIVERS];
    problem.channels = channels;
    for (size_t j = 0; j < SAMPLES; j++) {
        for (size_t i = 0; i < count; i++) {
            const double deviation = sqrt(known->variance[i] / 2);
            const double re = gsl_ran_gaussian(random, deviation);
            channels[i] = known->expected[i] + CMPLX(re, gsl_ran_gaussian(random, deviation));
        }
        sum_mw += wpt_score_beams(&problem, NULL, schedule, dc_mw);
    }
    gsl_rng_free(random);
    free(channels);
    return sum_mw / SAMPLES;
}

/* Writes the gain of robust's mean value over that of each scheme, on the letter's scene. */
static void measure_leads(const char *text, uint64_t draws, double lead[WPT_SCHEME_COUNT])
{
    drawn_scene scene = draw_scene(text, 0);
    wpt_harvester *harvester = sigmoid_harvester(10.73, 0.2308, 5.365);
    design *solver = design_create(NULL, NULL);
    double sum_mw[WPT_SCHEME_COUNT] = {0};
    for (uint64_t r = 0; r < draws; r++) {
        const scene_draw *drawn = redraw_scene(&scene, r);
        const wpt_problem truth = point_problem(&scene.point, drawn->channels, harvester);
        assert_int_equal(design_load(solver, &scene.point, r, &truth, drawn), WPT_OK);
        for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++) {
            wpt_beam_schedule beams;
            assert_true(wpt_succeeded(design_solve(solver, s, &beams)->status));
            sum_mw[s] += expected_mw(truth, drawn, &beams, 1 + r);
        }
    }
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
        lead[s] = sum_mw[WPT_ROBUST] / sum_mw[s] - 1;
    design_destroy(solver);
    wpt_harvester_destroy(harvester);
    drawn_scene_free(&scene);
}

/* TDMA's beams are broad, so on a good estimate it comes nearest. */
TEST(it_leads_every_other_scheme)
{
    static const struct {
        const char *scene;
        uint64_t draws;
        double lead, lead_over_tdma;
    } CASES[] = {{"system.power = 38 dBm\ncsi.model = noisy\ncsi.error = -10 dB", 16, 0.10, 0.10},
                 {"system.antennas = 10\ncsi.model = noisy\ncsi.error = -10 dB", 5, 0.18, 0.18},
                 {"system.power = 38 dBm\ncsi.model = mmse\ncsi.error = -10 dB", 16, 0.07, 0.03},
                 {"system.antennas = 8\ncsi.model = line-of-sight", 3, 0.01, 0.01}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        double lead[WPT_SCHEME_COUNT];
        measure_leads(CASES[i].scene, CASES[i].draws, lead);
        for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
            if (s != WPT_ROBUST)
                assert_at_most(s == WPT_TDMA ? CASES[i].lead_over_tdma : CASES[i].lead, lead[s]);
    }
}

/* The second design has the same estimate, but the truth of another realization. */
static void check_blindness(const char *text)
{
    drawn_scene scene = draw_scene(text, 0), other = draw_scene(text, 1);
    scene_draw forged = scene.drawn;
    forged.channels = other.drawn.channels;
    wpt_harvester *harvester = sigmoid_harvester(10.73, 0.2308, 5.365);
    const scene_draw *const draws[] = {&scene.drawn, &forged};
    design *solvers[2];
    wpt_beam_schedule beams[2];
    double value_mw[2];
    for (size_t i = 0; i < 2; i++) {
        const wpt_problem truth = point_problem(&scene.point, draws[i]->channels, harvester);
        solvers[i] = design_create(NULL, NULL);
        assert_int_equal(design_load(solvers[i], &scene.point, 0, &truth, draws[i]), WPT_OK);
        value_mw[i] = design_solve(solvers[i], WPT_ROBUST, &beams[i])->min_dc_mw;
    }
    const size_t slots = beams[0].slots, entries = beams[0].first[slots] * scene.point.antennas;
    assert_int_equal(beams[1].slots, slots);
    assert_memory_equal(beams[0].duration, beams[1].duration, slots * sizeof(double));
    assert_memory_equal(beams[0].beams, beams[1].beams, entries * sizeof(wpt_complex));
    assert_true(value_mw[0] > 0 && value_mw[1] > 0 && value_mw[0] != value_mw[1]);
    design_destroy(solvers[0]);
    design_destroy(solvers[1]);
    wpt_harvester_destroy(harvester);
    drawn_scene_free(&scene);
    drawn_scene_free(&other);
}

TEST(it_never_sees_the_true_channels)
{
    check_blindness("system.receivers = 6\ncsi.model = noisy\ncsi.error = -10 dB");
    check_blindness("system.receivers = 6\ncsi.model = mmse\ngradient.slots = 2");
    check_blindness("system.receivers = 6\ncsi.model = line-of-sight\nsystem.limit = antenna");
}

/* Line of sight is the same in every realization, so the statistics must be too. */
TEST(its_statistics_owe_nothing_to_the_scattering)
{
    drawn_scene first = draw_scene("csi.model = line-of-sight", 0);
    drawn_scene second = draw_scene("csi.model = line-of-sight", 1);
    assert_memory_equal(first.drawn.expected, second.drawn.expected, 120 * sizeof(wpt_complex));
    assert_memory_equal(first.drawn.variance, second.drawn.variance, 120 * sizeof(double));
    drawn_scene_free(&first);
    drawn_scene_free(&second);
}

/* With a linear harvester, one receiver's mean is tr(S (m m^H + diag variance)). The mean points at
 * antenna 0, but antenna 1 has more power in its error. */
TEST(one_receiver_gets_the_principal_beam_of_its_second_moment)
{
    static const wpt_complex MEAN[] = {0.01, 0, 0};
    static const double VARIANCE[] = {1e-5, 3e-4, 1e-5};
    wpt_harvester *linear =
        wpt_harvester_create(&(wpt_harvester_spec){.model = "linear", .parameters = {1}}, NULL);
    const wpt_problem problem = {1, 3, MEAN, 1, linear};
    const wpt_settings settings = wpt_default_settings();
    wpt_options *options = wpt_options_create();
    wpt_solver *solver = wpt_solver_create();
    assert_int_equal(wpt_options_set_uncertainty(options, 3, MEAN, VARIANCE), WPT_OK);
    assert_int_equal(wpt_solver_load_with(solver, &problem, &settings, options), WPT_OK);
    wpt_options_destroy(options);
    assert_close(creal(wpt_solve(solver, WPT_ROBUST)->schedule.covariance_w[4]), 1, 0.01);
    assert_close(creal(wpt_solve(solver, WPT_GRADIENT)->schedule.covariance_w[0]), 1, 1e-6);
    wpt_solver_destroy(solver);
    wpt_harvester_destroy(linear);
}

TEST(without_uncertainty_it_is_gradient_and_with_none_left_it_is_near)
{
    static const double NO_VARIANCE[120];
    sample item;
    assert_true(sample_reference(1, &item));
    const double gradient_mw = wpt_solve(sample_load(&item, NULL), WPT_GRADIENT)->min_dc_mw;
    assert_close(wpt_solve(item.solver, WPT_ROBUST)->min_dc_mw, gradient_mw, 0);
    wpt_options_set_uncertainty(&item.options, 120, item.channels, NO_VARIANCE);
    assert_close(wpt_solve(sample_load(&item, NULL), WPT_ROBUST)->min_dc_mw, gradient_mw, 0.01);
    sample_free(&item);
}

TEST(bad_statistics_and_counts_are_refused)
{
    sample item;
    assert_true(sample_reference(1, &item));
    wpt_options *options = &item.options;
    const wpt_complex mean = 1, wild = NAN;
    assert_int_equal(wpt_options_set_uncertainty(options, 1, &mean, &(double){-1}), WPT_INVALID);
    assert_int_equal(wpt_options_set_uncertainty(options, 1, &wild, &(double){1}), WPT_INVALID);
    assert_int_equal(wpt_options_set_uncertainty(options, 1, &mean, NULL), WPT_INVALID);
    assert_int_equal(wpt_options_set_phase_bits(options, WPT_MAX_PHASE_BITS + 1), WPT_INVALID);
    assert_int_equal(wpt_options_set_gradient_slots(options, WPT_MAX_SLOTS + 1), WPT_INVALID);
    assert_int_equal(wpt_options_set_uncertainty(options, 1, &mean, &(double){1}), WPT_OK);
    assert_int_equal(wpt_solve(sample_load(&item, NULL), WPT_ROBUST)->status, WPT_INVALID);
    assert_non_null(strstr(wpt_last_error(), "120 entries"));
    sample_free(&item);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_leads_every_other_scheme),
        cmocka_unit_test(it_never_sees_the_true_channels),
        cmocka_unit_test(its_statistics_owe_nothing_to_the_scattering),
        cmocka_unit_test(one_receiver_gets_the_principal_beam_of_its_second_moment),
        cmocka_unit_test(without_uncertainty_it_is_gradient_and_with_none_left_it_is_near),
        cmocka_unit_test(bad_statistics_and_counts_are_refused),
    };
    wpt_init();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
