/* Several transmitters, receivers of several antennas, and a limit on the mean power. */
#include "solvers/core/hermitian.h"
#include "tests/support/check.h"
#include "tests/support/invariants.h"
#include "tests/support/problems.h"

#include <stdlib.h>
#include <string.h>

static void assert_sound(sample *item)
{
    const char *fault = broken_invariant(item->solver, &item->problem);
    if (fault)
        fail_msg("%s: %s", item->name, fault);
}

static void check_case(sample *item, const wpt_settings *settings)
{
    wpt_solver *solver = sample_load(item, settings);
    assert_close(wpt_solve(solver, WPT_ISOTROPIC)->min_dc_mw, item->isotropic_mw, 1e-4);
    assert_close(wpt_solve(solver, WPT_TDMA)->min_dc_mw, item->tdma_mw, 1e-4);
    assert_close(wpt_solve(solver, WPT_MULTI_BEAM)->min_dc_mw, item->multi_beam_mw, 1e-4);
    const wpt_solution *letter = wpt_solve(solver, WPT_TIME_DIVISION);
    assert_int_equal(letter->fallbacks, 0);
    assert_at_most(0.97 * item->best_known_mw, letter->own_min_dc_mw);
    assert_at_most(0.999 * item->best_known_mw,
                   wpt_solve(solver, WPT_COLUMN_GENERATION)->min_dc_mw);
}

TEST(every_reference_case)
{
    const wpt_certify_settings effort = {.gap = 0.01, .max_boxes = 300};
    size_t row = 0;
    for (sample item; sample_network_reference(row, &item); row++) {
        print_message("%s\n", item.name);
        check_case(&item, NULL);
        assert_sound(&item);
        wpt_certificate proof;
        assert_int_equal(wpt_certify(item.solver, &effort, &proof), WPT_OK);
        /* The reference has eight digits. */
        assert_at_most(item.best_known_mw, proof.upper_bound_mw * (1 + 1e-7));
        sample_free(&item);
    }
    assert_int_equal(row, 9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_reference_case),
    };
    wpt_init();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
