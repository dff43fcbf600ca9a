#include "sim/scene/review.h"
#include "sim/util/memory.h"
#include "tests/support/check.h"

#include <stdlib.h>
#include <string.h>

/* NULL if the config or one of its scenes is refused. */
static config *open_text(const char *text, failure *why)
{
    config *conf = config_parse("c.ini", text, strlen(text), why);
    if (!conf || scene_check_grid(conf, why))
        return conf;
    config_free(conf);
    return NULL;
}

static config *opened(const char *text)
{
    failure why;
    config *conf = open_text(text, &why);
    if (!conf)
        fail_msg("%s\ngave: %s", text, why.message);
    return allocated(conf);
}

TEST(an_impossible_scene_is_refused_by_key)
{
    static const char *const FAULTS[][3] = {
        {"placement.model = disc\nplacement.inner_radius = 0", "2: placement.inner_radius",
         "land on"},
        {"placement.model = box\nplacement.depth = 1, 8", "2: placement.depth", "land on"},
        {"[placement]\nmodel = disc\ninner_radius = 1\n[system]\nantennas = 4, 16\n"
         "[channel]\nwavefront = spherical",
         "3: placement.inner_radius", "land on"},
        {"array.positions = 0, 0, 0, 4, 1, 1\nplacement.model = box", "placement.",
         "x = 4, y = 1, z = 1"},
        {"array.positions = 1, 2, 3\nplacement.positions = 5, 5, 5, 1, 2, 3",
         "2: placement.positions", "land on"},
        {"array.positions = 2, 0, 0\nchannel.distances = 2\nchannel.angles = 0 deg",
         "2: channel.distances", "land on"},
        {"array.shape = planar\narray.rows = 2, 3", "2: array.rows", "3 rows do not divide"},
        {"array.shape = planar\nsystem.antennas = 4, 8", "2: system.antennas", "no square"},
        {"placement.model = disc\nplacement.radius = 0.5", "2: placement.radius", "inner_radius"},
        {"\narray.rows = 2", "2: array.rows", "array.shape = planar, not line"},
        {"\nplacement.radius = 5", "2: placement.radius", "placement.model = disc, not fixed"},
        {"placement.model = disc\nplacement.width = 5", "2: placement.width", "box, not disc"},
        {"placement.model = disc\nchannel.distance = 5", "2: channel.distance", "not disc"},
        {"placement.model = box\nchannel.angles = 5 deg", "2: channel.angles", "fixed, not box"},
        {"array.positions = 0, 0, 0\nchannel.spacing = 1", "2: channel.spacing", "not file"},
        {"array.positions = 0, 0, 0\nchannel.wavefront = plane", "2: channel.wavefront",
         "spherical"},
        {"array.positions = 0, 0, 0\nsystem.antennas = 2", "1: array.positions",
         "1 positions for 2"},
        {"\narray.positions = 0, 0", "2: array.positions", "x, y and z"},
        {"\nplacement.model = file", "2: placement.model", "needs placement.file"},
        {"\nplacement.model = disk", "2: placement.model", "did you mean disc"},
        {"\ncsi.error = -10 dB", "2: csi.error", "csi.model = noisy, not perfect"},
        {"csi.model = noisy\ncsi.error = 0.1", "2: csi.error", "dB, linear"},
        {"channel.file = h.csv\ncsi.model = line-of-sight", "2: csi.model", "channel.file"},
        {"\nchannel.frequency = 2.4", "2: channel.frequency", "MHz, GHz"},
        {"\nchannel.element_pattern = off, 2", "2: channel.element_pattern", "'off' alone"}};
    for (size_t i = 0; i < COUNT_OF(FAULTS); i++) {
        failure why = {0};
        if (open_text(FAULTS[i][0], &why) || why.status != EXIT_BAD_INPUT ||
            !strstr(why.message, FAULTS[i][1]) || !strstr(why.message, FAULTS[i][2]))
            fail_msg("%s\ngave: %s", FAULTS[i][0], why.message);
    }
}

TEST(the_resolved_text_reads_back_the_same)
{
    static const char *const SCENES[] = {
        "[placement]\nmodel = disc\nsector = 170 deg\n[channel]\nwavefront = spherical",
        "[channel]\nreference_gain = free-space\nelement_pattern = 0, 2",
        "[array]\nshape = planar\nrows = 1, 2\n[placement]\nmodel = box\ndepth = 7.9",
        "array.shape = planar\nchannel.frequency = 868 MHz, 2.4 GHz\ncsi.model = line-of-sight",
        "array.positions = 0.1, 0, -0, 1e-7, 2, 3\nplacement.positions = 1, 1, 1, 1, 1, 1",
        "channel.file = h.csv\ncsi.model = noisy\ncsi.error = -inf, -3 dB"};
    for (size_t i = 0; i < COUNT_OF(SCENES); i++) {
        failure why;
        config *conf = opened(SCENES[i]);
        char *text = config_text(conf);
        config *again = opened(text);
        char *text_again = config_text(again);
        assert_string_equal(text, text_again);
        assert_int_equal(grid_size(conf), grid_size(again));
        assert_true(config_check_same(conf, again, NULL, &why));
        free(text);
        free(text_again);
        config_free(conf);
        config_free(again);
    }
}

TEST(a_result_does_not_go_on_in_another_scene)
{
    static const char *const PAIRS[][3] = {
        {"", "placement.model = disc", "placement.model = fixed, not disc"},
        {"", "csi.model = noisy", "csi.model = perfect"},
        {"", "channel.element_pattern = 0", "channel.element_pattern = off"},
        {"channel.reference_gain = 0", "channel.reference_gain = free-space", "not free-space"},
        {"array.positions = 0, 0, 0", "array.positions = 0, 0, 1", "array.positions"}};
    for (size_t i = 0; i < COUNT_OF(PAIRS); i++) {
        failure why = {0};
        config *stored = opened(PAIRS[i][0]), *wanted = opened(PAIRS[i][1]);
        if (config_check_same(stored, wanted, NULL, &why) || !strstr(why.message, PAIRS[i][2]))
            fail_msg("%s\ngave: %s", PAIRS[i][1], why.message);
        config_free(stored);
        config_free(wanted);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_impossible_scene_is_refused_by_key),
        cmocka_unit_test(the_resolved_text_reads_back_the_same),
        cmocka_unit_test(a_result_does_not_go_on_in_another_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
