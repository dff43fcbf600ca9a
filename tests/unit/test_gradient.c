/* The gradient method, few slots and few bits, against references and closed forms. */
#include "solvers/backends/vector.h"
#include "solvers/core/hermitian.h"
#include "solvers/core/idle.h"
#include "solvers/gradient/lead.h"
#include "tests/support/check.h"
#include "tests/support/invariants.h"
#include "tests/support/problems.h"

#include <stdlib.h>

static sample letter(unsigned long seed, size_t receivers, size_t antennas, double power_dbm)
{
    gsl_rng *random = seeded_random(seed);
    const sample item = sample_letter(random, receivers, antennas, power_dbm);
    gsl_rng_free(random);
    return item;
}

static const wpt_solution *solve(sample *item, wpt_scheme scheme)
{
    const wpt_solution *solution = wpt_solve_as_beams(sample_load(item, NULL), scheme, NULL);
    assert_int_equal(solution->status, WPT_OK);
    return solution;
}

/* A row of bits is an exact optimum, with eight digits. */
static void check_hardware_row(sample *item)
{
    const bool has_bits = item->options.phase_bits > 0;
    const wpt_solution *solution = solve(item, has_bits ? WPT_PHASE_ONLY : WPT_GRADIENT);
    assert_at_most(0.997 * item->best_known_mw, solution->own_min_dc_mw);
    if (has_bits)
        assert_at_most(solution->min_dc_mw, (1 + 1e-6) * item->best_known_mw);
    else
        assert_in_range(solution->schedule.slots, 1, item->options.gradient_slots);
}

TEST(few_slots_and_few_bits_reach_the_references_in_every_instruction_set)
{
    for (size_t i = 0; wpt_vector_at(i); i++) {
        setenv("WPTSIM_ISA", wpt_vector_at(i)->name, 1);
        size_t row = 0;
        for (sample item; sample_hardware_reference(row, &item); row++) {
            check_hardware_row(&item);
            sample_free(&item);
        }
        assert_int_equal(row, 16);
    }
    unsetenv("WPTSIM_ISA");
}

TEST(any_number_of_slots_comes_near_the_best_known_under_every_limit)
{
    bool (*const tables[])(size_t, sample *) = {sample_reference, sample_limits_reference,
                                                sample_network_reference};
    size_t cases = 0;
    for (size_t t = 0; t < sizeof tables / sizeof *tables; t++) {
        sample item;
        for (size_t row = 0; tables[t](row, &item); row++, cases++) {
            assert_at_most(0.997 * item.best_known_mw, solve(&item, WPT_GRADIENT)->own_min_dc_mw);
            sample_free(&item);
        }
    }
    assert_int_equal(cases, 48);
}

/* The values are those of column generation from the TDMA beams, at its full tolerance. */
TEST(large_arrays_lose_little_to_a_long_search)
{
    static const struct {
        size_t antennas, receivers;
        double power_dbm, searched_mw;
    } CASES[] = {{20, 60, 38, 2.1046938}, {32, 100, 38, 1.9954934}, {128, 60, 30, 1.123961}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        const size_t M = CASES[i].antennas, K = CASES[i].receivers;
        sample item = letter(1000 * M + K + (size_t)CASES[i].power_dbm, K, M, CASES[i].power_dbm);
        const double gradient_mw = solve(&item, WPT_GRADIENT)->min_dc_mw;
        assert_at_most(0.998 * CASES[i].searched_mw, gradient_mw);
        assert_false(item.solver->schemes[WPT_MULTI_BEAM].at_limit.known);
        const double columns_mw = solve(&item, WPT_COLUMN_GENERATION)->min_dc_mw;
        assert_at_most(fmax(0.999 * CASES[i].searched_mw, gradient_mw), columns_mw);
        sample_free(&item);
    }
}

TEST(no_lead_is_claimed_over_a_scheme_that_is_as_good)
{
    static const double POWER_DBM[] = {30, 38, 46};
    double weight[41] = {0};
    for (size_t k = 0; k < 40; k++)
        weight[k] = 1. / 40;
    for (size_t i = 0; i < 3; i++) {
        sample item = letter(1 + i, 40, 25, POWER_DBM[i]);
        const double best_mw =
            fmax(solve(&item, WPT_MULTI_BEAM)->min_dc_mw, solve(&item, WPT_TDMA)->min_dc_mw);
        assert_false(wpt_surely_leads(sample_load(&item, NULL), best_mw, weight));
        assert_true(wpt_surely_leads(sample_load(&item, NULL), fmin(2 * best_mw, 10.72), weight));
        sample_free(&item);
    }
}

TEST(one_slot_is_multi_beam_and_tdma_does_not_stand_in_beyond_the_limit)
{
    sample item = letter(5, 12, 4, 34);
    sample_set_harvester(&item, sigmoid_harvester(20, 6.4, 1.5));
    const double single_mw = solve(&item, WPT_MULTI_BEAM)->min_dc_mw;
    assert_at_most(2 * single_mw, solve(&item, WPT_TDMA)->min_dc_mw);
    item.options.gradient_slots = 1;
    const wpt_solution *solution = solve(&item, WPT_GRADIENT);
    assert_int_equal(solution->schedule.slots, 1);
    assert_close(solution->min_dc_mw, single_mw, 1e-5);
    sample_free(&item);
}

/* One receiver is served best by rounding its own phases, after some common rotation. */
TEST(bits_on_a_large_array_keep_the_share_that_rounding_keeps)
{
    sample item = letter(6, 1, 256, 10);
    sample_set_harvester(
        &item,
        wpt_harvester_create(&(wpt_harvester_spec){.model = "linear", .parameters = {1}}, NULL));
    const double free_mw = solve(&item, WPT_PHASE_ONLY)->min_dc_mw;
    for (unsigned bits = 1; bits <= 4; bits++) {
        const double half_step = M_PI / (1 << bits), kept = pow(sin(half_step) / half_step, 2);
        item.options.phase_bits = bits;
        const double share = solve(&item, WPT_PHASE_ONLY)->min_dc_mw / free_mw;
        assert_at_most(kept, share);
        assert_at_most(share, kept + (1 - kept) / 4);
    }
    sample_free(&item);
}

TEST(no_scheme_returns_a_slot_that_does_not_matter)
{
    for (unsigned long seed = 1; seed <= 6; seed++) {
        sample item = letter(seed, 30, 4, 34 + 2 * (double)seed);
        sample_load(&item, NULL);
        for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++) {
            const wpt_schedule *schedule = &wpt_solve_as_beams(item.solver, scheme, NULL)->schedule;
            for (size_t n = 0; n < schedule->slots; n++)
                assert_at_most(1e-6, schedule->duration[n]);
        }
        sample_free(&item);
    }
}

/* Antenna m reaches receiver m alone. The second is 80 dB nearer, and needs only a moment. */
TEST(an_idle_slot_and_a_twin_go_but_a_brief_slot_that_matters_stays)
{
    static const wpt_complex CHANNELS[] = {0.01, 0, 0, 0, 100, 0};
    static const struct {
        size_t antenna;
        double duration;
    } SLOTS[] = {{0, 0.6}, {2, 1e-3}, {1, 2e-8}, {0, 0.399 - 2e-8}};
    wpt_harvester *linear =
        wpt_harvester_create(&(wpt_harvester_spec){.model = "linear", .parameters = {1}}, NULL);
    const wpt_problem problem = {2, 3, CHANNELS, 1, linear};
    wpt_scratch *memory = calloc(1, sizeof *memory);
    wpt_beam_list list = wpt_beam_list_take(3, 4, 4, memory);
    for (size_t n = 0; n < 4; n++)
        wpt_beam_list_add(&list, SLOTS[n].duration, 1)[SLOTS[n].antenna] = 1;
    assert_true(wpt_drop_idle_slots(&problem, NULL, 1, 1e-6, memory, &list));
    const wpt_beam_schedule schedule = wpt_beam_list_view(&list);
    double dc_mw[2];
    assert_int_equal(schedule.slots, 2);
    assert_close(wpt_score_beams(&problem, NULL, &schedule, dc_mw), 0.1, 1e-7);
    assert_at_most(wpt_beams_violation(&problem, NULL, &schedule), WPT_FEASIBILITY_TOLERANCE);
    wpt_scratch_free(memory);
    free(memory);
    wpt_harvester_destroy(linear);
}

/* A receiver's antennas are up to 80 dB apart here, so its weak ones lie far down the table. */
TEST(the_tabulated_curve_holds_for_the_weakest_rectifier)
{
    sample item = sample_wild(443, 12, 6);
    sample_draw_network(443, &item);
    const wpt_value_trace trace = wpt_solution_trace(sample_load(&item, NULL), WPT_GRADIENT);
    assert_close(trace.value_mw[trace.count - 2], trace.value_mw[trace.count - 1], 0.05);
    sample_free(&item);
}

TEST(random_problems_with_hardware_limits_keep_the_invariants)
{
    for (unsigned long seed = 1; seed <= 40; seed++) {
        sample item = sample_wild(seed, 8, 6);
        if (seed % 2)
            sample_draw_network(seed, &item);
        sample_draw_options(seed, &item);
        sample_draw_hardware(seed, &item);
        const char *fault = broken_invariant(sample_load(&item, NULL), &item.problem);
        if (fault)
            fail_msg("%s: %s", item.name, fault);
        sample_free(&item);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(few_slots_and_few_bits_reach_the_references_in_every_instruction_set),
        cmocka_unit_test(any_number_of_slots_comes_near_the_best_known_under_every_limit),
        cmocka_unit_test(large_arrays_lose_little_to_a_long_search),
        cmocka_unit_test(no_lead_is_claimed_over_a_scheme_that_is_as_good),
        cmocka_unit_test(one_slot_is_multi_beam_and_tdma_does_not_stand_in_beyond_the_limit),
        cmocka_unit_test(bits_on_a_large_array_keep_the_share_that_rounding_keeps),
        cmocka_unit_test(no_scheme_returns_a_slot_that_does_not_matter),
        cmocka_unit_test(an_idle_slot_and_a_twin_go_but_a_brief_slot_that_matters_stays),
        cmocka_unit_test(the_tabulated_curve_holds_for_the_weakest_rectifier),
        cmocka_unit_test(random_problems_with_hardware_limits_keep_the_invariants),
    };
    wpt_init();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
