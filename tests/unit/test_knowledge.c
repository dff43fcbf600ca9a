/* What the transmitter knows, and what it makes of it. Limits on means are 4 standard errors. */
#include "sim/run/design.h"
#include "sim/util/memory.h"
#include "tests/support/check.h"
#include "tests/support/invariants.h"
#include "tests/support/scenes.h"

#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    drawn_scene scene;
    wpt_harvester *harvester;
    wpt_problem truth;
    design *solver;
} trial;

static trial trial_start(const char *text)
{
    trial self = {draw_scene(text, 0), .harvester = sigmoid_harvester(10.73, 0.2308, 5.365)};
    self.solver = design_create(NULL, NULL);
    return self;
}

static void trial_load(trial *self, uint64_t realization)
{
    const scene_draw *drawn = redraw_scene(&self->scene, realization);
    self->truth = point_problem(&self->scene.point, drawn->channels, self->harvester);
    assert_int_equal(
        design_load(self->solver, &self->scene.point, realization, &self->truth, drawn), WPT_OK);
}

static void trial_end(trial *self)
{
    design_destroy(self->solver);
    wpt_harvester_destroy(self->harvester);
    drawn_scene_free(&self->scene);
}

TEST(the_error_is_gaussian_at_its_share_of_the_mean_gain)
{
    enum { DRAWS = 200, ENTRIES = 120, COUNT = DRAWS * ENTRIES };
    static const char SCENE[] = "placement.model = disc\nchannel.wavefront = spherical\n"
                                "channel.shadowing = 6\n";
    char *noisy_text = format_text("%scsi.model = noisy\ncsi.error = -10 dB", SCENE);
    char *steady_text = format_text("%schannel.rician_factor = inf", SCENE);
    char *sight_text = format_text("%scsi.model = line-of-sight", SCENE);
    drawn_scene noisy = draw_scene(noisy_text, 0), steady = draw_scene(steady_text, 0),
                sight = draw_scene(sight_text, 0);
    const double direct_share = sqrt(sqrt(10) / (1 + sqrt(10)));
    double second = 0, fourth = 0;
    wpt_complex with_truth = 0;
    for (uint64_t r = 0; r < DRAWS; r++) {
        const scene_draw *seen = redraw_scene(&noisy, r), *direct = redraw_scene(&sight, r);
        const wpt_complex *mean = redraw_scene(&steady, r)->channels;
        assert_memory_equal(seen->channels, direct->channels, ENTRIES * sizeof *mean);
        for (size_t i = 0; i < ENTRIES; i++) {
            const wpt_complex error =
                (seen->estimates[i] - seen->channels[i]) / mean[i] / sqrt(0.1);
            second += pow(cabs(error), 2) / COUNT;
            fourth += pow(cabs(error), 4) / COUNT;
            with_truth += error * conj(seen->channels[i] / mean[i]) / COUNT;
            assert_at_most(cabs(direct->estimates[i] / mean[i] - direct_share), 1e-13);
        }
    }
    assert_within(second, 1, 4 / sqrt(COUNT));
    assert_within(fourth, 2, 4 * sqrt(20.0 / COUNT));
    assert_at_most(cabs(with_truth), 4 / sqrt(COUNT));
    drawn_scene_free(&noisy);
    drawn_scene_free(&steady);
    drawn_scene_free(&sight);
    free(noisy_text);
    free(steady_text);
    free(sight_text);
}

/* A conditional mean leaves an error that is uncorrelated with what was seen, and whose power is
 * the conditional variance. */
TEST(the_truth_is_distributed_about_the_expected_channel_with_its_variance)
{
    enum { DRAWS = 200, ENTRIES = 120, COUNT = DRAWS * ENTRIES };
    static const char *const KNOWN[] = {"noisy\ncsi.error = -6 dB", "mmse\ncsi.error = -6 dB",
                                        "line-of-sight"};
    drawn_scene scenes[COUNT_OF(KNOWN)];
    for (size_t model = 0; model < COUNT_OF(KNOWN); model++) {
        char *text = format_text("placement.model = disc\nchannel.wavefront = spherical\n"
                                 "channel.shadowing = 6\ncsi.model = %s",
                                 KNOWN[model]);
        scenes[model] = draw_scene(text, 0);
        double power = 0;
        wpt_complex with_estimate = 0;
        for (uint64_t r = 0; r < DRAWS; r++) {
            const scene_draw *seen = redraw_scene(&scenes[model], r);
            for (size_t i = 0; i < ENTRIES; i++) {
                const wpt_complex error =
                    (seen->channels[i] - seen->expected[i]) / sqrt(seen->variance[i]);
                power += pow(cabs(error), 2) / COUNT;
                with_estimate +=
                    error * conj(seen->estimates[i]) / cabs(seen->estimates[i]) / COUNT;
            }
        }
        assert_within(power, 1, 4 / sqrt(COUNT));
        assert_at_most(cabs(with_estimate), 4 / sqrt(COUNT));
        free(text);
    }
    assert_memory_equal(scenes[1].drawn.estimates, scenes[0].drawn.expected,
                        ENTRIES * sizeof(wpt_complex));
    for (size_t model = 0; model < COUNT_OF(KNOWN); model++)
        drawn_scene_free(&scenes[model]);
}

/* Another truth behind the same estimate must not move a schedule, or the choice of a fall-back. */
TEST(a_schedule_depends_on_the_estimate_alone_and_its_value_on_the_truth)
{
    trial run = trial_start("system.receivers = 6\nsystem.power = 38 dBm\ncsi.model = noisy\n"
                            "csi.error = -3 dB");
    wpt_solver *blind = wpt_solver_create(), *seeing = wpt_solver_create();
    size_t below_a_special_case = 0;
    for (uint64_t r = 0; r < 8; r++) {
        trial_load(&run, r);
        wpt_problem believed = run.truth;
        believed.channels = run.scene.drawn.estimates;
        wpt_settings settings = run.scene.point.solver;
        settings.realization = r;
        wpt_solver_load_with(blind, &believed, &settings, run.solver->options);
        wpt_solver_load(seeing, &run.truth, &settings);
        double bound_mw = NAN, perfect_mw = NAN, dc_mw[6];
        wpt_upper_bound(run.solver->prover, &bound_mw);
        wpt_upper_bound(seeing, &perfect_mw);
        assert_close(bound_mw, perfect_mw, 0);
        for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++) {
            wpt_beam_schedule beams;
            const wpt_solution *wanted = wpt_solve_as_beams(blind, s, &beams);
            const double value_mw = wpt_score_beams(&run.truth, NULL, &beams, dc_mw);
            const wpt_solution *found = design_solve(run.solver, s, NULL);
            assert_close(found->min_dc_mw, value_mw, 0);
            assert_memory_equal(found->dc_mw, dc_mw, sizeof dc_mw);
            assert_int_equal(found->winner, wanted->winner);
            assert_at_most(value_mw, bound_mw);
        }
        below_a_special_case += design_solve(run.solver, WPT_TIME_DIVISION, NULL)->min_dc_mw <
                                design_solve(run.solver, WPT_TDMA, NULL)->min_dc_mw;
    }
    assert_true(below_a_special_case > 0);
    wpt_solver_destroy(blind);
    wpt_solver_destroy(seeing);
    trial_end(&run);
}

/* The references are means over 60 draws of an independent generator. */
TEST(multi_beam_loses_what_an_independent_simulation_finds)
{
    enum { DRAWS = 200, REFERENCE_DRAWS = 60 };
    static const struct {
        const char *knowledge;
        double mean_mw;
    } REFERENCES[] = {{"perfect", 0.875},
                      {"noisy\ncsi.error = -20 dB", 0.716},
                      {"noisy\ncsi.error = -10 dB", 0.476},
                      {"line-of-sight", 0.484}};
    for (size_t i = 0; i < COUNT_OF(REFERENCES); i++) {
        char *text = format_text("system.power = 38 dBm\ncsi.model = %s", REFERENCES[i].knowledge);
        trial run = trial_start(text);
        double value_mw[DRAWS];
        for (uint64_t r = 0; r < DRAWS; r++) {
            trial_load(&run, r);
            value_mw[r] = design_solve(run.solver, WPT_MULTI_BEAM, NULL)->min_dc_mw;
        }
        assert_within(gsl_stats_mean(value_mw, 1, DRAWS), REFERENCES[i].mean_mw,
                      4 * gsl_stats_sd(value_mw, 1, DRAWS) *
                          sqrt(1.0 / DRAWS + 1.0 / REFERENCE_DRAWS));
        trial_end(&run);
        free(text);
    }
}

/* One receiver under Rayleigh fading, with a beam matched to the estimate. With rho = 1 / (1 +
 * error), E q = P g (1 + rho (M - 1)). With no error q / (P g) is Gamma(M), which gives 27.68 mV
 * for the diode of Huang and Clerckx, "Large-Scale Multiantenna Multisine Wireless Power Transfer".
 */
TEST(one_receiver_gets_its_closed_form)
{
    enum { DRAWS = 6000, M = 8 };
    static double rf_w[DRAWS], output_v[DRAWS];
    const double unit_w = 0.5 * pow(10, -5.2396), errors[] = {0, 1};
    for (size_t i = 0; i < COUNT_OF(errors); i++) {
        char *text =
            format_text("[system]\nreceivers = 1\nantennas = 8\npower = 0.5 W\n[channel]\n"
                        "rician_factor = 0 linear\nreference_gain = -52.396\ndistance = 1\n"
                        "tx_gain = 0\nrx_gain = 0\n[csi]\nmodel = noisy\nerror = %g linear",
                        errors[i]);
        trial run = trial_start(text);
        for (uint64_t r = 0; r < DRAWS; r++) {
            trial_load(&run, r);
            wpt_beam_schedule beams;
            design_solve(run.solver, WPT_TDMA, &beams);
            rf_w[r] = wpt_slot_rf_mw(M, run.truth.channels, &beams, 0) / 1000;
            output_v[r] = 967.12 * rf_w[r] + 1.5 * 6.0304e6 * rf_w[r] * rf_w[r];
        }
        assert_within(gsl_stats_mean(rf_w, 1, DRAWS), unit_w * (1 + (M - 1) / (1 + errors[i])),
                      4 * gsl_stats_sd(rf_w, 1, DRAWS) / sqrt(DRAWS));
        if (errors[i] == 0)
            assert_within(gsl_stats_mean(output_v, 1, DRAWS), 0.02768,
                          4 * gsl_stats_sd(output_v, 1, DRAWS) / sqrt(DRAWS));
        trial_end(&run);
        free(text);
    }
}

TEST(the_solvers_keep_their_invariants_in_random_scenes)
{
    for (unsigned long seed = 1; seed <= 30; seed++) {
        sample item = sample_wild(seed, 8, 6);
        sample_draw_scene(seed, &item);
        const char *fault = broken_invariant(sample_load(&item, NULL), &item.problem);
        if (fault)
            fail_msg("%s: %s", item.name, fault);
        sample_free(&item);
    }
}

int main(void)
{
    wpt_init();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_error_is_gaussian_at_its_share_of_the_mean_gain),
        cmocka_unit_test(the_truth_is_distributed_about_the_expected_channel_with_its_variance),
        cmocka_unit_test(a_schedule_depends_on_the_estimate_alone_and_its_value_on_the_truth),
        cmocka_unit_test(multi_beam_loses_what_an_independent_simulation_finds),
        cmocka_unit_test(one_receiver_gets_its_closed_form),
        cmocka_unit_test(the_solvers_keep_their_invariants_in_random_scenes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
