#include "sim/claims/findings.h"
#include "tests/support/check.h"

#include <gsl/gsl_randist.h>

TEST(test_a_verdict_needs_the_whole_interval)
{
    const range claimed = {6.5, 7.5};
    assert_int_equal(judge(7, 0.4, claimed), HOLDS);
    assert_int_equal(judge(7, 0.6, claimed), UNDECIDED);
    assert_int_equal(judge(6.3, 0.3, claimed), UNDECIDED);
    assert_int_equal(judge(6.1, 0.3, claimed), DOES_NOT_HOLD);
    assert_int_equal(judge(7.9, 0.3, claimed), DOES_NOT_HOLD);
    assert_int_equal(judge(3, NAN, claimed), UNDECIDED);
    assert_int_equal(judge(NAN, NAN, claimed), NOT_MEASURED);
}

TEST(test_the_interval_of_a_gain_covers_the_truth_95_times_in_100)
{
    enum { TRIALS = 4000, DRAWS = 30 };
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    int covered = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        paired_gain gain = {0};
        for (int draw = 0; draw < DRAWS; draw++) {
            const double base = gsl_ran_gamma(random, 20, 0.1);
            gain_add(&gain, base * (1.06 + gsl_ran_gaussian(random, 0.015)), base);
            gain_add(&gain, NAN, base);
        }
        covered += fabs(gain_pct(&gain) - 6) <= gain_ci95_pct(&gain);
    }
    gsl_rng_free(random);
    assert_within((double)covered / TRIALS, 0.95, 3 * sqrt(0.95 * 0.05 / TRIALS));
}

enum { DRAWS = 3 };
static uint32_t realizations[DRAWS] = {0, 1, 2};
static double values_mw[LETTER_POINT_COUNT][QUANTITY_COUNT][DRAWS];

/* A world in which all that the letter says is true. */
static evidence letter_world(void)
{
    static const int POINTS[][3] = {{2, 40, 3}, {4, 34, 2}, {4, 36, 4}, {4, 38, 7},
                                    {4, 40, 5}, {4, 42, 0}, {4, 44, 0}, {4, 46, 0},
                                    {6, 40, 2}, {8, 40, 0}, {10, 40, 0}};
    evidence known = {.example_mw = {[WPT_TDMA] = 0.98331, [WPT_MULTI_BEAM] = 0.91268}};
    for (size_t p = 0; p < LETTER_POINT_COUNT; p++) {
        known.points[p] = (letter_point){
            POINTS[p][0], POINTS[p][1], {.count = DRAWS, .realization = realizations}, NULL, NULL};
        for (size_t q = 0; q < QUANTITY_COUNT; q++) {
            const bool gains = q == WPT_TIME_DIVISION || q == ALGORITHM_1_ALONE;
            known.points[p].drawn.values_mw[q] = values_mw[p][q];
            for (size_t i = 0; i < DRAWS; i++)
                values_mw[p][q][i] = (double)(i + 1) * (gains ? 1 + POINTS[p][2] / 100.0 : 1);
        }
    }
    return known;
}

/* A letter for each claim: holds, does not hold, missing or undecided. */
static void assert_verdicts(const evidence *known, const char *wanted)
{
    char letters[16] = "";
    finding judged;
    for (size_t i = 0; findings_at(known, i, &judged); i++)
        letters[i] = "nmuh"[judged.ruling];
    assert_string_equal(letters, wanted);
}

TEST(test_each_verdict_follows_its_own_data)
{
    static const struct {
        size_t point, quantity;
        double factor;
        const char *verdicts;
    } CHANGES[] = {{0, WPT_TDMA, 1, "hhhhhhhhh"},
                   {2, WPT_TDMA, 1.1, "hnnhhhhhh"},
                   {7, ALGORITHM_1_ALONE, 0.99, "hhnhhhhhh"},
                   {3, WPT_TIME_DIVISION, 0.99, "hhhnhhhhh"},
                   {6, WPT_TIME_DIVISION, 1.01, "hhhhnhhhh"},
                   {8, WPT_TIME_DIVISION, 1 / 1.02, "hhhhhnhhh"},
                   {9, WPT_TIME_DIVISION, 1.01, "hhhhhhnhh"},
                   {10, WPT_ISOTROPIC, 0.9, "hhhhhhhnh"},
                   {10, ISOTROPIC_RECEIVER_MEAN, 1.1, "hhhhhhhhn"},
                   {9, WPT_TIME_DIVISION, NAN, "hmhhhhmhh"}};
    for (size_t c = 0; c < sizeof CHANGES / sizeof *CHANGES; c++) {
        const evidence known = letter_world();
        for (size_t i = 0; i < DRAWS; i++)
            values_mw[CHANGES[c].point][CHANGES[c].quantity][i] *= CHANGES[c].factor;
        assert_verdicts(&known, CHANGES[c].verdicts);
    }
    evidence known = letter_world();
    known.example_mw[WPT_TDMA] = 0.9832;
    values_mw[3][WPT_TIME_DIVISION][0] *= 1.02;
    assert_verdicts(&known, "nhhuhhhhh");
}

TEST(test_points_are_paired_by_realization)
{
    evidence known = letter_world();
    uint32_t later[DRAWS] = {1, 2, 5};
    known.points[1].drawn.realization = later;
    const paired_gain gain = evidence_gain(&known.points[0], WPT_TDMA, &known.points[1], WPT_TDMA);
    assert_int_equal(gain.base.count, 2);
    assert_close(gain_pct(&gain), 100 * ((2.0 + 3) / (1 + 2) - 1), 1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_verdict_needs_the_whole_interval),
        cmocka_unit_test(test_the_interval_of_a_gain_covers_the_truth_95_times_in_100),
        cmocka_unit_test(test_each_verdict_follows_its_own_data),
        cmocka_unit_test(test_points_are_paired_by_realization),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
