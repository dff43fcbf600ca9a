#include "sim/claims/findings.h"

#include "sim/summary/number.h"
#include "sim/util/memory.h"

typedef struct claim claim;
struct claim {
    const char *text;
    void (*measure)(const evidence *known, const claim *stated, finding *judged);
    size_t measured;
    range gain_pct;
    range antennas; /* with the next, the points of which it speaks */
    range power_dbm;
};

static bool speaks_of(const claim *stated, const letter_point *at)
{
    return judge(at->antennas, 0, stated->antennas) == HOLDS &&
           judge(at->power_dbm, 0, stated->power_dbm) == HOLDS;
}

static verdict judge_gain(const paired_gain *gain, const claim *stated)
{
    return judge(gain_pct(gain), gain_ci95_pct(gain), stated->gain_pct);
}

/* Leaves `what` to the caller. */
static check *add_gain(finding *judged, const claim *stated, const paired_gain *gain)
{
    check *row = &judged->checks[judged->check_count++];
    const range claimed = stated->gain_pct;
    row->ruling = judge_gain(gain, stated);
    if (row->ruling != NOT_MEASURED)
        snprintf(row->measured, sizeof row->measured, "%s%%%s%s", show_gain(gain_pct(gain)).text,
                 gain->base.count > 1 ? " +- " : "",
                 gain->base.count > 1 ? show_points(gain_ci95_pct(gain)).text : "");
    if (isinf(claimed.most))
        snprintf(row->claimed, sizeof row->claimed, "above %g%%", claimed.least);
    else
        snprintf(row->claimed, sizeof row->claimed, "%g to %g%%", claimed.least, claimed.most);
    return row;
}

static void measure_example(const evidence *known, const claim *stated, finding *judged)
{
    (void)stated;
    static const double PRINTED_MW[] = {[WPT_TDMA] = 0.9833, [WPT_MULTI_BEAM] = 0.9127};
    for (wpt_scheme scheme = WPT_TDMA; scheme <= WPT_MULTI_BEAM; scheme++) {
        const double value_mw = known->example_mw[scheme], printed_mw = PRINTED_MW[scheme];
        check *row = &judged->checks[judged->check_count++];
        snprintf(row->what, sizeof row->what, "%s", wpt_describe_scheme(scheme)->name);
        snprintf(row->measured, sizeof row->measured, "%s mW", show_power(value_mw).text);
        snprintf(row->claimed, sizeof row->claimed, "%s mW", show_power(printed_mw).text);
        row->ruling = judge(value_mw, 0, (range){printed_mw - 5e-5, printed_mw + 5e-5});
    }
}

/* A check for each of the three other schemes, at the point with the worst verdict, and among
 * those with the least gain. */
static void measure_worst_point(const evidence *known, const claim *stated, finding *judged)
{
    for (wpt_scheme other = WPT_ISOTROPIC; other <= WPT_MULTI_BEAM; other++) {
        const letter_point *worst = known->points;
        paired_gain least = evidence_gain(worst, stated->measured, worst, other);
        for (size_t p = 1; p < LETTER_POINT_COUNT; p++) {
            const letter_point *at = &known->points[p];
            const paired_gain gain = evidence_gain(at, stated->measured, at, other);
            const verdict here = judge_gain(&gain, stated), so_far = judge_gain(&least, stated);
            if (here < so_far || (here == so_far && gain_pct(&gain) < gain_pct(&least))) {
                worst = at;
                least = gain;
            }
        }
        check *row = add_gain(judged, stated, &least);
        snprintf(row->what, sizeof row->what, "gain over %s at M = %d, %d dBm",
                 wpt_describe_scheme(other)->name, worst->antennas, worst->power_dbm);
    }
}

static void measure_each_point(const evidence *known, const claim *stated, finding *judged)
{
    for (const letter_point *at = known->points; at < known->points + LETTER_POINT_COUNT; at++) {
        if (!speaks_of(stated, at))
            continue;
        const paired_gain gain = evidence_gain(at, stated->measured, at, WPT_MULTI_BEAM);
        check *row = add_gain(judged, stated, &gain);
        snprintf(row->what, sizeof row->what, "gain at M = %d, %d dBm", at->antennas,
                 at->power_dbm);
    }
}

static void measure_change(const evidence *known, const claim *stated, finding *judged)
{
    const letter_point *fewest = known->points, *most = &known->points[LETTER_POINT_COUNT - 1];
    const paired_gain gain = evidence_gain(most, stated->measured, fewest, stated->measured);
    check *row = add_gain(judged, stated, &gain);
    const double before_mw = gain.base.count ? gain.base.mean : NAN;
    snprintf(row->what, sizeof row->what, "M = %d to %d: from %s to %s mW", fewest->antennas,
             most->antennas, show_power(before_mw).text,
             show_power(before_mw + gain.excess.mean).text);
}

enum { GAIN_AT_38_DBM = 3 };

/* clang-format off */
static const claim CLAIMS[] = {
    {"Example 1: TDMA beats multi-beam", .measure = measure_example},
    {"Time-division is never below the others",
     measure_worst_point, WPT_TIME_DIVISION, .gain_pct = {-EQUAL_PCT, INFINITY}},
    {"Nor is Algorithm 1 alone",
     measure_worst_point, ALGORITHM_1_ALONE, .gain_pct = {-EQUAL_PCT, INFINITY}},
    [GAIN_AT_38_DBM] = {"It beats multi-beam by about 7% at 38 dBm",
     measure_each_point, WPT_TIME_DIVISION, {7 - EQUAL_PCT, 7 + EQUAL_PCT}, {4, 4}, {38, 38}},
    {"It equals multi-beam from 42 dBm up",
     measure_each_point, WPT_TIME_DIVISION, {-EQUAL_PCT, EQUAL_PCT}, {4, 4}, {42, 46}},
    {"It beats multi-beam for 2 <= M <= 6",
     measure_each_point, WPT_TIME_DIVISION, {EQUAL_PCT, INFINITY}, {2, 6}, {40, 40}},
    {"It equals multi-beam for larger M",
     measure_each_point, WPT_TIME_DIVISION, {-EQUAL_PCT, EQUAL_PCT}, {8, 10}, {40, 40}},
    {"Isotropic hardly changes with M",
     measure_change, WPT_ISOTROPIC, .gain_pct = {-UNCHANGED_PCT, UNCHANGED_PCT}},
    {"Nor does its mean over the receivers",
     measure_change, ISOTROPIC_RECEIVER_MEAN, .gain_pct = {-UNCHANGED_PCT, UNCHANGED_PCT}},
};
/* clang-format on */

bool findings_at(const evidence *known, size_t index, finding *judged)
{
    if (index >= COUNT_OF(CLAIMS))
        return false;
    *judged = (finding){.claim = CLAIMS[index].text, .ruling = HOLDS};
    CLAIMS[index].measure(known, &CLAIMS[index], judged);
    for (size_t i = 0; i < judged->check_count; i++)
        if (judged->checks[i].ruling < judged->ruling)
            judged->ruling = judged->checks[i].ruling;
    return true;
}

single_draws findings_single_draws(const evidence *known)
{
    const claim *stated = &CLAIMS[GAIN_AT_38_DBM];
    const letter_point *at = known->points;
    while (!speaks_of(stated, at))
        at++;
    double *const *values_mw = at->drawn.values_mw;
    moments gains = {0};
    size_t reaching = 0;
    for (size_t i = 0; i < at->drawn.count; i++) {
        const double gain =
            100 * (values_mw[stated->measured][i] / values_mw[WPT_MULTI_BEAM][i] - 1);
        if (isfinite(gain)) {
            moments_add(&gains, gain);
            reaching += gain >= stated->gain_pct.least;
        }
    }
    return (single_draws){gains.count, reaching, sqrt(gains.squares / ((double)gains.count - 1))};
}
