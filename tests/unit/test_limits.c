/* Per-antenna limits, weights and phase-only beams, against independent solvers and closed forms.
 */
#include "solvers/core/hermitian.h"
#include "tests/support/check.h"
#include "tests/support/invariants.h"
#include "tests/support/problems.h"

#include <string.h>

static double value_mw(const sample *item, wpt_scheme scheme)
{
    return wpt_solve(item->solver, scheme)->min_dc_mw;
}

static void check_invariants(sample *item)
{
    const char *fault = broken_invariant(item->solver, &item->problem);
    if (fault)
        fail_msg("%s: %s", item->name, fault);
}

static void check_case(sample *item, const wpt_settings *settings)
{
    const wpt_certify_settings effort = {.gap = 1e-3, .max_boxes = 200};
    wpt_certificate proof;
    sample_load(item, settings);
    print_message("%s, limit %d, %zu weights\n", item->name, item->options.limit,
                  item->options.weight_count);
    assert_close(value_mw(item, WPT_TDMA), item->tdma_mw, 1e-5);
    assert_close(value_mw(item, WPT_MULTI_BEAM), item->multi_beam_mw, 1e-5);
    assert_at_most(0.999 * item->best_known_mw, value_mw(item, WPT_COLUMN_GENERATION));
    assert_at_most(0.98 * item->best_known_mw, value_mw(item, WPT_TIME_DIVISION));
    if (!isnan(item->phase_only_mw))
        assert_at_most(0.997 * item->phase_only_mw, value_mw(item, WPT_PHASE_ONLY));
    assert_int_equal(wpt_certify(item->solver, &effort, &proof), WPT_OK);
    /* The reference has eight digits. */
    assert_at_most(item->best_known_mw, proof.upper_bound_mw * (1 + 1e-7));
    check_invariants(item);
}

TEST(every_case)
{
    size_t row = 0;
    for (sample item; sample_limits_reference(row, &item); row++) {
        check_case(&item, NULL);
        sample_free(&item);
    }
    assert_int_equal(row, 18);
}

TEST(both_options_on_csdp_alone)
{
    wpt_settings settings = wpt_default_settings();
    settings.backend = WPT_BACKEND_CSDP;
    sample item;
    assert_true(sample_limits_reference(8, &item));
    assert_true(item.options.limit == WPT_LIMIT_ANTENNA && item.options.weight_count > 0);
    check_case(&item, &settings);
    sample_free(&item);
}

TEST(one_receiver_gets_the_sum_of_its_amplitudes)
{
    gsl_rng *random = seeded_random(1);
    sample item = sample_letter(random, 1, 6, 35);
    item.options.limit = WPT_LIMIT_ANTENNA;
    double amplitude = 0;
    for (size_t m = 0; m < 6; m++)
        amplitude += cabs(item.channels[m]);
    const double dc_mw =
        wpt_harvester_dc_mw(item.harvester, 1e3 * item.problem.power_w / 6 * amplitude * amplitude);
    sample_load(&item, NULL);
    static const wpt_scheme AIMED[] = {WPT_TDMA, WPT_MULTI_BEAM, WPT_MRT, WPT_PHASE_ONLY};
    for (size_t i = 0; i < sizeof AIMED / sizeof *AIMED; i++)
        assert_close(value_mw(&item, AIMED[i]), dc_mw, 1e-6);
    sample_free(&item);
    gsl_rng_free(random);
}

/* Each receiver hears one antenna. At the level t, the powers that they need sum to P. */
TEST(orthogonal_receivers_share_the_power_by_their_weights)
{
    static const double RF_MW[] = {0, 1, 2, 4, 8}, DC_MW[] = {0, 0.5, 0.5, 3, 4};
    const wpt_harvester_spec table = {
        .model = "table", .points = 5, .rf_mw = RF_MW, .dc_mw = DC_MW};
    gsl_rng *random = seeded_random(1);
    sample item = sample_letter(random, 2, 2, 0);
    memcpy(item.channels, (wpt_complex[]){0.01, 0, 0, 0.01}, 4 * sizeof(wpt_complex));
    sample_set_harvester(&item, wpt_harvester_create(&table, NULL));
    item.options = (wpt_options){.weight_count = 2, .weights = {1, 6}};
    /* The first is served by 1 mW, where the table's flat part begins, and not by 2. */
    item.problem.power_w = 50;
    sample_load(&item, NULL);
    assert_close(value_mw(&item, WPT_MULTI_BEAM), 0.5, 1e-5);
    sample_free(&item);
    gsl_rng_free(random);
}

TEST(equal_weights_only_scale_the_value)
{
    gsl_rng *random = seeded_random(2);
    sample item = sample_letter(random, 8, 3, 38);
    double plain_mw[WPT_SCHEME_COUNT];
    sample_load(&item, NULL);
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        plain_mw[scheme] = value_mw(&item, scheme);
    item.options = (wpt_options){.weight_count = 8, .weights = {4, 4, 4, 4, 4, 4, 4, 4}};
    sample_load(&item, NULL);
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        assert_close(4 * value_mw(&item, scheme), plain_mw[scheme],
                     wpt_scheme_is_convex(scheme) ? 1e-7 : 1e-3);
    sample_free(&item);
    gsl_rng_free(random);
}

TEST(phase_only_sends_one_beam_of_equal_amplitudes_under_either_limit)
{
    for (unsigned long seed = 1; seed <= 30; seed++) {
        sample item = sample_wild(seed, 6, 8);
        item.options.limit = seed % 2 ? WPT_LIMIT_ANTENNA : WPT_LIMIT_TOTAL;
        const size_t M = item.problem.antennas;
        wpt_beam_schedule beams;
        assert_true(wpt_succeeded(
            wpt_solve_as_beams(sample_load(&item, NULL), WPT_PHASE_ONLY, &beams)->status));
        assert_int_equal(beams.first[beams.slots], beams.slots);
        for (size_t i = 0; i < beams.slots * M; i++)
            assert_close(wpt_abs2(beams.beams[i]), item.problem.power_w / (double)M, 1e-12);
        sample_free(&item);
    }
}

TEST(random_options_keep_the_invariants)
{
    for (unsigned long seed = 1; seed <= 120; seed++) {
        sample item = sample_wild(1000 + seed, 8, 5);
        sample_draw_options(seed, &item);
        sample_load(&item, NULL);
        check_invariants(&item);
        sample_free(&item);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_case),
        cmocka_unit_test(both_options_on_csdp_alone),
        cmocka_unit_test(one_receiver_gets_the_sum_of_its_amplitudes),
        cmocka_unit_test(orthogonal_receivers_share_the_power_by_their_weights),
        cmocka_unit_test(equal_weights_only_scale_the_value),
        cmocka_unit_test(phase_only_sends_one_beam_of_equal_amplitudes_under_either_limit),
        cmocka_unit_test(random_options_keep_the_invariants),
    };
    wpt_init();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
