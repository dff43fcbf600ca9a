#include "sim/input/text/text.h"
#include "sim/util/memory.h"
#include "tests/support/check.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

static void expect_lines(const void *bytes, size_t size, const char *first, const char *second)
{
    text_lines text;
    failure why;
    assert_true(text_decode("file", bytes, size, &text, &why));
    assert_int_equal(text.count, 2);
    assert_string_equal(text.lines[0], first);
    assert_string_equal(text.lines[1], second);
    text_free(&text);
}

static void expect_decoded(const char *encoding, const char *mark)
{
    char *source = format_text("%sP (\u00b5W)\r\n-1.5 \u20ac\r\n", mark), *in = source;
    char encoded[128], *out = encoded;
    size_t in_left = strlen(source), out_left = sizeof encoded;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &in, &in_left, &out, &out_left), 0);
    iconv_close(converter);
    expect_lines(encoded, sizeof encoded - out_left, "P (\u00b5W)", "-1.5 \u20ac");
    free(source);
}

TEST(test_every_encoding_gives_the_same_text)
{
    static const char *const UNICODE[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    for (size_t i = 0; i < COUNT_OF(UNICODE); i++) {
        expect_decoded(UNICODE[i], "");
        expect_decoded(UNICODE[i], "\ufeff");
    }
    expect_decoded("WINDOWS-1252", "");
}

TEST(test_every_line_ending_ends_one_line)
{
    static const char *const FILES[] = {"a\nb", "a\r\nb\r\n", "a\rb\r", "a\r\r\nb\r\r\n",
                                        "a\nb\n\x1a"};
    for (size_t i = 0; i < COUNT_OF(FILES); i++)
        expect_lines(FILES[i], strlen(FILES[i]), "a", "b");
}

TEST(test_typographic_signs_become_ascii_but_a_dash_in_a_name_stays)
{
    static const char FILE_TEXT[] = "\u22121\u00a0\u20132\u200b \uff13\n\u201ca\u2013b\u201d";
    expect_lines(FILE_TEXT, strlen(FILE_TEXT), "-1 -2 3", "\"a\u2013b\"");
}

TEST(test_what_is_not_text_is_refused_by_name)
{
    text_lines text;
    failure why;
    assert_false(text_decode("file", "1,2\n3,4\n5\0,6", 12, &text, &why));
    assert_string_equal(why.message, "file: not a text file: line 3 holds binary data");
    assert_false(text_read("tests", &text, &why));
    assert_string_equal(why.message, "tests: is a folder, not a file");
    assert_false(text_read("/dev/zero", &text, &why));
    assert_int_equal(why.status, EXIT_BAD_INPUT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_encoding_gives_the_same_text),
        cmocka_unit_test(test_every_line_ending_ends_one_line),
        cmocka_unit_test(test_typographic_signs_become_ascii_but_a_dash_in_a_name_stays),
        cmocka_unit_test(test_what_is_not_text_is_refused_by_name)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
