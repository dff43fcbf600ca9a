#include "solvers/core/hermitian.h"
#include "tests/support/check.h"
#include "tests/support/problems.h"

/* 3 W on the beam (1, i) / sqrt 2 and 1 W on (1, -i) / sqrt 2. */
#define TWO_BEAMS 2, -I, I, 2

TEST(a_channel_is_conjugated)
{
    const wpt_complex S[] = {TWO_BEAMS}, along[] = {0.01, 0.01 * I}, across[] = {0.01, -0.01 * I};
    assert_close(wpt_rf_mw(2, along, S), 0.6, 1e-15);
    assert_close(wpt_rf_mw(2, across, S), 0.2, 1e-15);
}

TEST(beams_are_the_eigenvectors_strongest_first)
{
    const wpt_complex S[] = {TWO_BEAMS}, strongest[] = {M_SQRT1_2, M_SQRT1_2 * I};
    wpt_complex beams[4];
    double power_w[2];
    size_t count = 0;
    assert_int_equal(wpt_beams(2, S, &count, power_w, beams), WPT_OK);
    assert_int_equal(count, 2);
    assert_close(power_w[0], 3, 1e-14);
    assert_close(power_w[1], 1, 1e-14);
    assert_close(cabs(wpt_inner(2, strongest, beams)), 1, 1e-14);
}

TEST(gathering_beams_finds_the_rank_and_keeps_the_covariance)
{
    wpt_complex V[] = {0.1, 0.2 * I, 0.3, 0.4, 0, 0.1 * I, 0.1 + 0.4 * I, 0.2 * I, 0.2};
    wpt_complex difference[9] = {0};
    for (size_t j = 0; j < 3; j++)
        wpt_add_outer(3, difference, 1, V + 3 * j);
    assert_int_equal(wpt_gather_rows(3, 3, 3, 1e-20, V), 2);
    for (size_t j = 0; j < 2; j++)
        wpt_add_outer(3, difference, -1, V + 3 * j);
    assert_at_most(creal(wpt_inner(9, difference, difference)), 1e-30);
}

static double violation(double duration, const wpt_complex *S)
{
    const wpt_problem problem = {.receivers = 1, .antennas = 2, .power_w = 4};
    return wpt_schedule_violation(&problem, &(wpt_schedule){1, &duration, S});
}

TEST(each_kind_of_violation_is_seen)
{
    assert_at_most(violation(1, (wpt_complex[]){TWO_BEAMS}), WPT_FEASIBILITY_TOLERANCE);
    assert_close(violation(0.9, (wpt_complex[]){TWO_BEAMS}), 0.1, 1e-9);
    assert_close(violation(1, (wpt_complex[]){3, 0, 0, 2}), 0.25, 1e-9);
    assert_close(violation(1, (wpt_complex[]){2, I, I, 2}), 0.5, 1e-9);
    assert_within(violation(1, (wpt_complex[]){2, 3, 3, 2}), 0.375, 0.125);
    assert_true(isinf(violation(1, (wpt_complex[]){NAN, 0, 0, 2})));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_channel_is_conjugated),
        cmocka_unit_test(beams_are_the_eigenvectors_strongest_first),
        cmocka_unit_test(gathering_beams_finds_the_rank_and_keeps_the_covariance),
        cmocka_unit_test(each_kind_of_violation_is_seen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
