#include "sim/config/grid.h"
#include "sim/util/memory.h"
#include "tests/support/check.h"

#include <stdlib.h>
#include <string.h>

static config *parse(const char *text)
{
    failure why;
    config *conf = config_parse("c.ini", text, strlen(text), &why);
    if (!conf)
        fail_msg("%s", why.message);
    return allocated(conf);
}

static void assert_axis(const char *text, const char *key, size_t count, const double *values)
{
    config *conf = parse(text);
    assert_int_equal(config_axis_of(conf, key)->list.count, count);
    for (size_t i = 0; i < count; i++)
        if (config_axis_of(conf, key)->list.values[i] != values[i])
            assert_close(config_axis_of(conf, key)->list.values[i], values[i], 1e-15);
    config_free(conf);
}

#define ASSERT_AXIS(text, axis, ...)                                                               \
    assert_axis(text, axis, COUNT_OF(((double[]){__VA_ARGS__})), (double[]){__VA_ARGS__})

static void assert_same_config(config *left, config *right)
{
    char *left_text = config_text(left), *right_text = config_text(right);
    assert_string_equal(left_text, right_text);
    free(left_text);
    free(right_text);
    config_free(left);
    config_free(right);
}

TEST(every_key_defaults_to_the_letters_value)
{
    assert_same_config(
        parse(""),
        parse("[system]\nantennas=4\nreceivers=30\npower=10 W\nduration=1 s\n"
              "[channel]\nrician_factor=5 dB\ndistance=4 m\npath_loss_exponent=3\n"
              "reference_gain=-30 dB\ntx_gain=10 dBi\nrx_gain=2.8 dBi\nspacing=0.5\n"
              "[harvester]\nmodel=sigmoid\nqmax=10.73 mW\na=0.2308 /mW\nb=5.365 mW\n"
              "[run]\nrealizations=100\nseed=1\nsolver=auto\n"
              "schemes=isotropic, tdma, multi-beam, time-division\n[time-division]\nmodel=taylor"));
}

TEST(lists_ranges_and_units_give_the_programs_units)
{
    ASSERT_AXIS("[system]\npower = 34:2:39 dBm", "system.power", 34, 36, 38);
    ASSERT_AXIS("[system]\npower = 10, 1 W, 0 dBW, 100 mW", "system.power", 20, 30, 40);
    ASSERT_AXIS("[system]\nantennas = 8:-3:1, 16", "system.antennas", 2, 5, 8, 16);
    ASSERT_AXIS("[system]\nantennas = 2,4,8", "system.antennas", 2, 4, 8);
    ASSERT_AXIS("[channel]\nspacing = 0.1:0.1:0.3, 0.3", "channel.spacing", 0.1, 0.2, 0.3);
    ASSERT_AXIS("[channel]\nrician_factor = 0, 10 linear, inf", "channel.rician_factor", -INFINITY,
                10, INFINITY);
    ASSERT_AXIS("[channel]\nreference_gain = -30, 0", "channel.reference_gain", -30, 0);
    ASSERT_AXIS("[channel]\nreference_gain = 1e-3 linear", "channel.reference_gain", -30);
    ASSERT_AXIS("[channel]\ndistance = 250 cm", "channel.distance", 2.5);
    ASSERT_AXIS("[channel]\ndistance = 4000 mm", "channel.distance", 4);
    ASSERT_AXIS("[system]\npower = 100 nW, 1 \u00b5W", "system.power", -40, -30);
    ASSERT_AXIS("[harvester]\na = 150 /W", "harvester.a", 0.15);
    ASSERT_AXIS("[harvester]\nb = 0.014 W", "harvester.b", 14);
    ASSERT_AXIS("[harvester]\nefficiency = 30, 50 %\nmodel = linear", "harvester.efficiency", 0.3,
                0.5);
    ASSERT_AXIS("[channel]\ndistances = 3, 4, 3 m", "system.receivers", 3);
    ASSERT_AXIS("[system]\nantennas = 256\nreceivers = 256", "system.receivers", 256);
}

TEST(a_file_reads_the_same_however_it_was_saved)
{
    static const char CLEAN[] = "[system]\npower = -3, 4 dBm\nantennas = 2\n[run]\nsolver = csdp\n";
    static const char *const SAVED[] = {
        "\xef\xbb\xbf[system]\r\npower = -3, 4 dBm\r\nantennas = 2\r\n[run]\r\nsolver = csdp",
        "[ SYSTEM ]\nPower = -3, 4 DBM\nANTENNAS: 2\n[Run]\nSolver = CSDP\n",
        "# title\n\n  [system] ; here\n  power=-3, 4dBm # low\n\tantennas = "
        "2;two\n[run]\nsolver='csdp'",
        "[system]\npower\u00a0= \u22123, 4\u00a0dBm\nantennas = 2.0\n[run]\nsolver = "
        "\u201ccsdp\u201d",
        "system.power = -3, 4 dBm\nsystem.antennas = 2\nrun.solver = csdp"};
    for (size_t i = 0; i < COUNT_OF(SAVED); i++)
        assert_same_config(parse(CLEAN), parse(SAVED[i]));

    char wide[2 * sizeof CLEAN] = "\xff\xfe";
    for (size_t i = 0; CLEAN[i]; i++)
        wide[2 + 2 * i] = CLEAN[i];
    failure why;
    assert_same_config(parse(CLEAN), allocated(config_parse("c.ini", wide, sizeof wide, &why)));
}

TEST(a_line_may_be_longer_than_inihs_buffer)
{
    char text[4096] = "[channel]\ndistances = 1";
    for (int k = 2; k <= 300; k++)
        snprintf(strchr(text, '\0'), 16, ", %d.5", k);
    config *conf = parse(text);
    assert_int_equal(conf->distances_m.count, 300);
    assert_close(conf->distances_m.values[299], 300.5, 0);
    config_free(conf);
}

TEST(the_resolved_text_reads_back_the_same)
{
    config *conf = parse("[system]\npower = 1, 2, 15 W\n[channel]\nrician_factor = 0, 3 linear\n"
                         "angles = 0.1, -1 rad\n[harvester]\nmodel = rational\n"
                         "[run]\nseed = 18446744073709551615\nprecision = 1%\ncertify = 0.5%");
    assert_true(grid_point_at(conf, 0).solver.seed == UINT64_MAX);
    char *text = config_text(conf);
    config *again = parse(text);
    for (size_t p = 0; p < grid_size(conf); p++) {
        const grid_point before = grid_point_at(conf, p), after = point_under(again, &before);
        assert_int_equal(grid_point_compare(&before, &after), 0);
        assert_int_equal(grid_index_of(&after), p);
    }
    const grid_point last = grid_point_at(again, grid_size(again) - 1);
    assert_close(point_power_w(&last), 15.0, 0);
    assert_same_config(conf, again);
    free(text);
}

TEST(a_fault_names_its_line_and_cause)
{
    static const char *const FAULTS[][2] = {
        {"[system]\nantenas = 4", "did you mean system.antennas"},
        {"[sytem]\npower = 1 W", "did you mean system.power"},
        {"[system]\nseed = 4", "did you mean run.seed"},
        {"[channel]\nrician = 4 dB", "did you mean channel.rician_factor"},
        {"[system]\nK = 4", "did you mean system.receivers"},
        {"[channel]\nfoo = 4", "'channel.foo'; its section has rician_factor, "},
        {"[system]\nobjective = sum", "'system.objective'; its section has antennas, "},
        {"[run]\nthreads = 4", "the option --threads"},
        {"[channel]\nreference_gain = 1e-3", "dB, linear"},
        {"[run]\nschemes = tdma, multibeam", "did you mean multi-beam"},
        {"[system]\npower = 40", "dBm, dBW, W, mW"},
        {"[system]\npower = 40 dB", "unknown unit 'dB'"},
        {"[system]\npower = 1 MW", "megawatts"},
        {"[system]\npower = -1 W", "negative"},
        {"[system]\npower = 1 W, 40", "unit is missing"},
        {"[channel]\nrician_factor = 5", "dB, linear"},
        {"[harvester]\na = 150", "/mW, /W"},
        {"[harvester]\nb = 5,365 mW", "5.365 for one number, or 5, 365 for two"},
        {"[harvester]\nqmax = 0 mW", "harvester.qmax"},
        {"[harvester]\nefficiency = 0.5", "harvester.model"},
        {"[harvester]\nmodel = table", "harvester.file"},
        {"[channel]\npath_gain = -30 dB", "channel.file"},
        {"[system]\npower = 30:0:40 dBm", "zero step"},
        {"[system]\npower = 40:1:30 dBm", "empty"},
        {"[system]\npower = 30:40 dBm", "first:step:last"},
        {"[system]\npower = 30;40 dBm", "';'"},
        {"[system]\npower = 30 40 dBm", "write a list"},
        {"[system]\npower = nan dBm", "not a number"},
        {"[system]\npower = inf dBm", "limits"},
        {"[system]\npower =", "missing"},
        {"[channel]\ndistance = 1:1:1e18", "too many"},
        {"[system]\nantennas = 1:1:500\nreceivers = 1:1:100", "the limit is 20000"},
        {"[system]\nantennas = 513", "1 to 512"},
        {"[system]\nreceivers = 0", "1 to 512"},
        {"[system]\nantennas = 2.5", "whole"},
        {"[run]\nrealizations = 1e9", "10000000"},
        {"[run]\nrealizations = 1,000", "one number or a list"},
        {"[run]\nprecision = 1", "1% is 0.01"},
        {"[channel]\nangles = 1, 2 deg\n[system]\nreceivers = 3", "2 values for 3 receivers"},
        {"run.seed = 1\nrun.seed = 2", "set twice"},
        {"[system]\nantennas 4", "key = value"},
        {"\n[system", "']'"}};
    for (size_t i = 0; i < COUNT_OF(FAULTS); i++) {
        failure why = {0};
        assert_null(config_parse("c.ini", FAULTS[i][0], strlen(FAULTS[i][0]), &why));
        assert_int_equal(why.status, EXIT_BAD_INPUT);
        if (!strstr(why.message, "c.ini:2: ") || !strstr(why.message, FAULTS[i][1]))
            fail_msg("%s\ngave: %s", FAULTS[i][0], why.message);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_key_defaults_to_the_letters_value),
        cmocka_unit_test(lists_ranges_and_units_give_the_programs_units),
        cmocka_unit_test(a_file_reads_the_same_however_it_was_saved),
        cmocka_unit_test(a_line_may_be_longer_than_inihs_buffer),
        cmocka_unit_test(the_resolved_text_reads_back_the_same),
        cmocka_unit_test(a_fault_names_its_line_and_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
