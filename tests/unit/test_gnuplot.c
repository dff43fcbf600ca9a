#include "sim/figure/gnuplot.h"
#include "sim/util/memory.h"
#include "sim/util/utf8.h"
#include "tests/support/check.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char FOLDER_PATTERN[] = "/tmp/wptsim-gnuplot-XXXXXX";
static char folder[sizeof FOLDER_PATTERN];

static int enter_folder(void **state __attribute__((unused)))
{
    memcpy(folder, FOLDER_PATTERN, sizeof folder);
    return !mkdtemp(folder) || chdir(folder) || setenv("WPTSIM_PLOTS", folder, 1);
}

/* Fails if the test left any other file behind. */
static void leave_folder(void)
{
    assert_int_equal(unlink("script.gp"), 0);
    assert_int_equal(rmdir(folder), 0);
}

static void write_text(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
}

static void assert_holds_and_remove(const char *path, const char *wanted)
{
    char text[512] = "";
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    assert_true(fread(text, 1, sizeof text - 1, file) > 0);
    fclose(file);
    assert_string_equal(text, wanted);
    assert_int_equal(unlink(path), 0);
}

TEST(test_text_numbers_and_tables_arrive_unchanged)
{
    const char *text = "a_1 'b' \"c\" `echo d` @format \\101 ∞ #;\n2";
    const char *path = "|it's `a` figure.SVG";
    write_text("script.gp", "stats data using 1 nooutput; set print '-'\n"
                            "print sprintf('%s %g %g </svg>', text, number / 2, STATS_sum)\n");
    gnuplot *plot = gnuplot_create();
    gnuplot_set_text(plot, "text", text);
    gnuplot_set_number(plot, "number", 3);
    fputs("1\n2\n4\n", gnuplot_table(plot, "data"));
    failure why;
    assert_true(gnuplot_draw(plot, "script.gp", path, &why));
    char *wanted = format_text("%s 1.5 7 </svg>\n", text);
    assert_holds_and_remove(path, wanted);
    free(wanted);
    gnuplot_destroy(plot);
    leave_folder();
}

TEST(test_text_that_is_not_utf8_is_cleaned)
{
    static const char *const CASES[][2] = {{"Gr\xfc\xdf \xb5W", "Grüß µW"},
                                           {"a\x01\x1b\x85z\n", "a   z\n"},
                                           {"∞ 𝛼 é", "∞ 𝛼 é"},
                                           {"\xe2\x88", "â "},
                                           {"\xc0\xaf", "À¯"},
                                           {"\xed\xa0\xa0", "í\u00a0\u00a0"},
                                           {"\xef\xbf\xbf", "ï¿¿"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        char *clean = utf8_clean(CASES[i][0]);
        assert_string_equal(clean, CASES[i][1]);
        free(clean);
    }
}

TEST(test_a_failure_is_named_and_keeps_the_earlier_figure)
{
    static const char *const CASES[][2] = {{"plot no_such_name\n", "no_such_name"},
                                           {"set print '-'; print '<svg>'\n", "did not finish"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        write_text("script.gp", CASES[i][0]);
        write_text("figure.svg", "earlier");
        gnuplot *plot = gnuplot_create();
        failure why;
        assert_false(gnuplot_draw(plot, "script.gp", "figure.svg", &why));
        assert_int_equal(why.status, EXIT_FAILED);
        assert_non_null(strstr(why.message, CASES[i][1]));
        assert_true(i > 0 || strstr(why.message, "WPTSIM_PLOTS chose that script"));
        assert_holds_and_remove("figure.svg", "earlier");
        gnuplot_destroy(plot);
    }
    leave_folder();
}

TEST(test_an_unknown_format_is_bad_input)
{
    failure why;
    assert_false(gnuplot_check_output("figure.jpg", &why));
    assert_int_equal(why.status, EXIT_BAD_INPUT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(test_text_numbers_and_tables_arrive_unchanged, enter_folder),
        cmocka_unit_test(test_text_that_is_not_utf8_is_cleaned),
        cmocka_unit_test_setup(test_a_failure_is_named_and_keeps_the_earlier_figure, enter_folder),
        cmocka_unit_test(test_an_unknown_format_is_bad_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
