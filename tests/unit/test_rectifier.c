#include "sim/fit/monotone_fit.h"
#include "sim/input/rectifier/rectifier.h"
#include "sim/util/memory.h"
#include "tests/support/check.h"

#include <string.h>

static const char TWO_CURVES[] = "f_mhz,level_dbm,efficiency,load\n"
                                 "868.0,-10,10,50\n868.0,0,50,51\n868.0,10,40,52\n"
                                 "915.0,-10,5,53\n915.0,0,30,54\n915.0,10,20,55\n";

static bool parse(const char *file, rectifier_options options, rectifier_table *measured,
                  failure *why)
{
    text_lines text;
    assert_true(text_decode("table", file, strlen(file), &text, why));
    const bool done = rectifier_parse("table", &text, &options, measured, why);
    text_free(&text);
    return done;
}

static rectifier_table parse_good(const char *file, rectifier_options options)
{
    rectifier_table measured;
    failure why;
    if (!parse(file, options, &measured, &why))
        fail_msg("%s\nwas refused: %s", file, why.message);
    return measured;
}

/* 0.1, 1 and 10 mW in; 10, 50 and 40% of it out. */
static void expect_clean(const char *file, rectifier_options options)
{
    static const double RF_MW[] = {0.1, 1, 10}, DC_MW[] = {0.01, 0.5, 4};
    rectifier_table measured = parse_good(file, options);
    if (measured.points != COUNT_OF(RF_MW) || fabs(measured.dc_mw[2] - DC_MW[2]) > 1e-9)
        fail_msg("%s\nwas read as %s", file, measured.report);
    for (size_t i = 0; i < COUNT_OF(RF_MW); i++) {
        assert_close(measured.rf_mw[i], RF_MW[i], 1e-12);
        assert_close(measured.dc_mw[i], DC_MW[i], 1e-12);
    }
    rectifier_free(&measured);
}

static void expect_refused(const char *file, rectifier_options options, const char *cause)
{
    rectifier_table measured;
    failure why;
    if (parse(file, options, &measured, &why))
        fail_msg("%s\nwas accepted", file);
    if (why.status != EXIT_BAD_INPUT || !strstr(why.message, cause))
        fail_msg("no '%s' in: %s", cause, why.message);
}

TEST(test_a_header_or_the_cells_give_columns_and_units)
{
    static const char *const FILES[] = {
        "rf_mw,dc_mw\n0.1,0.01\n1,0.5\n10,4\n",
        "Pin (dBm),Efficiency (%)\n10,40\n0,50\n-10,10\n",
        "PIN [DBM]\tPCE [RATIO]\r\n\u221210\t0,1\r\n\r\n0\t0,5\r\n10\t0,4\r\n",
        "Rectifier, 868 MHz\n\nOutput (\u00b5W);Input (W)\n10;0,0001\n500;0,001\n4000;0,01\n",
        "Input,Voltage,Output\n[dBW],[V],[nW]\n-40,1,1e4\n-30,2,5e5\n-20,3,4e6\n",
        "# Pin (dBm)  eta (%)\n  -10  10  # weak\n  0  50\n  10  40\n",
        "\"In\n(mW)\",\"Out\n(mW)\",note\n0.1,0.01,\"a, b\"\n1,0.5,2\" coil\n10,4,3\" coil\n",
        "name,rf_mw,dc_mw\n\"a,0.1,0.01\n\"b,1,0.5\nc (,10,4\n",
        "P (dBm),Efficiency w/o load\n-10,10\n0,50\n10,40\n",
        "P (dBm),PCE from 1 W source\n-10,10\n0,50\n10,40\n",
        "rf_mw;dc_mw\n0.1;0.01\n1.000;0.5\n10;4.000\n",
        "Pin (dBm);PCE (%)\n-10;10.000\n0;50.000\n10;40.000\n",
        "Pin (dBm),Vout^2/RL (mW)\n-10,0.01\n0,0.5\n10,4\n",
        "Pin (dBm),V^2/50 (uW)\n-10,10\n0,500\n10,4000\n",
        "   Pin / dBm     Efficiency / %\n--------------\n   -10   10\n   0   50\n   10   40\n",
        "RF_MW,DC_MW\n0.1,0.01\n1,0.5\n10,4\n",
        "-10 dBm 10 uW\n1 mW 0.5 mW\n10 dBm 4 mW\n",
        "-10 dBm,10%\n1 mW,500 uW\n0.01 W,40 %\n",
        "rf_mw,efficiency,dc_mw\n0.1,11,0.01\n1,51,0.5\n5,,\n7,1,n/a\n10,41,4\n",
    };
    for (size_t i = 0; i < COUNT_OF(FILES); i++)
        expect_clean(FILES[i], (rectifier_options){0});
}

TEST(test_options_pick_columns_units_and_rows)
{
    expect_clean("-10, 10\n0, 50\n10, 40\n",
                 (rectifier_options){.rf_unit = "dbm", .dc_unit = "percent"});
    expect_clean("10,7,0.1\n500,8,1\n4000,9,10\n",
                 (rectifier_options){"3", "mW", "1", "uW", NULL, false, NULL});
    expect_clean("Pin (dBm),868,915\n-10,5,10\n0,30,50\n10,20,40\n",
                 (rectifier_options){.dc_column = "915", .dc_unit = "%"});
    expect_clean("pin\tV(dc)*I(Rload)\n-10\t1e-5\n0\t5e-4\n10\t4e-3\n",
                 (rectifier_options){.rf_unit = "dBm", .dc_unit = "W"});
    expect_clean(TWO_CURVES, (rectifier_options){.where = "F_MHz = 868"});
    expect_clean("Pin (mW),Pout (mW)\n0.01,0\n0.1,0.01\n1,0.5\n10,4\n20,3\n",
                 (rectifier_options){.where = "pin>=0.1, pin<20"});
    rectifier_table pooled = parse_good(TWO_CURVES, (rectifier_options){.where = "f_mhz=*"});
    assert_int_equal(pooled.points, 6);
    rectifier_free(&pooled);
}

TEST(test_what_only_the_user_knows_is_asked_for)
{
    static const char *const CASES[][2] = {
        {"-10,10\n0,50\n", "harvester.rf_unit = UNIT for column 1"},
        {"rf_mw,efficiency\n1,0.5\n2,0.6\n", "harvester.dc_unit = UNIT for column efficiency"},
        {"rf_mw,dc (?W)\n1,500\n2,900\n", "dc_unit"},
        {"rf (uW/cm2),dc_mw\n1,0.5\n2,0.9\n", "rf_unit"},
        {"rf_mw,output w/o load\n1,0.5\n", "dc_unit"},
        {"1,2,3\n4,5,6\n", "which column is the RF input"},
        {"rf_mw,out1_mw,out2_mw\n1,0.5,0.4\n", "which column is the DC output"},
        {TWO_CURVES, "2 curves, told apart by column f_mhz: 868.0, 915.0"},
        {"rf_mw,dc_mw\n-10,0.1\n", "line 2, column 1: -10 mW is a negative RF power"},
        {"rf_mw,pce_ratio\n1,50\n", "far above 100%"},
        {"rf_dbm,dc_mw\n900,1\n", "line 2, column 1"},
        {"rf_mw,dc_mw\n1,0.5\n2,O.9\n", "line 3, column 2: 'O.9' is not a number"},
        {"1,5,0,5\n2,1\n", "line 2 has 2 columns, but line 1 has 4"},
        {"0,1\n2.0,30.5\n5.0,40.0\n", "line 1 looks like column numbers"},
        {"Pin (dBm)\tEff (%)\n-20\t85.0 m\n-15\t2.5\n", "line 2, column 2: '85.0 m'"},
        {"Pin(dBm) Eff(%)\n-20 2.5\n-15 85.0 m\n", "line 3, column 2: '85.0 m'"},
        {"Pin (MW),Pout (mW)\n1,0.5\n", "could be megawatts"},
        {"Pin (dBm),Pout/1000 (mW)\n1,0.5\n", "dc_unit"},
        {"1\n2\n", "has 1 column"},
        {"rf_uw;dc_uw\n100;10\n1.000;500\n10.000;4.000\n", "line 3: a point before three digits"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        expect_refused(CASES[i][0], (rectifier_options){0}, CASES[i][1]);
    expect_refused(TWO_CURVES, (rectifier_options){.where = "f=900"}, "values are 868.0, 915.0");
    expect_refused("rf_mw,Vout (V)\n1,2\n", (rectifier_options){.dc_unit = "W"}, "is a voltage");
    expect_refused(TWO_CURVES, (rectifier_options){.where = "868"}, "COLUMN=VALUE");
    expect_refused(TWO_CURVES, (rectifier_options){.rf_column = "5"}, "matches no column");
    expect_refused(TWO_CURVES, (rectifier_options){.rf_unit = "%", .from_flags = true},
                   "--rf-unit % is not one of the units");
}

TEST(test_unlikely_tables_get_warnings)
{
    static const char *const CASES[][2] = {
        {"rf_mw,dc_mw\n1,500\n", "line 2 gives more DC power than RF power"},
        {"rf_mw,eff_pct\n1,0.5\n", "stays under 1%"},
        {"rf_mw,dc_mw\n1,0.5\n2,NaN\n", "skipped 1 row without a value, from line 3"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        rectifier_table measured = parse_good(CASES[i][0], (rectifier_options){0});
        assert_non_null(strstr(measured.report, CASES[i][1]));
        rectifier_free(&measured);
    }
}

TEST(test_repeats_are_averaged_and_dips_levelled_by_weight)
{
    static const double DC_MW[] = {0, 1, 2.75, 2.75, 2.75, 5};
    rectifier_table measured =
        parse_good("rf_mw,dc_mw\n1,-0.1\n2,1\n3,2\n3,4\n4,4\n5,1\n6,5\n", (rectifier_options){0});
    rectifier_make_monotone(&measured);
    assert_int_equal(measured.points, COUNT_OF(DC_MW));
    for (size_t i = 0; i < COUNT_OF(DC_MW); i++) {
        assert_within(measured.rf_mw[i], (double)i + 1, 0);
        assert_within(measured.dc_mw[i], DC_MW[i], 1e-15);
    }
    assert_non_null(strstr(measured.report, "moved 4 points, by at most 1.75 mW"));
    rectifier_free(&measured);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_header_or_the_cells_give_columns_and_units),
        cmocka_unit_test(test_options_pick_columns_units_and_rows),
        cmocka_unit_test(test_what_only_the_user_knows_is_asked_for),
        cmocka_unit_test(test_unlikely_tables_get_warnings),
        cmocka_unit_test(test_repeats_are_averaged_and_dips_levelled_by_weight)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
