#include "sim/input/positions.h"
#include "sim/util/memory.h"
#include "tests/support/check.h"

#include <string.h>

static bool parse(const char *file, position_list *positions, failure *why)
{
    text_lines text;
    assert_true(text_decode("places", file, strlen(file), &text, why));
    const bool done = positions_parse("places", &text, positions, why);
    text_free(&text);
    return done;
}

static void expect_places(const char *file, double z_m)
{
    const double wanted_m[2][3] = {{1.5, -2, z_m}, {4, 0.25, 0}};
    position_list positions;
    failure why;
    if (!parse(file, &positions, &why))
        fail_msg("%s\nwas refused: %s", file, why.message);
    assert_int_equal(positions.count, 2);
    for (size_t i = 0; i < 6; i++)
        assert_within(positions.at_m[i / 3][i % 3], wanted_m[i / 3][i % 3], 1e-15);
    positions_free(&positions);
}

TEST(test_positions_come_out_in_metres)
{
    static const char *const FILES[] = {
        "1.5,-2,3\n4,0.25,0\n",
        "x;y;z\r\n1,5;\u22122;3\r\n4;0,25;0\r\n",
        "# x (cm) y (cm) z (mm)\n150 -200 3000\n400 25 0\n",
        "Room 2\nid,height_m,Y [m],X [m],note\n1,3,-2,1.5,door\n2,0,0.25,4\n",
        ",x,y,z\n0,1.5,-2,3\n1,4,0.25,0\n",
        "x,y,z\ncm,cm,m\n150,-200,3\n400,25,0\n",
        "x,y,z,t\ncm,cm,m,seconds\n150,-200,3,0\n400,25,0,1\n",
        "ue_x,ue_y,ue_z\n1.5,-2,3\n4,0.25,0\n",
        "x (cm),y (cm),z (m)\ncm,cm,m\n150,-200,3\n400,25,0\n",
        "# y x z\n# measured on Monday\n-2 1.5 3\n0.25 4 0\n",
        "# a grid of 25 cm\n  x / cm   y / cm   z / m\n=====\n150 -200 3\n400 25 0\n",
        "150 cm -2 m 3\n4 250 mm 0\n",
        "150 cm,-2 m,3\n4,250 mm,0\n",
    };
    for (size_t i = 0; i < COUNT_OF(FILES); i++)
        expect_places(FILES[i], 3);
    expect_places("1.5 -2\n4 0.25\n", 0);
    expect_places("name,x in cm,y in cm\na,150,-200\nb,400,25\n", 0);
}

TEST(test_doubtful_positions_are_refused_with_their_line)
{
    static const char *const CASES[][2] = {
        {"1,2.5,3\n2,1.5,4\n3,0.5,1\n", "line 1: column 1 may be x or may number the rows"},
        {"1,2,3,4\n", "line 1 has 4 columns"},
        {"range,angle\n4,30\n", "line 1 does not say which columns are x and y"},
        {"# all in cm\n150,200\n", "line 1 does not say"},
        {"# units: mm\nx,y\n1500,200\n", "line 1 does not say which columns have its unit"},
        {"0,1,2\n1.9,-0.5,0.3\n", "line 1 looks like column numbers"},
        {"0,1\n4,2\n", "line 1 looks like column numbers"},
        {",0,1\n0,1.9,-0.5\n1,2,1\n", "line 1 does not say"},
        {"x (m),y (m)\ncm,cm\n1,2\n", "the unit of 'x (m)'"},
        {"ft_x,ft_y\n1,2\n", "the unit of 'ft_x'"},
        {"x (ft),y (ft)\n1,2\n", "the unit of 'x (ft)'"},
        {"x (in),y (in)\n1,2\n", "the unit of 'x (in)'"},
        {"x ($\\mu$m),y\n1,2\n", "the unit of 'x ($"},
        {"x (cm),y\n1,2\n", "'y' has no unit"},
        {"x,y,alt\n1,2,3\n", "'alt' may or may not be z"},
        {"tx_x,tx_y,rx_x,rx_y\n1,2,3,4\n", "both 'tx_x' and 'rx_x'"},
        {"id,x,y\na,1,2\nb,3,4\nTotal,4,6\n", "line 4: 'Total' may sum up"},
        {"4,2\n3,4,5\n", "line 2 has 3 columns"},
        {"4,2,1\n3,4\n", "line 2, column 3"},
        {"4,2\n3,nan\n", "places: line 2, column 2"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        position_list positions;
        failure why;
        if (parse(CASES[i][0], &positions, &why))
            fail_msg("%s\nwas accepted", CASES[i][0]);
        if (why.status != EXIT_BAD_INPUT || !strstr(why.message, CASES[i][1]))
            fail_msg("no '%s' in: %s", CASES[i][1], why.message);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_positions_come_out_in_metres),
        cmocka_unit_test(test_doubtful_positions_are_refused_with_their_line)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
