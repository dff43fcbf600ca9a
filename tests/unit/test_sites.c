/* Several transmitters, and receivers of several antennas, against the geometry written out. */
#include "sim/util/memory.h"
#include "tests/support/check.h"
#include "tests/support/scenes.h"

#include <stdlib.h>

#define FRIIS                                                                                      \
    "[channel]\nrician_factor = inf\nreference_gain = free-space\npath_loss_exponent = 2\n"        \
    "tx_gain = 0\nrx_gain = 0\nfrequency = 2.99792458 GHz\n" /* a wavelength of 0.1 m */

static void assert_at(vector3 found_m, double x, double y, double z)
{
    assert_at_most(vector_length(vector_minus(found_m, (vector3){x, y, z})), 1e-12);
}

static wpt_complex friis(vector3 from_m, vector3 to_m)
{
    const double distance_m = vector_length(vector_minus(to_m, from_m));
    return 0.1 / (4 * M_PI * distance_m) * phasor(-2 * M_PI * distance_m / 0.1);
}

TEST(each_site_has_the_array_facing_the_origin_and_then_turned)
{
    drawn_scene ring = draw_scene("system.transmitters = 2\n" FRIIS, 0);
    const vector3 *at_m = ring.drawn.antenna_position_m;
    assert_at(at_m[0], 5, -0.025, 0);
    assert_at(at_m[1], 5, 0.025, 0);
    assert_at(at_m[2], -5, 0.025, 0);
    drawn_scene turned = draw_scene("system.antennas = 2\narray.rotation = 90 deg\n" FRIIS, 0);
    assert_at(turned.drawn.antenna_position_m[0], -0.025, 0, 0);
    drawn_scene listed = draw_scene("array.site_positions = 0, 3, 4, 0, 0, 2\n"
                                    "array.positions = 1, 0, 0, 0, 0, 5\n" FRIIS,
                                    0);
    at_m = listed.drawn.antenna_position_m;
    assert_int_equal(listed.antennas, 4);
    assert_at(at_m[0], 0, 2.4, 3.2);
    assert_at(at_m[1], 0, -1, 7);
    assert_at(at_m[2], 0, 0, 1);
    drawn_scene_free(&ring);
    drawn_scene_free(&turned);
    drawn_scene_free(&listed);
}

TEST(an_element_pattern_turns_with_its_array)
{
    drawn_scene scene =
        draw_scene("system.transmitters = 2\nsystem.antennas = 2\n"
                   "array.rotation = 60 deg\nplacement.positions = 0, 0, 0, 0, -9, 0\n" FRIIS
                   "element_pattern = 2\n",
                   0);
    const double isotropic = pow(0.1 / (4 * M_PI * 5), 2);
    assert_close(channel_power(1, scene.drawn.channels), 6 * 0.25 * isotropic, 1e-12);
    assert_close(channel_power(1, scene.drawn.channels + 1), 6 * 0.25 * isotropic, 1e-12);
    assert_true(channel_power(1, scene.drawn.channels + 2) > 0);
    assert_within(channel_power(1, scene.drawn.channels + 3), 0, 0);
    drawn_scene_free(&scene);
}

/* Up to one phase for each receiver. Far away, every array and receiver is as good as a point. */
static void expect_friis(const char *wavefront)
{
    char *text = format_text("[system]\ntransmitters = 3\nantennas = 12\nreceivers = 5\n"
                             "receiver_antennas = 3\n[array]\nshape = planar\nring_radius = 90 km\n"
                             "ring_height = 20 km\nrotation = 25 deg\n[placement]\nmodel = disc\n"
                             "radius = 50 km\n" FRIIS "wavefront = %s\n",
                             wavefront);
    drawn_scene scene = draw_scene(text, 3);
    const scene_draw *drawn = &scene.drawn;
    for (size_t row = 0; row < 15; row++) {
        vector3 at_m = drawn->receiver_position_m[row / 3];
        const wpt_complex turn =
            drawn->channels[row / 3 * 36] / friis(drawn->antenna_position_m[0], at_m);
        at_m.y -= 0.05 * (double)(row % 3);
        assert_close(cabs(turn), 1, 1e-5);
        for (size_t m = 0; m < 12; m++)
            assert_at_most(
                cabs(drawn->channels[row * 12 + m] / friis(drawn->antenna_position_m[m], at_m) -
                     turn),
                1e-4);
    }
    drawn_scene_free(&scene);
    free(text);
}

TEST(line_of_sight_follows_the_distance_between_each_pair_of_antennas)
{
    expect_friis("plane");
    expect_friis("spherical");
}

TEST(a_receivers_first_antenna_keeps_its_channel_and_the_others_fade_apart)
{
    enum { DRAWS = 2000 };
    drawn_scene one =
        draw_scene("system.receivers = 2\ncsi.model = noisy\nchannel.rician_factor = -inf", 0);
    drawn_scene two =
        draw_scene("system.receivers = 2\ncsi.model = noisy\nchannel.rician_factor = -inf\n"
                   "system.receiver_antennas = 2",
                   0);
    assert_memory_equal(one.drawn.channels + 4, two.drawn.channels + 8, 4 * sizeof(wpt_complex));
    assert_memory_equal(one.drawn.estimates + 4, two.drawn.estimates + 8, 4 * sizeof(wpt_complex));
    wpt_complex fading = 0, error = 0;
    const double gain = 1e-3 * pow(10, 1.28) / 64;
    for (uint64_t r = 0; r < DRAWS; r++) {
        const wpt_complex *h = redraw_scene(&two, r)->channels, *seen = two.drawn.estimates;
        fading += h[0] * conj(h[4]) / gain / DRAWS;
        error += (seen[0] - h[0]) * conj(seen[4] - h[4]) / (0.01 * gain) / DRAWS;
    }
    assert_at_most(cabs(fading), 4 / sqrt(DRAWS));
    assert_at_most(cabs(error), 4 / sqrt(DRAWS));
    drawn_scene_free(&one);
    drawn_scene_free(&two);
}

TEST(a_receiver_has_one_shadow_for_each_transmitter)
{
    drawn_scene scene = draw_scene("system.transmitters = 2\nsystem.receiver_antennas = 2\n"
                                   "placement.positions = 0, 0, 0\n" FRIIS "shadowing = 8",
                                   0);
    const wpt_complex *h = scene.drawn.channels;
    assert_close(cabs(h[1]), cabs(h[0]), 1e-12);
    assert_close(cabs(h[4]), cabs(h[0]), 1e-12);
    assert_close(cabs(h[7]), cabs(h[2]), 1e-12);
    assert_true(fabs(cabs(h[2]) / cabs(h[0]) - 1) > 1e-3);
    drawn_scene_free(&scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_site_has_the_array_facing_the_origin_and_then_turned),
        cmocka_unit_test(an_element_pattern_turns_with_its_array),
        cmocka_unit_test(line_of_sight_follows_the_distance_between_each_pair_of_antennas),
        cmocka_unit_test(a_receivers_first_antenna_keeps_its_channel_and_the_others_fade_apart),
        cmocka_unit_test(a_receiver_has_one_shadow_for_each_transmitter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
