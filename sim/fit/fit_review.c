#include "sim/fit/fit_review.h"

#include "sim/util/memory.h"
#include "solvers/wptsim.h"

#include <math.h>

enum { MOST_RANGES = 4 };

/* Below this share of qmax at the last point, the table says little of the saturation. */
static const double NEAR_SATURATION = 0.5;
/* A point is missed if the two outputs differ by this factor, and their efficiencies by this share
 * of the table's best: next to nothing is no miss of nothing. */
static const double BAD_FACTOR = 1.5, NOTICEABLE_SHARE = 0.05;

static double dbm(double power_mw)
{
    return 10 * log10(power_mw);
}

static double peak_efficiency(const rectifier_table *measured)
{
    double peak = 0;
    for (size_t i = 0; i < measured->points; i++)
        if (measured->rf_mw[i] > 0)
            peak = fmax(peak, measured->dc_mw[i] / measured->rf_mw[i]);
    return peak;
}

/* The difference of the efficiencies at a point that is missed, and otherwise 0. */
static double miss_at(const rectifier_table *measured, const sigmoid *curve, size_t i, double peak)
{
    if (i >= measured->points || measured->rf_mw[i] == 0)
        return 0;
    const double fitted_mw = sigmoid_dc_mw(curve, measured->rf_mw[i]), dc_mw = measured->dc_mw[i];
    const double miss = fabs(fitted_mw - dc_mw) / measured->rf_mw[i];
    const bool bad = fmax(fitted_mw, dc_mw) > BAD_FACTOR * fmin(fitted_mw, dc_mw);
    return bad && miss > NOTICEABLE_SHARE * peak ? miss : 0;
}

static void suggest_table(note *review, const char *path, const rectifier_options *options)
{
    const char *const keys[][2] = {{"file", path},
                                   {"rf_column", options->rf_column},
                                   {"rf_unit", options->rf_unit},
                                   {"dc_column", options->dc_column},
                                   {"dc_unit", options->dc_unit},
                                   {"where", options->where},
                                   {"curve", options->curve}};
    note_add(review, "If your receivers get such powers, use the table itself:\n"
                     "  [harvester]\n  model = table\n");
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i][1] && *keys[i][1])
            note_add(review, "  %s = %s\n", keys[i][0], keys[i][1]);
}

note fit_review(const rectifier_table *measured, const sigmoid_fit *fit, const char *path,
                const rectifier_options *options)
{
    const double *rf_mw = measured->rf_mw, peak = peak_efficiency(measured);
    note review = {0}, ranges = {0};
    if (fit->share_of_qmax < NEAR_SATURATION)
        note_add(
            &review,
            "warning: the table ends at %.2g%% of qmax, so the curve is a guess above %.4g mW\n",
            100 * fit->share_of_qmax, rf_mw[measured->points - 1]);
    size_t worst = 0, count = 0;
    for (size_t i = 0, first = 0; i < measured->points; i++) {
        const double miss = miss_at(measured, &fit->curve, i, peak);
        worst = miss > miss_at(measured, &fit->curve, worst, peak) ? i : worst;
        first = miss > 0 ? first : i + 1;
        if (miss == 0 || miss_at(measured, &fit->curve, i + 1, peak) > 0 || ++count > MOST_RANGES)
            continue;
        if (rf_mw[first] == rf_mw[i])
            note_list(&ranges, "at %.3g dBm (%.3g mW)", dbm(rf_mw[i]), rf_mw[i]);
        else
            note_list(&ranges, "from %.3g to %.3g dBm (%.3g to %.3g mW)", dbm(rf_mw[first]),
                      dbm(rf_mw[i]), rf_mw[first], rf_mw[i]);
    }
    if (count == 0)
        return review;
    note_add(&review,
             "warning: the sigmoid misses the table by more than a factor of %g %s%s.\n"
             "At %.3g dBm its efficiency is %.3g%%, and the table's %.3g%%. ",
             BAD_FACTOR, ranges.text, count > MOST_RANGES ? ", and above" : "", dbm(rf_mw[worst]),
             100 * sigmoid_dc_mw(&fit->curve, rf_mw[worst]) / rf_mw[worst],
             100 * measured->dc_mw[worst] / rf_mw[worst]);
    suggest_table(&review, path, options);
    return review;
}

note review_interpolation(const rectifier_table *measured)
{
    static const double NOTABLE_SHARE = 0.05; /* of the table's largest output */
    const double *rf_mw = measured->rf_mw, *dc_mw = measured->dc_mw;
    const wpt_harvester_spec spec = {"table", {0}, measured->points, rf_mw, dc_mw};
    wpt_harvester *cubic = wpt_harvester_create(&spec, NULL);
    double widest_mw = NOTABLE_SHARE * dc_mw[measured->points - 1];
    note hint = {0};
    for (size_t i = 0; cubic && i < 4 * measured->points; i++) {
        const size_t end = i / 4;
        const double part = (double)(i % 4) / 4;
        const double at_mw = part * rf_mw[end] + (end ? (1 - part) * rf_mw[end - 1] : 0);
        const double line_mw = part * dc_mw[end] + (end ? (1 - part) * dc_mw[end - 1] : 0);
        const double curve_mw = wpt_harvester_dc_mw(cubic, at_mw);
        if (fabs(curve_mw - line_mw) <= widest_mw)
            continue;
        widest_mw = fabs(curve_mw - line_mw);
        *hint.text = '\0';
        note_add(&hint,
                 "note: the table has few points. At %.3g mW its cubic curve gives %.3g mW, and "
                 "harvester.interpolation = linear would give %.3g mW\n",
                 at_mw, curve_mw, line_mw);
    }
    wpt_harvester_destroy(cubic);
    return hint;
}
