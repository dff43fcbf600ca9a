#include "sim/solve/outcome.h"
#include "sim/summary/number.h"
#include "sim/summary/terms.h"

#include <gsl/gsl_sort_double.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

static void print_remarks(const outcome *found, scheme_id scheme, FILE *stream)
{
    const wpt_solution *solution = found->solutions[scheme];
    if (solution->status == WPT_INACCURATE)
        fputs("  short of the tolerance.", stream);
    if (config_has_demand(found->conf) && isnan(found->power_w[scheme]))
        fprintf(stream, "  unmet: the limit gives %s mW.", show_power(solution->min_dc_mw).text);
    else if (config_has_demand(found->conf) && solution->winner != scheme)
        fprintf(stream, "  %s's schedule.", found->schemes.names[solution->winner]);
    else if (solution->winner != scheme)
        fprintf(stream, "  %s's schedule; alone it reached %s mW%s.",
                found->schemes.names[solution->winner], show_power(solution->own_min_dc_mw).text,
                scene_has_estimates(found->conf) ? " on the estimate" : "");
    if (solution->fallbacks)
        fprintf(stream, "  %" PRIu32 " of %" PRIu32 " steps fell back to CSDP.",
                solution->fallbacks, solution->iterations);
}

/* Under a demand the columns are a power and its saving, and otherwise a value and its gain. */
static const char *gain_title(const outcome *found)
{
    return config_has_demand(found->conf) ? "saving (dB)" : " gain (%)";
}

static int gain_width(const outcome *found)
{
    return (int)strlen(gain_title(found));
}

static double gain_of(const outcome *found, double score)
{
    return config_has_demand(found->conf) ? outcome_saving_db(found, score)
                                          : outcome_gain_pct(found, score);
}

static void print_scheme(const outcome *found, scheme_id scheme, FILE *stream)
{
    const wpt_solution *solution = found->solutions[scheme];
    const bool has_demand = config_has_demand(found->conf);
    const double score = has_demand ? found->power_w[scheme] : solution->min_dc_mw;
    fprintf(stream, "  %-18s %11s %*s", found->schemes.names[scheme], show_power(score).text,
            gain_width(found), show_gain(gain_of(found, score)).text);
    if (wpt_succeeded(solution->status)) {
        size_t order[WPT_MAX_SLOTS];
        fprintf(stream, " %6zu", slots_by_duration(found, &found->schedules[scheme], order));
        print_remarks(found, scheme, stream);
    } else {
        fprintf(stream, " %6s  NO RESULT: %s", "-",
                found->reasons[scheme] ? found->reasons[scheme]
                                       : wpt_status_text(solution->status));
    }
    fputc('\n', stream);
}

static void print_bound(const outcome *found, FILE *stream)
{
    const bool has_demand = config_has_demand(found->conf);
    const double bound = has_demand ? found->power_bound_w : found->upper_bound_mw;
    fprintf(stream, "  %-18s %11s %*s\n\n",
            has_demand ? "proven lower bound" : "proven upper bound",
            show_power(has_demand ? round_power_down(bound) : round_power_up(bound)).text,
            gain_width(found), show_gain(round_percent_up(gain_of(found, bound))).text);
}

/* Each of these two returns the gap. */
static double print_value_gap(const outcome *found, FILE *stream)
{
    const scheme_id best = outcome_best(found);
    const double best_mw = best < MAX_SCHEMES ? outcome_value_mw(found, best) : NAN;
    const double gap_pct = round_percent_up(100 * wpt_gap(best_mw, found->upper_bound_mw));
    if (found->upper_bound_mw > 0 && isfinite(gap_pct))
        fprintf(stream, "Proven: no schedule beats %s by more than %s%%.\n",
                found->schemes.names[best], show_points(gap_pct).text);
    else if (found->upper_bound_mw == 0)
        fputs("Proven: under every schedule some receiver gets nothing.\n", stream);
    return gap_pct;
}

static double print_power_gap(const outcome *found, FILE *stream)
{
    const scheme_id best = outcome_best(found);
    const double best_w = best < MAX_SCHEMES ? found->power_w[best] : NAN;
    const double gap_pct = round_percent_up(100 * (best_w / found->power_bound_w - 1));
    if (found->power_bound_w >= point_budget_w(&found->point)) {
        fprintf(stream, "Proven: no schedule meets the demand within system.%s.\n",
                point_has_mean_power(&found->point) ? "mean_power" : "power");
        return 0;
    }
    if (isfinite(gap_pct))
        fprintf(stream, "Proven: %s needs at most %s%% more power than the best schedule.\n",
                found->schemes.names[best], show_points(gap_pct).text);
    return isnan(gap_pct) ? INFINITY : gap_pct;
}

static void print_proof(const outcome *found, FILE *stream)
{
    if (isnan(found->upper_bound_mw)) {
        fprintf(stream, "NOTHING IS PROVEN: %s.\n",
                isnan(found->refuted_bound_mw) ? "the bound failed" : "a schedule beats the bound");
        return;
    }
    const double gap_pct = config_has_demand(found->conf) ? print_power_gap(found, stream)
                                                          : print_value_gap(found, stream);
    const double wanted_pct = 100 * found->conf->certify_gap;
    const uint64_t boxes = found->certificate.boxes;
    const char *scope =
        scene_has_estimates(found->conf) ? " for column-generation with perfect knowledge" : "";
    if (wanted_pct == 0) {
        if (gap_pct > 1 && !scene_has_estimates(found->conf))
            fputs("The bound may be loose: --certify 1% tightens it.\n", stream);
    } else if (found->certificate.closed) {
        fprintf(stream, "The gap of %g%% is certified%s, after %" PRIu64 " box%s.\n", wanted_pct,
                scope, boxes, boxes == 1 ? "" : "es");
    } else {
        fprintf(stream, "The gap of %g%% is not certified%s after %" PRIu64 " box%s: %s.\n",
                wanted_pct, scope, boxes, boxes == 1 ? "" : "es",
                wpt_succeeded(found->certify_status) ? "run.certify_boxes sets this work limit"
                                                     : wpt_status_text(found->certify_status));
    }
}

static void print_strongest(const outcome *found, const wpt_beam_schedule *schedule, size_t slot,
                            FILE *stream)
{
    enum { LISTED = 4 };
    const size_t receivers = found->problem.receivers;
    const size_t listed = receivers < LISTED ? receivers : LISTED;
    double rf_mw[WPT_MAX_RECEIVERS];
    size_t strongest[LISTED];
    slot_rf_mw(found, schedule, slot, rf_mw);
    gsl_sort_largest_index(strongest, listed, rf_mw, 1, receivers);
    for (size_t i = 0; i < listed; i++)
        fprintf(stream, "%s%zu (%.3g)", i ? ", " : "  ", strongest[i] + 1, rf_mw[strongest[i]]);
    fputc('\n', stream);
}

/* Solvers leave traces of power in further beams. The JSON keeps those, so that it scores exactly.
 */
static size_t count_main_beams(const beam_list *beams)
{
    static const double LEAST_SHARE = 1e-3; /* of the strongest beam's power */
    size_t count = 0;
    while (count < beams->count && beams->power_w[count] >= LEAST_SHARE * beams->power_w[0])
        count++;
    return count;
}

static bool print_slots(const outcome *found, scheme_id scheme, FILE *stream, failure *why)
{
    const wpt_beam_schedule *schedule = &found->schedules[scheme];
    size_t order[WPT_MAX_SLOTS];
    const size_t count = slots_by_duration(found, schedule, order);
    const bool has_budget = point_has_mean_power(&found->point);
    fprintf(stream, "\nThe schedule of %s:\n  slot  time (%%)%s  beams  %s\n",
            found->schemes.names[scheme], has_budget ? "  power (W)" : "",
            "strongest receivers (RF power, mW)");
    bool split = true;
    double idle = 1;
    for (size_t i = 0; split && i < count; i++) {
        beam_list beams;
        split = slot_beams(found, schedule, order[i], &beams, why);
        idle -= schedule->duration[order[i]];
        fprintf(stream, "  %4zu %9.2f", i + 1, 100 * schedule->duration[order[i]]);
        if (has_budget)
            fprintf(stream, " %10.4g", slot_power_w(found, schedule, order[i]));
        fprintf(stream, " %6zu", count_main_beams(&beams));
        print_strongest(found, schedule, order[i], stream);
        beam_list_free(&beams);
    }
    if (split && idle >= 5e-5)
        fprintf(stream, "  idle %9.2f\n", 100 * idle);
    return split;
}

bool outcome_print_table(const outcome *found, scheme_id detailed, FILE *stream, failure *why)
{
    const wpt_problem *problem = &found->problem;
    fprintf(
        stream, "%zu antenna%s, %zu receiver%s, %.4g dBm (%.4g W), realization %" PRIu64 ".%s\n",
        problem->antennas, problem->antennas == 1 ? "" : "s", problem->receivers,
        problem->receivers == 1 ? "" : "s", found->point.power_dbm, problem->power_w,
        found->realization, found->solutions[WPT_MULTI_BEAM] ? " Gains are over multi-beam." : "");
    const bool has_demand = config_has_demand(found->conf);
    if (has_demand)
        fprintf(stream, "The least power%s for a demand of %.6g mW.\n",
                point_has_mean_power(&found->point) ? "" : ", up to that,",
                point_demand_mw(&found->point));
    terms_print(found->conf, stream);
    fprintf(stream, "\n  %-18s %11s %s %6s\n", "scheme", has_demand ? "power (W)" : "min DC (mW)",
            gain_title(found), "slots");
    for (scheme_id scheme = 0; scheme < MAX_SCHEMES; scheme++)
        if (found->solutions[scheme])
            print_scheme(found, scheme, stream);
    print_bound(found, stream);
    print_proof(found, stream);
    return detailed == MAX_SCHEMES || print_slots(found, detailed, stream, why);
}
