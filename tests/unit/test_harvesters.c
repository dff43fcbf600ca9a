#include "solvers/harvesters/harvester.h"
#include "solvers/vector/curve.h"
#include "tests/support/check.h"
#include "tests/support/problems.h"

#include <gsl/gsl_interp.h>
#include <string.h>

TEST(sigmoid_is_the_letters_formula)
{
    wpt_harvester *f = sigmoid_harvester(10.73, 0.2308, 5.365);
    const double s0 = 1 / (1 + exp(0.2308 * 5.365));
    for (int q = 1; q < 60; q++) {
        const double s = 1 / (1 + exp(-0.2308 * (q - 5.365)));
        assert_close(wpt_harvester_dc_mw(f, q), 10.73 * (s - s0) / (1 - s0), 1e-13);
    }
    assert_within(wpt_harvester_dc_mw(f, 3), 1.9666, 5e-5);
    assert_close(wpt_harvester_dc_mw(f, 1e-20), 10.73 * 0.2308 * s0 * 1e-20, 1e-13);
    wpt_harvester_destroy(f);
}

TEST(a_very_steep_sigmoid_does_not_overflow)
{
    wpt_harvester *f = sigmoid_harvester(20, 1000, 3);
    assert_within(wpt_harvester_dc_mw(f, 1), 0, 1e-300);
    assert_close(wpt_harvester_dc_mw(f, 3), 10, 1e-15);
    assert_close(wpt_harvester_dc_mw(f, 1e9), 20, 1e-15);
    assert_close(wpt_harvester_slope(f, 3), 5000, 1e-15);
    assert_within(wpt_harvester_slope(f, 0), 0, 1e-300);
    wpt_harvester_destroy(f);
}

TEST(linear_and_rational_are_their_formulas)
{
    wpt_harvester *line = wpt_harvester_create(&(wpt_harvester_spec){"linear", {0.4}, 0, 0, 0}, 0);
    wpt_harvester *ratio =
        wpt_harvester_create(&(wpt_harvester_spec){"rational", {2.5, 1.6, 0.8}, 0, 0, 0}, NULL);
    assert_close(wpt_harvester_dc_mw(line, 7), 2.8, 1e-15);
    assert_close(wpt_harvester_dc_mw(ratio, 7), (2.5 * 7 + 1.6) / 7.8 - 2, 1e-14);
    wpt_harvester_destroy(line);
    wpt_harvester_destroy(ratio);
}

TEST(table_is_steffens_interpolation_from_the_origin_and_then_flat)
{
    const double rf_mw[] = {0, 0.5, 1, 4, 5, 9}, dc_mw[] = {0, 0, 0.3, 2.5, 2.5, 3};
    const wpt_harvester_spec spec = {"table", {0}, 5, rf_mw + 1, dc_mw + 1};
    wpt_harvester *f = wpt_harvester_create(&spec, NULL);
    gsl_interp *spline = gsl_interp_alloc(gsl_interp_steffen, 6);
    gsl_interp_init(spline, rf_mw, dc_mw, 6);
    for (int i = 0; i <= 90; i++)
        assert_within(wpt_harvester_dc_mw(f, i / 10.0),
                      gsl_interp_eval(spline, rf_mw, dc_mw, i / 10.0, NULL), 1e-14);
    assert_close(wpt_harvester_dc_mw(f, 1000), 3, 0);
    gsl_interp_free(spline);
    wpt_harvester_destroy(f);
}

TEST(a_linear_table_joins_its_points_by_lines_and_peaks_at_one_of_them)
{
    const double rf_mw[] = {1, 5, 10}, dc_mw[] = {0, 2, 2};
    wpt_harvester *f =
        wpt_harvester_create(&(wpt_harvester_spec){"linear-table", {0}, 3, rf_mw, dc_mw}, NULL);
    for (int i = 0; i <= 120; i++)
        assert_within(wpt_harvester_dc_mw(f, i / 10.0), fmin(fmax(i / 20.0 - 0.5, 0), 2), 1e-15);
    assert_close(wpt_harvester_slope(f, 2), 0.5, 0);
    const wpt_operating_point peak =
        wpt_harvester_peak(f, 0.3, wpt_harvester_point(f, 0), wpt_harvester_point(f, 12));
    assert_close(peak.rf_mw, 5, 0);
    wpt_harvester_destroy(f);
}

TEST(bad_parameters_are_refused_with_a_cause)
{
    const double rising[] = {1, 2}, falling[] = {2, 1};
    const struct {
        wpt_harvester_spec spec;
        const char *cause;
    } cases[] = {{{"diode", {1}, 0, 0, 0}, "unknown"},
                 {{"sigmoid", {1, 0, 1}, 0, 0, 0}, "a > 0"},
                 {{"sigmoid", {1, 1, NAN}, 0, 0, 0}, "finite"},
                 {{"linear", {1.5}, 0, 0, 0}, "100%"},
                 {{"rational", {1, 2, 1}, 0, 0, 0}, "a c > b"},
                 {{"table", {0}, 0, 0, 0}, "no points"},
                 {{"table", {0}, 2, rising, falling}, "not fall"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *cause = "";
        assert_null(wpt_harvester_create(&cases[i].spec, &cause));
        assert_non_null(strstr(cause, cases[i].cause));
    }
}

static void for_random_harvesters(void (*check)(const wpt_harvester *f, gsl_rng *random))
{
    gsl_rng *random = seeded_random(2);
    for (size_t model = 0; wpt_harvester_model_at(model); model++)
        for (int trial = 0; trial < 300; trial++) {
            wpt_harvester *f = random_harvester(random, model);
            check(f, random);
            wpt_harvester_destroy(f);
        }
    gsl_rng_free(random);
}

static void check_slope(const wpt_harvester *f, gsl_rng *random)
{
    const double q = 0.01 + 20 * gsl_rng_uniform(random), h = 1e-6;
    const double slope = wpt_harvester_slope(f, q);
    const double rise = wpt_harvester_dc_mw(f, q + h) - wpt_harvester_dc_mw(f, q - h);
    assert_within(rise / (2 * h), slope, 1e-6 * (1 + slope));

    const curve lanes = curve_of(f);
    vec lane_slope = {0};
    assert_close(curve_value(&lanes, splat(q), &lane_slope)[1], wpt_harvester_dc_mw(f, q), 1e-9);
    assert_within(lane_slope[1], slope, 1e-9 * slope + 1e-100);
}

TEST(slopes_and_the_vector_code_match_the_values)
{
    for_random_harvesters(check_slope);
}

static void check_peak(const wpt_harvester *f, gsl_rng *random)
{
    const double from = 10 * pow(gsl_rng_uniform(random), 3), width = 40 * gsl_rng_uniform(random);
    const wpt_operating_point low = wpt_harvester_point(f, from);
    const wpt_operating_point high = wpt_harvester_point(f, from + width);
    const double slope = wpt_chord_slope(low, high) * (3 * gsl_rng_uniform(random) - 0.3);
    const wpt_operating_point peak = wpt_harvester_peak(f, slope, low, high);
    assert_true(low.rf_mw <= peak.rf_mw && peak.rf_mw <= high.rf_mw);
    assert_close(peak.dc_mw, wpt_harvester_dc_mw(f, peak.rf_mw), 0);
    for (int i = 0; i <= 1000; i++) {
        const double q = from + width * i / 1000;
        assert_at_most(wpt_harvester_dc_mw(f, q) - slope * q,
                       peak.dc_mw - slope * peak.rf_mw + 1e-12);
    }
}

TEST(no_point_lies_above_the_peak)
{
    for_random_harvesters(check_peak);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sigmoid_is_the_letters_formula),
        cmocka_unit_test(a_very_steep_sigmoid_does_not_overflow),
        cmocka_unit_test(linear_and_rational_are_their_formulas),
        cmocka_unit_test(table_is_steffens_interpolation_from_the_origin_and_then_flat),
        cmocka_unit_test(a_linear_table_joins_its_points_by_lines_and_peaks_at_one_of_them),
        cmocka_unit_test(bad_parameters_are_refused_with_a_cause),
        cmocka_unit_test(slopes_and_the_vector_code_match_the_values),
        cmocka_unit_test(no_point_lies_above_the_peak),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
