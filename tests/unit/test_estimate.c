/* An interval covers the truth about 95 times in 100, or it is marked. */
#include "sim/summary/estimate.h"
#include "sim/util/memory.h"
#include "tests/support/check.h"
#include "tests/support/scenes.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

enum { POPULATION = 4000, SEEDS = 600, MOST_DRAWS = 400 };

/* Two schemes' values on so many draws that their means stand for the truth. */
typedef struct {
    double values[POPULATION], base[POPULATION];
} population;

/* The minimum DC power of a beam for each receiver in turn, and of isotropic radiation. */
static population *population_of(const char *config_text)
{
    population *all = allocate(1, sizeof *all);
    drawn_scene scene = draw_scene(config_text, 0);
    const wpt_harvester_spec spec = {.model = "sigmoid", .parameters = {10.73, 0.2308, 5.365}};
    wpt_harvester *harvester = wpt_harvester_create(&spec, NULL);
    wpt_solver *solver = wpt_solver_create();
    for (size_t i = 0; i < POPULATION; i++) {
        const wpt_problem problem =
            point_problem(&scene.point, redraw_scene(&scene, i)->channels, harvester);
        assert_int_equal(wpt_solver_load(solver, &problem, &scene.point.solver), WPT_OK);
        all->values[i] = wpt_solve_as_beams(solver, WPT_MRT, NULL)->min_dc_mw;
        all->base[i] = wpt_solve_as_beams(solver, WPT_ISOTROPIC, NULL)->min_dc_mw;
    }
    wpt_solver_destroy(solver);
    wpt_harvester_destroy(harvester);
    drawn_scene_free(&scene);
    return all;
}

/* Shares of the seeds. */
typedef struct {
    double missed, marked, missed_unmarked;
} outcome;

static void judge(outcome *shares, estimate number, double truth)
{
    const bool has_missed = !(number.low <= truth && truth <= number.high);
    shares->missed += (double)has_missed / SEEDS;
    shares->marked += (double)!estimate_is_reliable(&number) / SEEDS;
    shares->missed_unmarked += (double)(has_missed && estimate_is_reliable(&number)) / SEEDS;
}

enum { MEAN, GAIN, MEDIAN, ESTIMATES };

static void sample_often(const population *all, size_t draws, outcome shares[ESTIMATES])
{
    const double mean = gsl_stats_mean(all->base, 1, POPULATION);
    const double gain_pct = 100 * (gsl_stats_mean(all->values, 1, POPULATION) / mean - 1);
    const double median = estimate_median(all->base, POPULATION).value;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int seed = 0; seed < SEEDS; seed++) {
        double values[MOST_DRAWS], base[MOST_DRAWS];
        for (size_t i = 0; i < draws; i++) {
            const size_t pick = gsl_rng_uniform_int(random, POPULATION);
            values[i] = all->values[pick];
            base[i] = all->base[pick];
        }
        judge(&shares[MEAN], estimate_mean(base, draws), mean);
        judge(&shares[GAIN], estimate_gain_pct(values, base, draws), gain_pct);
        judge(&shares[MEDIAN], estimate_median(base, draws), median);
    }
    gsl_rng_free(random);
}

/* 5%, with room for Cochran's own point and for two standard errors of so many seeds. */
static const double MOST_MISSES = 0.08;

static void assert_honest(const population *all, size_t draws, outcome shares[ESTIMATES])
{
    sample_often(all, draws, shares);
    for (size_t i = 0; i < ESTIMATES; i++)
        assert_at_most(shares[i].missed_unmarked, MOST_MISSES);
    assert_at_most(shares[MEDIAN].marked, 0);
}

TEST(test_under_shadowing_the_intervals_that_miss_are_marked)
{
    population *all =
        population_of("[system]\nreceivers=4\n[placement]\nmodel=disc\n[channel]\nshadowing=8dB\n");
    outcome few[ESTIMATES] = {0}, usual[ESTIMATES] = {0}, many[ESTIMATES] = {0};
    assert_honest(all, 10, few);
    assert_honest(all, 50, usual);
    assert_honest(all, MOST_DRAWS, many);
    assert_at_most(1.5 * MOST_MISSES, few[MEAN].missed);
    assert_at_most(1.5 * MOST_MISSES, usual[MEAN].missed);
    free(all);
}

TEST(test_where_most_draws_give_nothing_the_intervals_that_miss_are_marked)
{
    population *all = population_of("[system]\nreceivers=4\n");
    const double threshold_mw = 2 * gsl_stats_mean(all->base, 1, POPULATION);
    for (size_t i = 0; i < POPULATION; i++)
        all->base[i] = fmax(all->base[i] - threshold_mw, 0);
    outcome few[ESTIMATES] = {0}, usual[ESTIMATES] = {0};
    assert_honest(all, 30, few);
    assert_honest(all, 100, usual);
    assert_at_most(2 * MOST_MISSES, few[MEAN].missed);
    assert_at_most(2 * MOST_MISSES, few[GAIN].missed);
    free(all);
}

TEST(test_in_the_letters_scene_the_intervals_hold_and_have_no_mark)
{
    population *all = population_of("\n");
    outcome shares[ESTIMATES] = {0};
    assert_honest(all, 100, shares);
    assert_at_most(shares[MEAN].marked, 0.01);
    assert_at_most(shares[GAIN].marked, 0.05);
    free(all);
}

TEST(test_a_median_counts_infinite_values_and_skips_missing_ones)
{
    const double values[] = {3, INFINITY, NAN, 1, 2, INFINITY, 5, 4};
    const estimate median = estimate_median(values, COUNT_OF(values));
    assert_true(median.value == 4 && median.low == 1 && isinf(median.high) && median.count == 7);
    assert_true(isinf(estimate_median(values, 3).value));
    assert_true(estimate_median(values, 6).draws_needed == 6);
}

int main(void)
{
    wpt_init();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_under_shadowing_the_intervals_that_miss_are_marked),
        cmocka_unit_test(test_where_most_draws_give_nothing_the_intervals_that_miss_are_marked),
        cmocka_unit_test(test_in_the_letters_scene_the_intervals_hold_and_have_no_mark),
        cmocka_unit_test(test_a_median_counts_infinite_values_and_skips_missing_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
