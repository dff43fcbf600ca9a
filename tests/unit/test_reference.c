/* The schemes against independent solvers, on the cases in tests/data/reference. */
#include "solvers/backends/vector.h"
#include "tests/support/check.h"
#include "tests/support/invariants.h"
#include "tests/support/problems.h"

#include <stdlib.h>
#include <string.h>

static bool is_named(const sample *item, const char *start)
{
    return strncmp(item->name, start, strlen(start)) == 0;
}

static void check_case(sample *item, const wpt_settings *settings)
{
    wpt_solver *solver = sample_load(item, settings);
    print_message("%s on %s\n", item->name, wpt_instruction_set());
    assert_close(wpt_solve(solver, WPT_ISOTROPIC)->min_dc_mw, item->isotropic_mw, 1e-5);
    assert_close(wpt_solve(solver, WPT_TDMA)->min_dc_mw, item->tdma_mw, 1e-5);
    assert_close(wpt_solve(solver, WPT_MULTI_BEAM)->min_dc_mw, item->multi_beam_mw, 1e-5);
    assert_at_most(0.999 * item->best_known_mw,
                   wpt_solve(solver, WPT_COLUMN_GENERATION)->min_dc_mw);
    const wpt_solution *letter = wpt_solve(solver, WPT_TIME_DIVISION);
    assert_int_equal(letter->fallbacks, 0);
    if (is_named(item, "letter-"))
        assert_at_most(0.995 * item->best_known_mw, letter->own_min_dc_mw);
    const char *fault = broken_invariant(solver, &item->problem);
    assert_string_equal(fault ? fault : "", "");
}

TEST(every_case)
{
    size_t row = 0;
    for (sample item; sample_reference(row, &item); row++) {
        check_case(&item, NULL);
        sample_free(&item);
    }
    assert_int_equal(row, 21);
}

static sample named_case(const char *name)
{
    sample item = {0};
    for (size_t row = 0; sample_reference(row, &item) && !is_named(&item, name); row++)
        sample_free(&item);
    return item;
}

TEST(every_instruction_set)
{
    static const char *const NAMES[] = {"letter-m4-40", "letter-m2", "steep", "more-antennas"};
    for (size_t i = 0; wpt_vector_at(i); i++) {
        setenv("WPTSIM_ISA", wpt_vector_at(i)->name, 1);
        assert_string_equal(wpt_instruction_set(), wpt_vector_at(i)->name);
        for (size_t n = 0; n < sizeof NAMES / sizeof *NAMES; n++) {
            sample item = named_case(NAMES[n]);
            const wpt_certify_settings effort = {.gap = 0.01, .max_boxes = 1000};
            wpt_certificate proof;
            check_case(&item, NULL);
            assert_int_equal(wpt_certify(item.solver, &effort, &proof), WPT_OK);
            assert_true(proof.closed);
            sample_free(&item);
        }
    }
    unsetenv("WPTSIM_ISA");
}

TEST(algorithm_1_on_csdp_alone)
{
    wpt_settings settings = wpt_default_settings();
    settings.backend = WPT_BACKEND_CSDP;
    sample item = named_case("letter-m2");
    check_case(&item, &settings);
    sample_free(&item);
}

TEST(one_percent_is_proven_for_two_and_four_antennas)
{
    const wpt_certify_settings effort = {.gap = 0.01, .max_boxes = 20000};
    sample item;
    for (size_t row = 0; sample_reference(row, &item); row++) {
        wpt_certificate proof;
        if (is_named(&item, "letter-m2-") || is_named(&item, "letter-m4-")) {
            assert_int_equal(wpt_certify(sample_load(&item, NULL), &effort, &proof), WPT_OK);
            assert_true(proof.closed);
            assert_at_most(proof.upper_bound_mw, 1.01 * proof.lower_bound_mw);
            /* The reference has eight digits. */
            assert_at_most(item.best_known_mw, proof.upper_bound_mw * (1 + 1e-7));
        }
        sample_free(&item);
    }
}

TEST(the_printed_model_loses_at_high_power_and_multi_beam_stands_in)
{
    wpt_settings settings = wpt_default_settings();
    settings.time_division.model = WPT_MODEL_PRINTED;
    sample item = named_case("letter-m4-46");
    const wpt_solution *solution = wpt_solve(sample_load(&item, &settings), WPT_TIME_DIVISION);
    assert_at_most(solution->own_min_dc_mw, 0.99 * item.multi_beam_mw);
    assert_int_equal(solution->winner, WPT_MULTI_BEAM);
    assert_close(solution->min_dc_mw, item.multi_beam_mw, 1e-5);
    sample_free(&item);
}

TEST(the_multi_beam_start_is_stationary)
{
    wpt_settings settings = wpt_default_settings();
    settings.time_division.start = WPT_START_MULTI_BEAM;
    sample item = named_case("letter-m4-40");
    const wpt_solution *solution = wpt_solve(sample_load(&item, &settings), WPT_TIME_DIVISION);
    assert_close(solution->own_min_dc_mw, item.multi_beam_mw, 1e-5);
    sample_free(&item);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_case),
        cmocka_unit_test(every_instruction_set),
        cmocka_unit_test(algorithm_1_on_csdp_alone),
        cmocka_unit_test(one_percent_is_proven_for_two_and_four_antennas),
        cmocka_unit_test(the_printed_model_loses_at_high_power_and_multi_beam_stands_in),
        cmocka_unit_test(the_multi_beam_start_is_stationary),
    };
    wpt_init();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
