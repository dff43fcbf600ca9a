/* Placements, arrays and wavefronts against closed forms. Limits on means are 4 standard errors. */
#include "sim/config/quantity.h"
#include "sim/scene/radiation.h"
#include "sim/scene/warnings.h"
#include "sim/util/memory.h"
#include "tests/support/check.h"
#include "tests/support/scenes.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <stdlib.h>

#define FRIIS                                                                                      \
    "[channel]\nrician_factor = inf\nreference_gain = free-space\npath_loss_exponent = 2\n"        \
    "tx_gain = 0\nrx_gain = 0\nfrequency = 2.99792458 GHz\n" /* a wavelength of 0.1 m */

enum { SAMPLES = 6000 };

/* Kolmogorov's test that the values are uniform on (0, 1), at a level of 1e-4. */
static void assert_uniform(double *values)
{
    qsort(values, SAMPLES, sizeof *values, number_compare);
    assert_true(values[0] >= 0 && values[SAMPLES - 1] <= 1);
    for (size_t i = 0; i < SAMPLES; i++)
        assert_within(values[i], ((double)i + 0.5) / SAMPLES, 2.23 / sqrt(SAMPLES));
}

static void assert_independent_uniform(double *left, double *right)
{
    double covariance = 0;
    for (size_t i = 0; i < SAMPLES; i++)
        covariance += (left[i] - 0.5) * (right[i] - 0.5) / SAMPLES;
    assert_within(12 * covariance, 0, 4 / sqrt(SAMPLES));
    assert_uniform(left);
    assert_uniform(right);
}

/* Draws afresh when the receivers run out. */
static size_t next_receiver(drawn_scene *scene, size_t index)
{
    if (index % scene->receivers == 0)
        redraw_scene(scene, index / scene->receivers);
    return index % scene->receivers;
}

static double gain_of(const drawn_scene *scene, size_t receiver, size_t antenna)
{
    return channel_power(1, scene->drawn.channels + receiver * scene->antennas + antenna);
}

TEST(a_sector_is_filled_evenly_and_its_gains_follow_the_distance)
{
    static double area[SAMPLES], angle[SAMPLES];
    drawn_scene scene = draw_scene(
        "[placement]\nmodel = disc\ninner_radius = 3\nradius = 5\nsector = 90 deg\n" FRIIS, 0);
    for (size_t i = 0; i < SAMPLES; i++) {
        const size_t k = next_receiver(&scene, i);
        const vector3 at = scene.drawn.receiver_position_m[k];
        area[i] = (at.x * at.x + at.y * at.y - 9) / 16;
        angle[i] = atan2(at.y, at.x) / M_PI_2 + 0.5;
        assert_within(at.z, 0, 0);
        assert_close(gain_of(&scene, k, 1), pow(0.1 / (4 * M_PI * hypot(at.x, at.y)), 2), 1e-12);
    }
    assert_independent_uniform(area, angle);
    drawn_scene_free(&scene);
}

TEST(a_box_is_filled_evenly)
{
    static double x[SAMPLES], y[SAMPLES], z[SAMPLES], sum[SAMPLES];
    drawn_scene scene = draw_scene(
        "channel.distance = 5\n[placement]\nmodel = box\ndepth = 2\nwidth = 6\nheight = 3", 0);
    for (size_t i = 0; i < SAMPLES; i++) {
        const size_t k = next_receiver(&scene, i);
        const vector3 at = scene.drawn.receiver_position_m[k];
        x[i] = (at.x - 4) / 2;
        y[i] = (at.y + 3) / 6;
        z[i] = (at.z + 1.5) / 3;
        sum[i] = fmod(x[i] + y[i], 1);
    }
    assert_independent_uniform(z, sum);
    assert_independent_uniform(x, y);
    drawn_scene_free(&scene);
}

TEST(shadowing_is_log_normal_and_one_for_each_receiver)
{
    static double shadow[SAMPLES], area[SAMPLES];
    drawn_scene scene = draw_scene("placement.model = disc\n" FRIIS "shadowing = 6 dB", 0);
    for (size_t i = 0; i < SAMPLES; i++) {
        const size_t k = next_receiver(&scene, i);
        const double distance_m = vector_length(scene.drawn.receiver_position_m[k]);
        const double excess = gain_of(&scene, k, 0) * pow(4 * M_PI * distance_m / 0.1, 2);
        shadow[i] = gsl_cdf_gaussian_P(10 * log10(excess), 6);
        area[i] = (distance_m * distance_m - 1) / 99;
        assert_close(gain_of(&scene, k, 3), gain_of(&scene, k, 0), 1e-12);
    }
    assert_independent_uniform(shadow, area);
    drawn_scene_free(&scene);
}

/* A Poisson mixture of central ones. */
static double noncentral_chi_squared_cdf(double value, double degrees, double noncentrality)
{
    double sum = 0;
    for (unsigned j = 0; j < 50; j++)
        sum += gsl_ran_poisson_pdf(j, noncentrality / 2) * gsl_cdf_chisq_P(value, degrees + 2 * j);
    return sum;
}

/* Isotropic sending gives q = P |h|^2 / M, and 2 M (1 + R) q / (P g) has 2 M degrees. */
TEST(isotropic_power_is_noncentral_chi_squared_wherever_the_receiver_is)
{
    enum { M = 4, R = 2 };
    static double fading[SAMPLES], area[SAMPLES];
    drawn_scene scene = draw_scene("placement.model = disc\narray.shape = planar\n[channel]\n"
                                   "rician_factor = 2 linear\ntx_gain = 0\nrx_gain = 0",
                                   0);
    for (size_t i = 0; i < SAMPLES; i++) {
        const size_t k = next_receiver(&scene, i);
        const double distance_m = vector_length(scene.drawn.receiver_position_m[k]);
        const double norm =
            channel_power(M, scene.drawn.channels + k * M) / (1e-3 * pow(distance_m, -3));
        fading[i] = noncentral_chi_squared_cdf(2 * (1 + R) * norm, 2 * M, 2 * M * R);
        area[i] = (distance_m * distance_m - 1) / 99;
    }
    assert_independent_uniform(fading, area);
    drawn_scene_free(&scene);
}

TEST(a_spherical_wave_has_each_antennas_distance_and_pattern)
{
    drawn_scene scene = draw_scene("array.positions = 0, 0, 0, 0, 4, 0, 5, 0, 0, 0.025, 0, 0\n"
                                   "placement.positions = 3, 0, 0\n" FRIIS "element_pattern = 2",
                                   0);
    const double at_1m = 0.1 / (4 * M_PI);
    const wpt_complex wanted[] = {sqrt(6) / 3, sqrt(6) * 0.6 / 5, 0, sqrt(6) / 2.975 * I};
    for (size_t m = 0; m < COUNT_OF(wanted); m++)
        assert_at_most(cabs(scene.drawn.channels[m] / at_1m - wanted[m]), 1e-12);
    drawn_scene_free(&scene);
}

/* An isotropic receiver's aperture is wavelength^2 / (4 pi), so this adds up all that is sent. */
TEST(an_element_radiates_its_power_and_no_more)
{
    enum { RINGS = 2000 };
    drawn_scene scene = draw_scene("system.antennas = 1\n" FRIIS "element_pattern = 3.5", 0);
    stage set;
    stage_init(&set, &scene.point);
    double share = 0;
    for (size_t i = 0; i < RINGS; i++) {
        const double angle_rad = M_PI * ((double)i + 0.5) / RINGS;
        wpt_complex channel;
        scene_line_of_sight(&set, bearing_at_angle(7, angle_rad), 0, &channel);
        share += channel_power(1, &channel) / (0.01 / (4 * M_PI)) * 2 * M_PI * 49 * sin(angle_rad) *
                 M_PI / RINGS;
    }
    assert_close(share, 1, 1e-5);
    drawn_scene_free(&scene);
}

static double share_radiated_by(const char *text)
{
    drawn_scene scene = draw_scene(text, 0);
    stage set;
    stage_init(&set, &scene.point);
    const double share = radiated_share(&set);
    drawn_scene_free(&scene);
    return share;
}

/* With a flat pattern, two antennas a phase x apart overlap by sin(x) / x side by side, and by
 * 2 sin(x / 2) / x in size one behind the other. The wavelength is 0.1 m. */
TEST(two_close_antennas_radiate_more_than_they_are_fed)
{
#define PAIR(second) "array.positions = 0, 0, 0, " second "\n" FRIIS "element_pattern = 0"
    assert_close(share_radiated_by(PAIR("0, 0.025, 0")), 1 + 2 / M_PI, 1e-9);
    assert_close(share_radiated_by(PAIR("1e-12, 0.015, 0.02")), 1 + 2 / M_PI, 1e-9);
    assert_close(share_radiated_by(PAIR("0.05, 0, 0")), 1 + 2 / M_PI, 1e-9);
    assert_close(share_radiated_by(PAIR("0, 0.05, 0")), 1, 1e-9);
    assert_true(isnan(share_radiated_by("system.antennas = 2")));
}

TEST(a_planar_array_is_centred_and_numbered_row_by_row)
{
    drawn_scene scene =
        draw_scene("system.antennas = 6\narray.shape = planar\narray.rows = 2\n" FRIIS, 0);
    stage set;
    stage_init(&set, &scene.point);
    const vector3 wanted[] = {{0, 0.05, 0.025},  {0, 0, 0.025},  {0, -0.05, 0.025},
                              {0, 0.05, -0.025}, {0, 0, -0.025}, {0, -0.05, -0.025}};
    for (size_t m = 0; m < COUNT_OF(wanted); m++)
        assert_at_most(vector_length(vector_minus(set.array[m].position_m, wanted[m])), 1e-15);
    drawn_scene_free(&scene);
}

/* The largest relative difference of two draws' channels, once each receiver's phase is removed. */
static double wavefronts_apart(const char *array, double distance_m)
{
    drawn_scene scenes[2];
    for (size_t i = 0; i < 2; i++) {
        char *text = format_text(
            "%s\nsystem.antennas = 12\ncsi.model = noisy\n[placement]\nmodel = box\n"
            "width = %g\nheight = %g\n[channel]\ndistance = %g\nwavefront = %s",
            array, 3 * distance_m, 3 * distance_m, distance_m, i ? "spherical" : "plane");
        scenes[i] = draw_scene(text, 5);
        free(text);
    }
    double worst = 0;
    for (size_t i = 0; i < scenes[0].receivers * 12; i++) {
        const size_t first = i / 12 * 12;
        const scene_draw *plane = &scenes[0].drawn, *sphere = &scenes[1].drawn;
        const wpt_complex turn =
            phasor(carg(channel_response(12, plane->channels + first, sphere->channels + first)));
        const double apart = cabs(sphere->channels[i] - turn * plane->channels[i]) +
                             cabs(sphere->estimates[i] - turn * plane->estimates[i]);
        worst = fmax(worst, apart / sqrt(channel_power(12, plane->channels + first) / 12));
    }
    drawn_scene_free(&scenes[0]);
    drawn_scene_free(&scenes[1]);
    return worst;
}

TEST(far_from_the_array_both_wavefronts_agree)
{
    static const char *const SHAPES[] = {"", "array.shape = planar\narray.rows = 3"};
    for (size_t i = 0; i < COUNT_OF(SHAPES); i++) {
        assert_at_most(wavefronts_apart(SHAPES[i], 1e6), 1e-4);
        assert_at_most(0.5, wavefronts_apart(SHAPES[i], 1));
    }
}

#define EVERY_STREAM "placement.model = disc\nchannel.shadowing = 4\ncsi.model = noisy\n"

TEST(fewer_receivers_and_antennas_are_a_prefix_of_more)
{
    drawn_scene few = draw_scene(EVERY_STREAM "system.receivers = 5\nsystem.antennas = 3", 9);
    drawn_scene many = draw_scene(EVERY_STREAM "system.receivers = 40\nsystem.antennas = 8", 9);
    assert_memory_equal(few.drawn.receiver_position_m, many.drawn.receiver_position_m,
                        5 * sizeof(vector3));
    for (size_t k = 0; k < 5; k++) {
        assert_memory_equal(few.drawn.channels + 3 * k, many.drawn.channels + 8 * k,
                            3 * sizeof(wpt_complex));
        assert_memory_equal(few.drawn.estimates + 3 * k, many.drawn.estimates + 8 * k,
                            3 * sizeof(wpt_complex));
    }
    drawn_scene_free(&few);
    drawn_scene_free(&many);
}

TEST(a_sweep_sees_the_same_draws)
{
    drawn_scene near = draw_scene(EVERY_STREAM "csi.error = -20 dB", 2);
    drawn_scene far =
        draw_scene(EVERY_STREAM "csi.error = 0 dB\n[placement]\ninner_radius = 4\nradius = 40", 2);
    for (size_t i = 0; i < near.receivers * near.antennas; i++) {
        const wpt_complex truth = near.drawn.channels[i], error = near.drawn.estimates[i] - truth;
        assert_at_most(cabs(8 * far.drawn.channels[i] / truth - 1), 1e-12);
        assert_at_most(cabs(8 * far.drawn.estimates[i] / (truth + 10 * error) - 1), 1e-11);
    }
    drawn_scene_free(&near);
    drawn_scene_free(&far);
}

TEST(the_delivered_share_is_the_top_eigenvalue)
{
    const wpt_complex twins[] = {0.6, 0.6 * I, 0.6 * I, -0.6}, apart[] = {0.9, 0, 0, 0.8};
    const wpt_complex skew[] = {1, 0, 1, 1}, none[4] = {0};
    assert_close(delivered_share(2, 2, twins), 1.44, 1e-12);
    assert_close(delivered_share(2, 2, apart), 0.81, 1e-12);
    assert_close(delivered_share(2, 2, skew), (3 + sqrt(5)) / 2, 1e-12);
    assert_within(delivered_share(2, 2, none), 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sector_is_filled_evenly_and_its_gains_follow_the_distance),
        cmocka_unit_test(a_box_is_filled_evenly),
        cmocka_unit_test(shadowing_is_log_normal_and_one_for_each_receiver),
        cmocka_unit_test(isotropic_power_is_noncentral_chi_squared_wherever_the_receiver_is),
        cmocka_unit_test(a_spherical_wave_has_each_antennas_distance_and_pattern),
        cmocka_unit_test(an_element_radiates_its_power_and_no_more),
        cmocka_unit_test(two_close_antennas_radiate_more_than_they_are_fed),
        cmocka_unit_test(a_planar_array_is_centred_and_numbered_row_by_row),
        cmocka_unit_test(far_from_the_array_both_wavefronts_agree),
        cmocka_unit_test(fewer_receivers_and_antennas_are_a_prefix_of_more),
        cmocka_unit_test(a_sweep_sees_the_same_draws),
        cmocka_unit_test(the_delivered_share_is_the_top_eigenvalue),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
