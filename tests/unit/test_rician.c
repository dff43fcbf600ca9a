#include "sim/util/memory.h"
#include "tests/support/check.h"
#include "tests/support/scenes.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

enum { RECEIVERS = 30, ANTENNAS = 4, ENTRIES = RECEIVERS * ANTENNAS };

/* -30 dB x (4 m)^-3 x 10 dBi x 2.8 dBi */
static const double GAIN = 1e-3 / 64 * 10 * 1.9054607179632472;

static void draw(const char *text, uint64_t realization, wpt_complex *channels)
{
    drawn_scene scene = draw_scene(text, realization);
    memcpy(channels, scene.drawn.channels, scene.receivers * scene.antennas * sizeof *channels);
    drawn_scene_free(&scene);
}

static wpt_complex steering(size_t receiver, size_t antenna)
{
    const double angle = -5 * M_PI / 12 + 2 * M_PI * (double)receiver / RECEIVERS;
    return cexp(-I * M_PI * (double)antenna * sin(angle));
}

TEST(line_of_sight_is_the_steering_vector)
{
    wpt_complex channels[ENTRIES];
    draw("channel.rician_factor = inf", 3, channels);
    for (size_t i = 0; i < ENTRIES; i++)
        assert_at_most(cabs(channels[i] / sqrt(GAIN) - steering(i / ANTENNAS, i % ANTENNAS)),
                       1e-13);
}

TEST(each_receiver_may_have_its_own_place)
{
    wpt_complex channels[2 * ANTENNAS];
    draw("[channel]\nrician_factor = inf\nspacing = 0.25\nangles = 0, -90 deg\ndistances = 4, 1", 0,
         channels);
    const wpt_complex wanted[] = {1, 1, 1, 1, 8, 8 * I, -8, -8 * I};
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        assert_at_most(cabs(channels[i] / sqrt(GAIN) - wanted[i]), 1e-13);
}

/* Of CN(0, 1): E n = E n^2 = 0, E |n|^2 = 1, E |n|^4 = 2. Limits are 4 standard errors. */
static void assert_moments(const char *text, double factor)
{
    enum { DRAWS = 1000, COUNT = DRAWS * ENTRIES };
    drawn_scene scene = draw_scene(text, 0);
    wpt_complex first = 0, square = 0;
    double second = 0, fourth = 0;
    for (uint64_t r = 0; r < DRAWS; r++) {
        const wpt_complex *channels = redraw_scene(&scene, r)->channels;
        for (size_t i = 0; i < ENTRIES; i++) {
            const wpt_complex scatter = channels[i] * sqrt((1 + factor) / GAIN) -
                                        sqrt(factor) * steering(i / ANTENNAS, i % ANTENNAS);
            first += scatter;
            square += scatter * scatter;
            second += pow(cabs(scatter), 2);
            fourth += pow(cabs(scatter), 4);
        }
    }
    const double limit = 4 / sqrt(COUNT);
    assert_at_most(cabs(first) / COUNT, limit);
    assert_at_most(cabs(square) / COUNT, sqrt(2) * limit);
    assert_within(second / COUNT, 1, limit);
    assert_within(fourth / COUNT, 2, sqrt(20) * limit);
    drawn_scene_free(&scene);
}

TEST(the_scattered_part_is_circular_gaussian)
{
    assert_moments("", sqrt(10));
    assert_moments("run.seed = 2\nchannel.rician_factor = 0 linear", 0);
}

TEST(a_step_in_any_index_gives_an_uncorrelated_draw)
{
    enum { COUNT = 20000 };
    const uint64_t high = UINT64_C(1) << 32;
    const uint64_t steps[][5] = {
        {1},          {high},          {0, 1},          {0, high},      {0, 0, 1},
        {0, 0, 0, 1}, {0, 0, 0, 0, 1}, {0, 0, 0, 0, 2}, {0, 0, 0, 0, 3}};
    for (size_t s = 0; s < COUNT_OF(steps); s++) {
        const uint64_t *step = steps[s];
        wpt_complex sum = 0;
        for (uint64_t r = 0; r < COUNT; r++)
            sum += random_gaussian((dice){0, r, 0, 0}, STREAM_FADING, 0) *
                   conj(random_gaussian((dice){step[0], r + step[1], step[2], 0},
                                        (random_stream)step[4], step[3]));
        assert_at_most(cabs(sum) / COUNT, 4 / sqrt(COUNT));
    }
}

TEST(a_smaller_array_is_a_prefix_of_a_larger_one)
{
    wpt_complex small[ENTRIES], large[RECEIVERS * 10];
    draw("", 7, small);
    draw("[system]\nantennas = 10\npower = 1 W", 7, large);
    for (size_t k = 0; k < RECEIVERS; k++)
        assert_memory_equal(small + k * ANTENNAS, large + k * 10, ANTENNAS * sizeof *small);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(line_of_sight_is_the_steering_vector),
        cmocka_unit_test(each_receiver_may_have_its_own_place),
        cmocka_unit_test(the_scattered_part_is_circular_gaussian),
        cmocka_unit_test(a_step_in_any_index_gives_an_uncorrelated_draw),
        cmocka_unit_test(a_smaller_array_is_a_prefix_of_a_larger_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
