/* No feasible schedule may exceed a bound. */
#include "solvers/bounds/heap.h"
#include "solvers/core/hermitian.h"
#include "tests/support/check.h"
#include "tests/support/glpk_master.h"
#include "tests/support/problems.h"

#include <gsl/gsl_randist.h>
#include <stdlib.h>
#include <string.h>

/* With two antennas, the covariances of full power fill a ball. This lays a spiral of points on
 * each of some shells, and lets GLPK share the time between them all. */
static double brute_force_mw(const wpt_problem *problem)
{
    enum { SHELLS = 4, POINTS = 1000 };
    const size_t K = problem->receivers;
    wpt_scratch memory = {0};
    wpt_simplex lp = wpt_simplex_take(K, (size_t)SHELLS * POINTS, &memory);
    for (size_t k = 0; k < K; k++)
        lp.target[k] = 1;
    for (int shell = 1; shell <= SHELLS; shell++)
        for (int i = 0; i < POINTS; i++, lp.columns++) {
            const double radius = (double)shell / SHELLS, z = 1 - (2 * i + 1.0) / POINTS;
            const double half_w = problem->power_w / 2, duration = 1;
            const wpt_complex off = half_w * radius * sqrt(1 - z * z) * cexp(CMPLX(0, 2.39996 * i));
            const wpt_complex S[] = {half_w * (1 + radius * z), off, conj(off),
                                     half_w * (1 - radius * z)};
            wpt_score(problem, &(wpt_schedule){1, &duration, S}, lp.entries + lp.columns * K);
        }
    glp_prob *copy = glp_create_prob();
    const double value_mw = 1 / glpk_master_solve(copy, &lp);
    glp_delete_prob(copy);
    wpt_scratch_free(&memory);
    return value_mw;
}

TEST(brute_force_with_two_antennas_stays_below_both_bounds)
{
    gsl_rng *random = seeded_random(11);
    const wpt_certify_settings effort = {.gap = 1e-4, .max_boxes = 20000};
    for (size_t trial = 0; trial < 16; trial++) {
        sample item = sample_letter(random, 2 + trial % 7, 2, 38 + (double)(trial % 8));
        if (trial >= 4)
            sample_set_harvester(&item,
                                 random_harvester(random, trial < 8 ? trial % 4 : trial % 2 * 3));
        double cheap_mw = NAN;
        wpt_certificate proof;
        const double searched_mw = brute_force_mw(&item.problem);
        assert_int_equal(wpt_upper_bound(sample_load(&item, NULL), &cheap_mw), WPT_OK);
        assert_int_equal(wpt_certify(item.solver, &effort, &proof), WPT_OK);
        assert_true(proof.closed);
        assert_at_most(searched_mw, proof.upper_bound_mw);
        assert_at_most(proof.upper_bound_mw, cheap_mw);
        if (trial < 4) /* the grid is fine enough for the letter's harvester */
            assert_close(searched_mw, proof.upper_bound_mw, 0.01);
        sample_free(&item);
    }
    gsl_rng_free(random);
}

enum { MOST = 8 };

/* One beam within the limits. It is often a receiver's own, where the bound is tightest. */
static void draw_beam(const wpt_instance *instance, gsl_rng *random, wpt_complex *beam)
{
    const wpt_complex *own =
        wpt_aim_of(instance, gsl_rng_uniform_int(random, instance->net.receivers));
    const double noise = pow(10, 1 - 4 * gsl_rng_uniform(random));
    for (size_t i = 0; i < instance->net.dimension; i++)
        beam[i] = own[i] + noise * CMPLX(gsl_ran_ugaussian(random), gsl_ran_ugaussian(random));
    wpt_normalize_beams(&instance->net, 1, beam);
}

/* Draws a slot, a box around it, and prices of either sign. The slot is at full power, so the
 * energy price is charged once for it, and paid back for the budget. */
static void check_box(const wpt_instance *instance, gsl_rng *random, wpt_scratch *work)
{
    const wpt_network *net = &instance->net;
    const size_t R = net->rectifiers, each = wpt_rectifiers_each(net);
    double weight[MOST], share[MOST], price[2 * MOST] = {0}, value_mw = 0, price_sum = 0;
    wpt_operating_point peak[MOST];
    wpt_complex beam[MOST], matrices[2 * MOST * MOST];
    wpt_interval box[MOST];
    draw_beam(instance, random, beam);
    wpt_beam_shares(net, 1, beam, share);
    const double width = pow(10, -4 * gsl_rng_uniform(random));
    const double price_size = pow(10, -6 * gsl_rng_uniform(random));
    for (size_t k = 0; k < net->receivers; k++) {
        weight[k] = gsl_rng_uniform(random) < 0.2 ? 0 : gsl_rng_uniform(random);
        value_mw += weight[k] * wpt_receiver_served_mw(instance, k, share);
    }
    for (size_t r = 0; r < R; r++) {
        const double q = instance->reach_mw[r] * share[r];
        assert_at_most(q, wpt_full_interval(instance, r).high.rf_mw);
        price[r] = price_size * instance->peak_mw[r / each] * gsl_ran_ugaussian(random);
        price_sum += fabs(price[r]);
        box[r].low = wpt_harvester_point(instance->harvester, q * (1 - width));
        box[r].high = wpt_harvester_point(instance->harvester, q * (1 + width));
    }
    const double energy_price = wpt_has_budget(instance) * price_sum * gsl_rng_uniform(random);
    for (size_t g = 0; g < net->groups; g++)
        price[R + g] = price_sum * pow(gsl_rng_uniform(random), 3);
    double linear_mw = NAN;
    assert_int_equal(wpt_linear_bound(net, price, energy_price, work, &linear_mw), WPT_OK);
    assert_at_most(value_mw - energy_price * (1 - instance->mean_share),
                   wpt_box_bound_mw(instance, weight, price, energy_price, linear_mw, box, peak) +
                       1e-12 * price_sum);
    assert_at_most(linear_mw, wpt_confirmed_linear_bound(net, price, energy_price, matrices) +
                                  1e-10 * price_sum);
}

TEST(a_box_is_bounded_by_any_prices)
{
    gsl_rng *random = seeded_random(12);
    for (unsigned long seed = 1; seed <= 400; seed++) {
        sample item = sample_wild(seed, MOST, 6);
        if (seed % 2 == 0)
            sample_draw_network(seed, &item);
        if (seed % 5 == 0)
            item.options.limit = WPT_LIMIT_ANTENNA;
        wpt_solver *solver = sample_load(&item, NULL);
        for (int trial = 0; solver->instance.net.receivers > 0 && trial < 20; trial++)
            check_box(&solver->instance, random, &solver->work);
        sample_free(&item);
    }
    gsl_rng_free(random);
}

/* A proof that starts from a poor schedule must still bound a good one, found with another seed. */
TEST(a_better_schedule_met_on_the_way_is_kept)
{
    gsl_rng *random = seeded_random(13);
    const wpt_certify_settings effort = {.gap = 0.001, .max_boxes = 600};
    wpt_settings hasty = wpt_default_settings();
    hasty.column_generation.max_rounds = 1;
    hasty.seed = 2;
    size_t improved = 0;
    for (size_t trial = 0; trial < 12; trial++) {
        sample item = sample_letter(random, 8, 2 + trial % 3, 38);
        sample_set_harvester(&item, sigmoid_harvester(20, 1 + (double)trial / 2, 3));
        const double good_mw =
            wpt_solve(sample_load(&item, NULL), WPT_COLUMN_GENERATION)->min_dc_mw;
        const wpt_solution *solution = wpt_solve(sample_load(&item, &hasty), WPT_COLUMN_GENERATION);
        const double poor_mw = solution->min_dc_mw;
        wpt_certificate proof;
        assert_int_equal(wpt_certify(item.solver, &effort, &proof), WPT_OK);
        assert_at_most(good_mw, proof.upper_bound_mw);
        assert_at_most(poor_mw, solution->min_dc_mw);
        assert_close(proof.lower_bound_mw, solution->min_dc_mw, 0);
        assert_at_most(wpt_schedule_violation(&item.problem, &solution->schedule),
                       WPT_FEASIBILITY_TOLERANCE);
        improved += solution->min_dc_mw > 1.001 * poor_mw;
        sample_free(&item);
    }
    assert_in_range(improved, 6, 12);
    gsl_rng_free(random);
}

/* A sigmoid this steep does all its rising between two neighbouring doubles. */
TEST(no_steepness_gives_a_false_bound)
{
    static const double STEEPNESS[] = {1e3, 1e9, 1e15, 1e16, 1e17, 1e30, 1e200, 1.7e308};
    gsl_rng *random = seeded_random(16);
    const wpt_certify_settings effort = {.gap = 0.01, .max_boxes = 300};
    for (size_t trial = 0; trial < 32; trial++) {
        sample item = sample_letter(random, 4, 3, 42);
        sample_set_harvester(&item, sigmoid_harvester(10.73, STEEPNESS[trial % 8], 5.365));
        wpt_certificate proof;
        assert_int_equal(wpt_certify(sample_load(&item, NULL), &effort, &proof), WPT_OK);
        /* No schedule does worse with the step than with a curve that lies below it. */
        const double upper_mw = proof.upper_bound_mw;
        assert_at_most(proof.lower_bound_mw, upper_mw);
        sample_set_harvester(&item, sigmoid_harvester(10.7, 20, 6.5));
        assert_at_most(wpt_solve(sample_load(&item, NULL), WPT_COLUMN_GENERATION)->min_dc_mw,
                       upper_mw + 1e-8);
        sample_free(&item);
    }
    gsl_rng_free(random);
}

TEST(a_peak_is_found_at_any_scale)
{
    const double rf_mw[] = {1e-100, 2e-100, 3e-100}, dc_mw[] = {1e-300, 5e-300, 6e-300};
    const struct {
        wpt_harvester_spec spec;
        double slope, high_mw, probe_mw;
    } cases[] = {
        {{.model = "sigmoid", .parameters = {10, 1e17, 5}}, 0.5, 19, 5.001},
        {{.model = "sigmoid", .parameters = {10, 1e308, 5}}, 0.5, 19, 5.001},
        {{.model = "rational", .parameters = {1e-20, 0, 1e-305}}, 1e-20, 1, 1e-100},
        {{.model = "table", .points = 3, .rf_mw = rf_mw, .dc_mw = dc_mw}, 1e-200, 3e-100, 2.2e-100},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        wpt_harvester *f = wpt_harvester_create(&cases[i].spec, NULL);
        const double slope = cases[i].slope, probe_mw = cases[i].probe_mw;
        const wpt_operating_point peak = wpt_harvester_peak(
            f, slope, wpt_harvester_point(f, 0), wpt_harvester_point(f, cases[i].high_mw));
        assert_at_most(wpt_harvester_dc_mw(f, probe_mw) - slope * probe_mw,
                       peak.dc_mw - slope * peak.rf_mw);
        wpt_harvester_destroy(f);
    }
}

/* Three steps, each 1% wide. */
static wpt_harvester *staircase(gsl_rng *random)
{
    enum { POINTS = 6 };
    double rf_mw[POINTS], dc_mw[POINTS];
    for (size_t i = 0; i < POINTS; i += 2) {
        rf_mw[i] = (i ? rf_mw[i - 1] : 0.5) * gsl_ran_flat(random, 1.2, 3);
        dc_mw[i] = i ? dc_mw[i - 1] : 0;
        rf_mw[i + 1] = 1.01 * rf_mw[i];
        dc_mw[i + 1] = dc_mw[i] + gsl_ran_flat(random, 0.1, 0.5);
    }
    wpt_harvester *f = wpt_harvester_create(
        &(wpt_harvester_spec){.model = "table", .points = POINTS, .rf_mw = rf_mw, .dc_mw = dc_mw},
        NULL);
    assert_non_null(f);
    return f;
}

TEST(column_generation_climbs_sharp_steps)
{
    gsl_rng *random = seeded_random(18);
    for (size_t i = 0; i < 12; i++) {
        sample item = sample_letter(random, 4 + i % 5, 2 + i % 3, 38);
        sample_set_harvester(&item, staircase(random));
        const double value_mw =
            wpt_solve(sample_load(&item, NULL), WPT_COLUMN_GENERATION)->min_dc_mw;
        const wpt_certify_settings effort = {.gap = 5e-4, .max_boxes = 20000};
        wpt_certificate proof;
        assert_int_equal(wpt_certify(item.solver, &effort, &proof), WPT_OK);
        assert_at_most(proof.lower_bound_mw, 1.001 * value_mw);
        sample_free(&item);
    }
    gsl_rng_free(random);
}

static double blind_touch(const wpt_harvester *harvester, double y, double low_mw, double high_mw)
{
    (void)harvester, (void)y, (void)high_mw;
    return low_mw;
}

/* A harvester that hides its peaks makes bounds false. */
TEST(a_bound_below_a_schedule_is_a_failure)
{
    gsl_rng *random = seeded_random(17);
    sample item = sample_letter(random, 8, 3, 46);
    wpt_harvester_type broken = WPT_SIGMOID;
    broken.touch = blind_touch;
    item.harvester->type = &broken;
    double bound_mw = 0;
    wpt_certificate proof;
    assert_int_equal(wpt_upper_bound(sample_load(&item, NULL), &bound_mw), WPT_FAILED);
    assert_true(isnan(bound_mw));
    assert_non_null(strstr(wpt_last_error(), "is below"));
    assert_int_equal(wpt_certify(item.solver, &(wpt_certify_settings){.gap = 0.01}, &proof),
                     WPT_FAILED);
    assert_false(proof.closed);
    sample_free(&item);
    gsl_rng_free(random);
}

static void watch(const wpt_certificate *so_far, void *last_mw)
{
    assert_at_most(so_far->upper_bound_mw, *(double *)last_mw);
    *(double *)last_mw = so_far->upper_bound_mw;
}

TEST(at_the_work_limit_the_gap_really_proven_is_reported)
{
    gsl_rng *random = seeded_random(14);
    sample item = sample_letter(random, 30, 4, 38);
    double last_mw = INFINITY;
    const wpt_certify_settings effort = {0.001, 50, watch, &last_mw};
    wpt_certificate proof;
    assert_int_equal(wpt_certify(sample_load(&item, NULL), &effort, &proof), WPT_OK);
    assert_false(proof.closed);
    assert_in_range(proof.boxes, 40, 50);
    assert_close(proof.upper_bound_mw, last_mw, 0);
    assert_close(proof.gap, proof.upper_bound_mw / proof.lower_bound_mw - 1, 1e-12);
    sample_free(&item);
    gsl_rng_free(random);
}

TEST(the_heap_gives_up_its_boxes_highest_first)
{
    gsl_rng *random = seeded_random(15);
    wpt_heap heap = {0};
    for (int i = 0; i < 3000; i++) {
        wpt_box *box = calloc(1, sizeof *box);
        assert_non_null(box);
        box->bound_mw = gsl_rng_uniform(random);
        assert_true(wpt_heap_push(&heap, box));
    }
    double last_mw = INFINITY;
    for (int i = 0; i < 3000; i++) {
        const double bound_mw = wpt_heap_bound_mw(&heap);
        wpt_box *box = wpt_heap_pop(&heap);
        assert_close(box->bound_mw, bound_mw, 0);
        assert_true(bound_mw < last_mw);
        last_mw = bound_mw;
        free(box);
    }
    assert_int_equal(heap.count, 0);
    wpt_heap_free(&heap);
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(brute_force_with_two_antennas_stays_below_both_bounds),
        cmocka_unit_test(a_box_is_bounded_by_any_prices),
        cmocka_unit_test(a_better_schedule_met_on_the_way_is_kept),
        cmocka_unit_test(no_steepness_gives_a_false_bound),
        cmocka_unit_test(column_generation_climbs_sharp_steps),
        cmocka_unit_test(a_peak_is_found_at_any_scale),
        cmocka_unit_test(a_bound_below_a_schedule_is_a_failure),
        cmocka_unit_test(at_the_work_limit_the_gap_really_proven_is_reported),
        cmocka_unit_test(the_heap_gives_up_its_boxes_highest_first),
    };
    wpt_init();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
