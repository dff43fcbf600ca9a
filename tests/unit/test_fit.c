#include "sim/fit/sigmoid_fit.h"
#include "solvers/wptsim.h"
#include "tests/support/check.h"

#include <stdlib.h>
#include <string.h>

enum { POINTS = 40, MANY_POINTS = 3000 };

static double rf_mw[MANY_POINTS], dc_mw[MANY_POINTS];

/* Samples the solvers' own harvester, evenly in dB over the 25 dB below top_mw. */
static rectifier_table sample_curve(sigmoid curve, double top_mw, size_t points, double noise_mw)
{
    const wpt_harvester_spec spec = {.model = "sigmoid",
                                     .parameters = {curve.qmax_mw, curve.a_per_mw, curve.b_mw}};
    wpt_harvester *harvester = wpt_harvester_create(&spec, NULL);
    for (size_t i = 0; i < points; i++) {
        rf_mw[i] = top_mw * pow(10, 2.5 * ((double)i / (double)(points - 1) - 1));
        dc_mw[i] = wpt_harvester_dc_mw(harvester, rf_mw[i]) + noise_mw * (2 * drand48() - 1);
    }
    wpt_harvester_destroy(harvester);
    return (rectifier_table){points, rf_mw, dc_mw, NULL};
}

static sigmoid_fit fit_good(const rectifier_table *measured)
{
    sigmoid_fit fit;
    failure why;
    assert_true(sigmoid_fit_table(measured, &fit, &why));
    return fit;
}

static double rms_mw(const rectifier_table *measured, sigmoid curve)
{
    double squares = 0;
    for (size_t i = 0; i < measured->points; i++)
        squares += pow(sigmoid_dc_mw(&curve, rf_mw[i]) - dc_mw[i], 2);
    return sqrt(squares / (double)measured->points);
}

/* From nanowatts to watts, and from concave to steep. */
static sigmoid random_curve(void)
{
    const double scale_mw = pow(10, 9 * drand48() - 6);
    return (sigmoid){scale_mw * (0.2 + drand48()), (1 + 11 * drand48()) / scale_mw,
                     scale_mw * (1.1 * drand48() - 0.1)};
}

static double saturation_mw(sigmoid curve)
{
    return fmax(curve.b_mw, 0) + 8 / curve.a_per_mw;
}

TEST(test_exact_points_give_their_curve_back)
{
    srand48(1);
    for (int trial = 0; trial < 40; trial++) {
        const sigmoid truth = random_curve();
        const rectifier_table measured =
            sample_curve(truth, saturation_mw(truth), trial ? POINTS : MANY_POINTS, 0);
        const sigmoid found = fit_good(&measured).curve;
        assert_close(found.qmax_mw, truth.qmax_mw, 1e-7);
        assert_close(found.a_per_mw, truth.a_per_mw, 1e-7);
        assert_within(found.b_mw, truth.b_mw, 1e-7 / truth.a_per_mw);
    }
}

TEST(test_a_noisy_fit_is_no_worse_than_the_truth_and_reports_its_residual)
{
    srand48(2);
    for (int trial = 0; trial < 40; trial++) {
        const sigmoid truth = random_curve();
        const rectifier_table measured =
            sample_curve(truth, saturation_mw(truth), POINTS, 0.05 * truth.qmax_mw);
        const sigmoid_fit fit = fit_good(&measured);
        assert_close(fit.rms_mw, rms_mw(&measured, fit.curve), 1e-12);
        assert_at_most(fit.rms_mw, rms_mw(&measured, truth));
        assert_at_most(fit.rms_mw, fit.worst_mw);
    }
}

TEST(test_a_straight_line_fits_and_is_far_from_saturation)
{
    for (size_t i = 0; i < POINTS; i++) {
        rf_mw[i] = (double)i;
        dc_mw[i] = 0.5 * rf_mw[i];
    }
    const sigmoid_fit fit = fit_good(&(rectifier_table){POINTS, rf_mw, dc_mw, NULL});
    assert_at_most(fit.worst_mw, 1e-4);
    assert_at_most(fit.share_of_qmax, 0.5);
}

TEST(test_too_few_inputs_and_no_output_are_refused)
{
    sigmoid_fit fit;
    failure why;
    rectifier_table measured = {5, (double[]){0, 1, 1, 2, 3}, (double[]){0, 1, 1, 2, 2}, NULL};
    assert_false(sigmoid_fit_table(&measured, &fit, &why));
    assert_non_null(strstr(why.message, "4 different inputs, not 3"));
    measured = (rectifier_table){4, (double[]){1, 2, 3, 4}, (double[4]){0}, NULL};
    assert_false(sigmoid_fit_table(&measured, &fit, &why));
    assert_non_null(strstr(why.message, "never above zero"));
}

int main(void)
{
    wpt_init();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_exact_points_give_their_curve_back),
        cmocka_unit_test(test_a_noisy_fit_is_no_worse_than_the_truth_and_reports_its_residual),
        cmocka_unit_test(test_a_straight_line_fits_and_is_far_from_saturation),
        cmocka_unit_test(test_too_few_inputs_and_no_output_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
