/* What the tables print for cases that the solvers do not produce on demand. */
#include "sim/solve/outcome.h"
#include "sim/summary/gap.h"
#include "sim/summary/number.h"
#include "sim/util/text_buffer.h"
#include "tests/support/check.h"

#include <stdlib.h>
#include <string.h>

static void assert_holds(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("no '%s' in\n%s", part, text);
}

TEST(test_a_printed_bound_is_never_below_the_bound)
{
    for (int step = 0; step < 3000; step++) {
        const double bound_mw = 1e-9 * pow(1.01, step);
        const double printed_mw = strtod(show_power(round_power_up(bound_mw)).text, NULL);
        assert_at_most(bound_mw, printed_mw);
        assert_close(printed_mw, bound_mw, 1e-3);
    }
}

TEST(test_a_printed_gap_is_never_below_the_gap_and_fits_its_column)
{
    for (int step = 0; step < 3000; step++) {
        const double gap_pct = 1e-3 * pow(1.02, step);
        const number_text shown = show_points(round_percent_up(gap_pct));
        assert_at_most(gap_pct, strtod(shown.text, NULL));
        assert_at_most(strtod(shown.text, NULL), 1.1 * gap_pct + 0.01);
        assert_in_range(strlen(shown.text), 1, 7);
        assert_in_range(strlen(show_gain(gap_pct).text), 1, 8);
    }
}

TEST(test_gaps_skip_failures_and_hide_nothing)
{
    proven_gap gap = {0};
    gap_add(&gap, NAN, 1);
    gap_add(&gap, 1, NAN);
    assert_true(isnan(gap_mean_pct(&gap)) && isnan(gap_worst_pct(&gap)));
    gap_add(&gap, 2, 1);
    assert_close(gap_worst_pct(&gap), -50, 1e-15);
    gap_add(&gap, 0, 0);
    gap_add(&gap, 1, 3);
    assert_close(gap_mean_pct(&gap), 50, 1e-15);
    assert_close(gap_worst_pct(&gap), 200, 1e-15);
    gap_add(&gap, 0, 1);
    assert_true(isinf(gap_mean_pct(&gap)) && isinf(gap_worst_pct(&gap)));
}

static config *load(const char *setting)
{
    failure why;
    config *conf = config_parse("c.ini", setting, strlen(setting), &why);
    assert_non_null(conf);
    return conf;
}

TEST(test_solve_shows_a_failed_scheme)
{
    config *conf = load("run.schemes=tdma");
    const wpt_solution failed = {.status = WPT_FAILED, .min_dc_mw = NAN, .own_min_dc_mw = NAN};
    outcome solved = {.conf = conf,
                      .point = grid_point_at(conf, 0),
                      .schemes = roster_of_built_in(conf->schemes),
                      .solutions[WPT_TDMA] = &failed,
                      .upper_bound_mw = NAN,
                      .refuted_bound_mw = NAN};
    for (scheme_id scheme = 0; scheme < MAX_SCHEMES; scheme++)
        solved.power_w[scheme] = NAN;
    assert_int_equal(outcome_best(&solved), MAX_SCHEMES);
    text_buffer buffer;
    FILE *stream = text_buffer_open(&buffer);
    failure why;
    assert_true(outcome_print_table(&solved, MAX_SCHEMES, stream, &why));
    assert_true(outcome_print_json(&solved, stream, &why));
    char *text = text_buffer_close(&buffer);
    assert_holds(text, "NO RESULT");
    assert_holds(text, "\"tdma\": {\"status\": \"failed\", \"min_dc_mw\": null");
    assert_holds(text, "\"upper_bound_mw\": null");
    assert_null(strstr(text, "Proven:"));
    free(text);
    config_free(conf);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_printed_bound_is_never_below_the_bound),
        cmocka_unit_test(test_a_printed_gap_is_never_below_the_gap_and_fits_its_column),
        cmocka_unit_test(test_gaps_skip_failures_and_hide_nothing),
        cmocka_unit_test(test_solve_shows_a_failed_scheme),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
