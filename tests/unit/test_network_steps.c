/* Steps on random networks: rectifiers with several terms, receivers with several rectifiers,
 * blocks, groups and budgets. The back ends check each other, and weak duality checks both. */
#include "solvers/backends/csdp/formulation.h"
#include "solvers/backends/vector.h"
#include "solvers/core/hermitian.h"
#include "tests/support/check.h"
#include "tests/support/problems.h"

#include <gsl/gsl_randist.h>

enum { K_MOST = 9, R_MOST = 27, T_MOST = 3, D_MOST = 9, N_MOST = 10 };

typedef struct {
    wpt_step step;
    wpt_step_result result;
    wpt_settings settings;
    wpt_scratch work;
    wpt_complex directions[R_MOST * T_MOST * D_MOST];
    wpt_complex start[N_MOST * D_MOST * D_MOST], covariance[N_MOST * D_MOST * D_MOST];
    double weight[N_MOST * R_MOST], lower[N_MOST * R_MOST], upper[N_MOST * R_MOST];
    double constant[K_MOST], multiplier[K_MOST], duration[N_MOST], price[N_MOST * D_MOST];
} random_step;

static size_t up_to(gsl_rng *random, size_t most)
{
    return 1 + gsl_rng_uniform_int(random, most);
}

static void draw_unit_vector(gsl_rng *random, size_t n, wpt_complex *v)
{
    gsl_ran_dir_nd(random, 2 * n, (double *)v);
}

/* One rectifier in twenty has no channel. */
static wpt_network draw_network(gsl_rng *random, random_step *item)
{
    const size_t K = up_to(random, K_MOST), B = up_to(random, 3), D = B * up_to(random, 3);
    const size_t blocks = gsl_rng_uniform(random) < 0.5 ? 1 : B, groups[] = {1, B, D};
    const wpt_network net = {.receivers = K,
                             .rectifiers = K * up_to(random, 3),
                             .terms = up_to(random, T_MOST),
                             .dimension = D,
                             .blocks = blocks,
                             .groups = groups[gsl_rng_uniform_int(random, 3)],
                             .directions = item->directions};
    for (size_t r = 0; r < net.rectifiers; r++)
        if (gsl_rng_uniform(random) > 0.05)
            draw_unit_vector(random, net.terms * D, wpt_directions_of(&net, r));
    return net;
}

/* Slots of one beam each, some silent and some far below the limits. The start is on the budget. */
static void draw_slots(gsl_rng *random, double level, random_step *item)
{
    wpt_step *step = &item->step;
    const size_t D = step->net.dimension;
    for (size_t n = 0; n < step->slots; n++) {
        wpt_complex beam[D_MOST];
        const double power = level < 1 ? level * fmax(1.2 * gsl_rng_uniform(random) - 0.2, 0) : 1;
        draw_unit_vector(random, D, beam);
        wpt_normalize_beams(&step->net, 1, beam);
        wpt_add_beams(&step->net, item->start + n * D * D, n == 0 ? level : power, 1, beam);
        item->duration[n] = gsl_rng_uniform_pos(random) / (double)step->slots;
        step->budget += item->duration[n] * wpt_trace(D, item->start + n * D * D);
    }
    step->duration = level < 1 ? item->duration : NULL;
}

/* A radius of 1 or more leaves no bounds. */
static void draw_step(unsigned long seed, double radius, random_step *item)
{
    gsl_rng *random = seeded_random(seed);
    const double level = seed % 3 == 0 ? 1 : pow(10, -4 * pow(gsl_rng_uniform_pos(random), 3));
    *item = (random_step){.settings = wpt_default_settings()};
    item->step = (wpt_step){.net = draw_network(random, item),
                            .slots = up_to(random, seed % 5 == 0 ? N_MOST : 3),
                            .constant = item->constant,
                            .weight = item->weight,
                            .lower = item->lower,
                            .upper = item->upper,
                            .start = item->start,
                            .gap = 1e-7,
                            .settings = &item->settings};
    item->result = (wpt_step_result){.covariance = item->covariance,
                                     .multiplier = item->multiplier,
                                     .antenna_price = item->price};
    draw_slots(random, level, item);
    const wpt_network *net = &item->step.net;
    const size_t R = net->rectifiers, D = net->dimension;
    for (size_t n = 0; n < item->step.slots; n++) {
        double share[R_MOST];
        wpt_covariance_shares(net, item->start + n * D * D, share);
        for (size_t r = 0, i = n * R; r < R; r++, i++) {
            const double half_width = radius < 1 ? radius * level : 2;
            item->weight[i] = 4 * gsl_rng_uniform(random) * item->duration[n] / level;
            item->lower[i] = share[r] - half_width;
            item->upper[i] = share[r] + half_width;
        }
    }
    for (size_t k = 0; k < net->receivers; k++)
        item->constant[k] = 0.5 + 0.2 * gsl_rng_uniform(random);
    double violation = NAN;
    item->step.start_value = wpt_step_value(&item->step, item->start, &violation);
    assert_at_most(violation, 1e-14);
    gsl_rng_free(random);
}

/* Gives the value of the covariances, which must be feasible and zero between the blocks. */
static double checked_value(const random_step *item, double tolerance)
{
    const size_t D = item->step.net.dimension, width = D / item->step.net.blocks;
    double violation = NAN;
    const double value = wpt_step_value(&item->step, item->covariance, &violation);
    assert_at_most(violation, tolerance);
    assert_within(item->result.value, value, 1e-8);
    for (size_t n = 0; n < item->step.slots; n++) {
        const wpt_complex *S = item->covariance + n * D * D;
        wpt_complex work[D_MOST * D_MOST];
        assert_true(wpt_is_positive_definite(D, 1e-12, 1, S, work));
        for (size_t i = 0; i < D * D; i++)
            assert_true(i / D / width == i % D / width || S[i] == 0);
    }
    return value;
}

TEST(back_ends_agree_on_random_networks)
{
    static random_step item;
    for (unsigned long seed = 1; seed <= 90; seed++) {
        draw_step(seed, seed % 2 ? 0.3 : 0.02, &item);
        assert_true(wpt_succeeded(wpt_csdp_solve_step(&item.step, &item.work, &item.result)));
        const double wanted = checked_value(&item, 1e-6);
        for (wpt_csdp_form form = 0; item.step.slots <= 2 && form <= WPT_FORM_ENTRIES; form++) {
            assert_true(
                wpt_succeeded(wpt_csdp_solve_step_as(form, &item.step, &item.work, &item.result)));
            assert_close(checked_value(&item, 1e-6), wanted, 1e-5);
        }
        for (size_t i = 0; wpt_vector_at(i); i++) {
            assert_int_equal(wpt_vector_at(i)->solve_step(&item.step, &item.work, &item.result),
                             WPT_OK);
            assert_close(checked_value(&item, 1e-11), wanted, 1e-5);
        }
        wpt_scratch_free(&item.work);
    }
}

/* The most that a slot earns at the result's prices: what its groups are paid, and the top
 * eigenvalue of what the prices leave. */
static double slot_bound(const random_step *item, size_t n)
{
    const wpt_network *net = &item->step.net;
    const size_t D = net->dimension;
    wpt_complex left[D_MOST * D_MOST] = {0};
    double values[D_MOST], paid = 0;
    for (size_t r = 0; r < net->rectifiers; r++) {
        const double lambda = item->multiplier[r / wpt_rectifiers_each(net)];
        wpt_add_beams(net, left, lambda * item->weight[n * net->rectifiers + r], net->terms,
                      wpt_directions_of(net, r));
    }
    for (size_t m = 0; m < D; m++) {
        assert_true(item->price[n * D + m] >= 0);
        left[m * D + m] -= item->price[n * D + m] + item->result.budget_price * item->duration[n];
        paid += item->price[n * D + m] / (double)D;
    }
    assert_int_equal(wpt_eigen(D, left, values, NULL), WPT_OK);
    return paid + fmax(values[0], 0);
}

static void check_duality(random_step *item, wpt_step_solver *solve)
{
    const wpt_step *step = &item->step;
    assert_true(wpt_succeeded(solve(step, &item->work, &item->result)));
    assert_true(item->result.budget_price >= 0);
    double bound = item->result.budget_price * step->budget;
    for (size_t k = 0; k < step->net.receivers; k++)
        bound += item->multiplier[k] * item->constant[k];
    for (size_t n = 0; n < step->slots; n++)
        bound += slot_bound(item, n);
    bound /= wpt_sum(step->net.receivers, item->multiplier);
    assert_close(checked_value(item, 1e-6), bound, 1e-5);
}

TEST(prices_prove_steps_without_bounds)
{
    static random_step item;
    for (unsigned long seed = 1; seed <= 90; seed++) {
        draw_step(seed, 1, &item);
        check_duality(&item, wpt_vector()->solve_step);
        check_duality(&item, wpt_csdp_solve_step);
        wpt_scratch_free(&item.work);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(back_ends_agree_on_random_networks),
        cmocka_unit_test(prices_prove_steps_without_bounds),
    };
    wpt_init();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
