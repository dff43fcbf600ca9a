#include "sim/input/channels/channel_file.h"
#include "sim/util/memory.h"
#include "tests/support/check.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static const channel_file_options DEFAULTS = {0};
static const char CLEAN[] = "0.01+0.02i,-0.03-0.04i\n0.05,-0.06i\n";

static channel_file *open_text(const char *text, const channel_file_options *options, failure *why)
{
    const int descriptor = memfd_create("channels", 0);
    assert_int_equal(write(descriptor, text, strlen(text)), strlen(text));
    char *path = format_text("/dev/fd/%d", descriptor);
    channel_file *file = channel_file_open(path, options, why);
    free(path);
    close(descriptor);
    return file;
}

static channel_file *open_good(const char *text, const channel_file_options *options)
{
    failure why;
    channel_file *file = open_text(text, options, &why);
    if (!file)
        fail_msg("%s\nwas refused: %s", text, why.message);
    return file;
}

/* The last realization is CLEAN's. */
static void expect_clean(const char *text, const channel_file_options *options, size_t realizations)
{
    const wpt_complex wanted[] = {0.01 + 0.02 * I, -0.03 - 0.04 * I, 0.05, -0.06 * I};
    channel_file *file = open_good(text, options);
    const channel_file_info *info = channel_file_describe(file);
    if (info->realizations != realizations || info->receivers != 2 || info->antennas != 2)
        fail_msg("%s\nwas read as %s", text, info->report);
    wpt_complex found[COUNT_OF(wanted)];
    channel_file_read(file, realizations - 1, found);
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        assert_at_most(cabs(found[i] - wanted[i]), 1e-17);
    channel_file_close(file);
}

static void expect_refused(const char *text, const channel_file_options *options, const char *cause)
{
    failure why;
    if (open_text(text, options, &why))
        fail_msg("%s\nwas accepted", text);
    if (why.status != EXIT_BAD_INPUT || !strstr(why.message, cause))
        fail_msg("no '%s' in: %s", cause, why.message);
}

static void expect_report(const char *text, const char *part, bool present)
{
    channel_file *file = open_good(text, &DEFAULTS);
    const char *report = channel_file_describe(file)->report;
    if ((strstr(report, part) != NULL) != present)
        fail_msg("'%s' should%s be in: %s", part, present ? "" : " not", report);
    channel_file_close(file);
}

TEST(test_files_as_people_save_them_give_the_clean_values)
{
    static const char *const FILES[] = {
        CLEAN,
        " (1e-02+2e-02j)  (-3e-02-4e-02j)\n (5e-02+0e+00j)  (0e+00+-6e-02j)\n",
        "0.01 + 0.02i  -0.03 - 0.04i\n0.05 + 0.00i   0.00 - 0.06i\n",
        "0.01 + 0.02im\t-0.03 - 0.04im\n0.05 + 0.0im\t0.0 - 0.06im\n",
        "1E-2+2E-2I;-3E-2-4E-2J;\n5E-2;-6E-2*I;\n",
        "(0.01,0.02) (-0.03,-0.04)\n(0.05,0) (0,-0.06)\n",
        "0,01+0,02i;-0,03-0,04i\n0,05;-0,06i\n",
        "0,01+0,02i\t-0,03-0,04i\n0,05\t-0,06i\n",
        "\"0,01+0,02i\",\"-0,03-0,04i\"\n\"0,05\",\"-0,06i\"\n",
        "\ufeff0.01+0.02i,\u22120.03\u22120.04i\r\n\r\n0.05,\u22120.06i\r\n,\r\n",
        "# made by hand\n  0.01+0.02i, -0.03-0.04i  # near\n\t0.05, -0.06i ; far\n% end\n",
        "Channels of 2 receivers, 868 MHz\n\nant1,ant2\n0.01+0.02i,-0.03-0.04i\n0.05,-0.06i\n",
        ",0,1\n0,(0.01+0.02j),(-0.03-0.04j)\n1,(0.05+0j),-0.06j\n",
        "rx,\"left\nantenna\",right\nnear,0.01+0.02i,-0.03-0.04i\nfar,0.05,-0.06i\n",
        ",a,b\n7,(0.01+0.02j),(-0.03-0.04j)\n3,(0.05+0j),-0.06j\n",
        ",a,b\n0.0,0.01+0.02i,-0.03-0.04i\n1.0,0.05,-0.06i\n",
        "id,h1,h2\n101,0.01+0.02i,-0.03-0.04i\n205,0.05,-0.06i\n",
        "# real, imag\n0.01+0.02i,-0.03-0.04i\n0.05,-0.06i\n",
        "k,h1,h2\n1,0.01+0.02i,-0.03-0.04i\n2,0.05,-0.06i\n",
        "0.01+0.02i -0.03-0.04i;\n0.05+0i -0.06i;\n",
        "0.01+0.02i,-0.03-0.04i,checked twice\n0.05,-0.06i\n",
        "| a | b |\n|---|---|\n| 0.01+0.02i | -0.03-0.04i |\n| 0.05 | -0.06i |\n",
        "h1,h2,note\n0.01+0.02i,-0.03-0.04i,\n0.05,-0.06i,\n",
        "```csv\n0.01+0.02i,-0.03-0.04i\n0.05,-0.06i\n```\n",
    };
    for (size_t i = 0; i < COUNT_OF(FILES); i++)
        expect_clean(FILES[i], &DEFAULTS, 1);
}

TEST(test_mistakes_and_ambiguities_are_refused_with_their_cause)
{
    static const char *const CASES[][2] = {
        {"", "empty"},
        {"a,b\n", "no numbers"},
        {"1i,2i\n3i\n", "line 2 has 1 column, but line 1 has 2"},
        {"1i,2i\n,3i\n", "line 2, column 1 is empty"},
        {"0.1+0.2x,2i\n3i,4i\n", "line 1, column 1: '0.1+0.2x'"},
        {"1i,nan\n3i,4i\n", "line 1, column 2: 'nan' is not finite"},
        {"#DIV/0!,2i\n3i,4i\n", "'#DIV/0!'"},
        {"0.1,(0.2)\n0.3,0.4\n", "'(0.2)'"},
        {"1e200i,2i\n", "too large"},
        {"0.1 -0.2i\n0.3 +0.4i\n", "one entry or two"},
        {"0,1;0.2\n", "one decimal mark"},
        {"1,234\t2,345\n", "decimals or thousands"},
        {"0,01\n0,02\n", "'0,01' may be one number or two"},
        {"NA,NA\n1i,2i\n", "line 1, column 1: 'NA'"},
        {"Site 3\n1i 2i\n", "if the line is a title"},
        {"h,phase (rad)\n0.1i,0.2\n", "or a phase"},
        {"k,h\na,0.01i\nb,0.02\nTotal,0.02+0.01i\n", "may sum up"},
        {"H = 1.0e-03 *\n0.1 0.3 0.2 0.4\n", "line 1 holds a common factor"},
        {"H =\n\n  1.0e-03 *\n\n0.1 0.3\n", "line 3 holds a common factor"},
        {"0,1\n0.01i,0.02\n", "column numbers"},
        {"2 2\n0.01i 0.02\n0.03 0.04\n", "column numbers or sizes"},
        {"0,0.01i\n1,0.02\n", "column 1 looks like row numbers"},
        {"(0e0+0j) 0.01j\n(1e0+0j) 0.02j\n(2e0+0j) 0.03j\n", "column 1 looks like row numbers"},
        {"k,h\n1,0.01i\n", "column 1 ('k') is tens of dB"},
        {"0,0.01i\n0,0.02\n1,0.03\n1,0.04\n", "column 1 looks like row numbers"},
        {"h,metres\n0.01i,4\n0.02,4\n",
         "column 2 ('metres') looks like row numbers or other labels"},
        {"h1,h2,h3\n0.01+0.01j,0.01j,\n0.02j,0.01,\n", "column 3 ('h3') holds no numbers"},
        {"h1,h2,h3\n,0.01,0.02\n,0.02,0.01\n", "column 1 ('h1') holds no numbers"},
        {"h1,h2,h3\nNA,0.01i,0.02\nNA,0.02,0.01i\n", "column 1 ('h1') holds no numbers"},
        {"h1,h2,h3\n0.01,0.02,\n0.02,0.01,\n", "column 3 ('h3') holds no numbers"},
        {"500;1\n# c\n1.000;1\n", "line 3: a point before three digits"},
        {"0,1,2\n1i,2i,3i\n4i,5i,6i\n", "column numbers"},
        {"1,1i\n2,2i\n3,3i\n", "row numbers"},
        {"1i,2i\n3i,4i\n\n5i,6i\n7i,8i\n", "2 blocks of 2"},
        {"# Created by Octave 7\n# name: H\n(1,2) (3,4)\n", "save -v7"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        expect_refused(CASES[i][0], &DEFAULTS, CASES[i][1]);
    expect_refused(CLEAN, &(channel_file_options){.axes = "antenna, user"}, "each once");
    expect_refused(CLEAN, &(channel_file_options){.variable = "H"}, "no variables");
}

TEST(test_options_transpose_and_cut)
{
    expect_clean("0.01+0.02i,0.05\n-0.03-0.04i,-0.06i\n",
                 &(channel_file_options){.axes = "Antennas, Receivers"}, 1);
    channel_file_options many = {.axes = "realization, receiver, antenna"};
    expect_clean("1i,2i\n3i,4i\n\n0.01+0.02i,-0.03-0.04i\n0.05,-0.06i\n", &many, 2);
    many.receivers = 2;
    expect_clean("1i,2i\n3i,4i\n0.01+0.02i,-0.03-0.04i\n0.05,-0.06i\n", &many, 2);
    expect_refused("1i,2i\n3i,4i\n5i,6i\n", &many, "3 rows");
}

TEST(test_too_many_antennas_or_receivers_are_refused)
{
    char row[3 * (WPT_MAX_ANTENNAS + 1) + 1] = "", column[3 * (WPT_MAX_RECEIVERS + 1) + 1] = "";
    for (size_t i = 0; i + 1 < sizeof row; i++)
        row[i] = "1i "[i % 3];
    for (size_t i = 0; i + 1 < sizeof column; i++)
        column[i] = "1i\n"[i % 3];
    expect_refused(row, &DEFAULTS, "513 antennas, and the limit is 512");
    expect_refused(column, &DEFAULTS, "513 rows, and the limit is 512 receivers");
}

TEST(test_the_report_says_what_was_read_and_warns)
{
    /* The squares sum to 0.0091, over four entries. */
    expect_report(CLEAN, "1 realization, 2 receivers, 2 antennas, mean gain -26.4 dB", true);
    expect_report(CLEAN, "warning", false);
    expect_report("0.01,0.01,0,0\n0,0,0.01,0.01\n", "warning", false);
    expect_report("1i,1i\n1i,-1i\n", "looks normalized", true);
    expect_report("0.1i,0.1\n0,0\n", "receiver 2 (counting from 1) has a zero channel", true);
    expect_report("0.1i,0.1,0.1\n", "assumed to be receiver, antenna; state their order", true);
    expect_report("0.1i\n", "assumed", false);
    expect_report("rx,tx,h\n0,0,0.1i\n0,1,0.1\n1,0,0.2\n1,1,0.1\n", "assumed", false);
    expect_report("0.5,0.5i,-0.5,0.5\n", "looks normalized", true);
    expect_report("0,1\n1,0\n", "2 receivers, 2 antennas", true);
    expect_report("-35.2,-40.1\n-33,-38.2\n", "look like decibels", true);
    expect_report("-35.2,-40.1\n-33,-38.2\n", "normalized", false);
    expect_report(",a,b\n0,0.01i,0.02\n", "1 receiver, 2 antennas", true);
    expect_report("1,0\n0,0.01\n", "2 receivers, 2 antennas", true);
    expect_report("1,0.6+0.8i\n1,-1\n1,1i\n", "3 receivers, 2 antennas", true);
    expect_report("0.1,0.2\n0.1,0.3\n0.2,0.1\n", "every entry is real", true);
}

static uint64_t fingerprint_of(const char *text)
{
    channel_file *file = open_good(text, &DEFAULTS);
    const uint64_t fingerprint = channel_file_describe(file)->fingerprint;
    channel_file_close(file);
    return fingerprint;
}

TEST(test_the_fingerprint_follows_the_values_and_the_shape)
{
    /* FNV-1a of the little-endian words 1, 1, 2 and the doubles 0.5, 0, 0, -0.25. */
    assert_int_equal(fingerprint_of("0.5,-0.25i"), UINT64_C(0xEA5B0A631F509F37));
    assert_int_equal(fingerprint_of("5e-1-0j; -0-0.25j"), fingerprint_of("0.5,-0.25i"));
    assert_int_not_equal(fingerprint_of("0.5\n-0.25i"), fingerprint_of("0.5,-0.25i"));
    assert_int_not_equal(fingerprint_of("0.5,0.25i"), fingerprint_of("0.5,-0.25i"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_files_as_people_save_them_give_the_clean_values),
        cmocka_unit_test(test_mistakes_and_ambiguities_are_refused_with_their_cause),
        cmocka_unit_test(test_options_transpose_and_cut),
        cmocka_unit_test(test_too_many_antennas_or_receivers_are_refused),
        cmocka_unit_test(test_the_report_says_what_was_read_and_warns),
        cmocka_unit_test(test_the_fingerprint_follows_the_values_and_the_shape)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
