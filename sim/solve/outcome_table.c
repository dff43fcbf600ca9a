#include "sim/solve/outcome.h"
#include "sim/summary/number.h"
#include "sim/summary/terms.h"

#include <gsl/gsl_sort_double.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

static void print_remarks(const outcome *solved, scheme_id scheme, FILE *stream)
{
    const wpt_solution *solution = solved->solutions[scheme];
    if (solution->status == WPT_INACCURATE)
        fputs("  short of the tolerance.", stream);
    if (config_has_demand(solved->conf) && isnan(solved->power_w[scheme]))
        fprintf(stream, "  unmet: the limit gives %s mW.", show_power(solution->min_dc_mw).text);
    else if (config_has_demand(solved->conf) && solution->winner != scheme)
        fprintf(stream, "  %s's schedule.", solved->schemes.names[solution->winner]);
    else if (solution->winner != scheme)
        fprintf(stream, "  %s's schedule; alone it reached %s mW%s.",
                solved->schemes.names[solution->winner], show_power(solution->own_min_dc_mw).text,
                scene_has_estimates(solved->conf) ? " on the estimate" : "");
    if (solution->fallbacks)
        fprintf(stream, "  %" PRIu32 " of %" PRIu32 " steps fell back to CSDP.",
                solution->fallbacks, solution->iterations);
}

/* Under a demand the columns are a power and its saving, and otherwise a value and its gain. */
static const char *gain_title(const outcome *solved)
{
    return config_has_demand(solved->conf) ? "saving (dB)" : " gain (%)";
}

static int gain_width(const outcome *solved)
{
    return (int)strlen(gain_title(solved));
}

static double gain_of(const outcome *solved, double score)
{
    return config_has_demand(solved->conf) ? outcome_saving_db(solved, score)
                                           : outcome_gain_pct(solved, score);
}

static void print_scheme(const outcome *solved, scheme_id scheme, FILE *stream)
{
    const wpt_solution *solution = solved->solutions[scheme];
    const bool has_demand = config_has_demand(solved->conf);
    const double score = has_demand ? solved->power_w[scheme] : solution->min_dc_mw;
    fprintf(stream, "  %-18s %11s %*s", solved->schemes.names[scheme], show_power(score).text,
            gain_width(solved), show_gain(gain_of(solved, score)).text);
    if (wpt_succeeded(solution->status)) {
        size_t order[WPT_MAX_SLOTS];
        fprintf(stream, " %6zu", slots_by_duration(solved, &solved->schedules[scheme], order));
        print_remarks(solved, scheme, stream);
    } else {
        fprintf(stream, " %6s  NO RESULT: %s", "-",
                solved->reasons[scheme] ? solved->reasons[scheme]
                                        : wpt_status_text(solution->status));
    }
    fputc('\n', stream);
}

static void print_bound(const outcome *solved, FILE *stream)
{
    const bool has_demand = config_has_demand(solved->conf);
    const double bound = has_demand ? solved->power_bound_w : solved->upper_bound_mw;
    fprintf(stream, "  %-18s %11s %*s\n\n",
            has_demand ? "proven lower bound" : "proven upper bound",
            show_power(has_demand ? round_power_down(bound) : round_power_up(bound)).text,
            gain_width(solved), show_gain(round_percent_up(gain_of(solved, bound))).text);
}

/* Each of these two returns the gap. */
static double print_value_gap(const outcome *solved, FILE *stream)
{
    const scheme_id best = outcome_best(solved);
    const double best_mw = best < MAX_SCHEMES ? outcome_value_mw(solved, best) : NAN;
    const double gap_pct = round_percent_up(100 * wpt_gap(best_mw, solved->upper_bound_mw));
    if (solved->upper_bound_mw > 0 && isfinite(gap_pct))
        fprintf(stream, "Proven: no schedule beats %s by more than %s%%.\n",
                solved->schemes.names[best], show_points(gap_pct).text);
    else if (solved->upper_bound_mw == 0)
        fputs("Proven: under every schedule some receiver gets nothing.\n", stream);
    return gap_pct;
}

static double print_power_gap(const outcome *solved, FILE *stream)
{
    const scheme_id best = outcome_best(solved);
    const double best_w = best < MAX_SCHEMES ? solved->power_w[best] : NAN;
    const double gap_pct = round_percent_up(100 * (best_w / solved->power_bound_w - 1));
    if (solved->power_bound_w >= point_budget_w(&solved->point)) {
        fprintf(stream, "Proven: no schedule meets the demand within system.%s.\n",
                point_has_mean_power(&solved->point) ? "mean_power" : "power");
        return 0;
    }
    if (isfinite(gap_pct))
        fprintf(stream, "Proven: %s needs at most %s%% more power than the best schedule.\n",
                solved->schemes.names[best], show_points(gap_pct).text);
    return isnan(gap_pct) ? INFINITY : gap_pct;
}

static void print_proof(const outcome *solved, FILE *stream)
{
    if (isnan(solved->upper_bound_mw)) {
        fprintf(stream, "NOTHING IS PROVEN: %s.\n",
                isnan(solved->refuted_bound_mw) ? "the bound failed"
                                                : "a schedule beats the bound");
        return;
    }
    const double gap_pct = config_has_demand(solved->conf) ? print_power_gap(solved, stream)
                                                           : print_value_gap(solved, stream);
    const double wanted_pct = 100 * solved->conf->certify_gap;
    const uint64_t boxes = solved->certificate.boxes;
    const char *scope =
        scene_has_estimates(solved->conf) ? " for column-generation with perfect knowledge" : "";
    if (wanted_pct == 0) {
        if (gap_pct > 1 && !scene_has_estimates(solved->conf))
            fputs("The bound may be loose: --certify 1% tightens it.\n", stream);
    } else if (solved->certificate.closed) {
        fprintf(stream, "The gap of %g%% is certified%s, after %" PRIu64 " box%s.\n", wanted_pct,
                scope, boxes, boxes == 1 ? "" : "es");
    } else {
        fprintf(stream, "The gap of %g%% is not certified%s after %" PRIu64 " box%s: %s.\n",
                wanted_pct, scope, boxes, boxes == 1 ? "" : "es",
                wpt_succeeded(solved->certify_status) ? "run.certify_boxes sets this work limit"
                                                      : wpt_status_text(solved->certify_status));
    }
}

static void print_strongest(const outcome *solved, const wpt_beam_schedule *schedule, size_t slot,
                            FILE *stream)
{
    enum { LISTED = 4 };
    const size_t receivers = solved->problem.receivers;
    const size_t listed = receivers < LISTED ? receivers : LISTED;
    double rf_mw[WPT_MAX_RECEIVERS];
    size_t strongest[LISTED];
    slot_rf_mw(solved, schedule, slot, rf_mw);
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

static bool print_slots(const outcome *solved, scheme_id scheme, FILE *stream, failure *why)
{
    const wpt_beam_schedule *schedule = &solved->schedules[scheme];
    size_t order[WPT_MAX_SLOTS];
    const size_t count = slots_by_duration(solved, schedule, order);
    const bool has_budget = point_has_mean_power(&solved->point);
    fprintf(stream, "\nThe schedule of %s:\n  slot  time (%%)%s  beams  %s\n",
            solved->schemes.names[scheme], has_budget ? "  power (W)" : "",
            "strongest receivers (RF power, mW)");
    bool split = true;
    double idle = 1;
    for (size_t i = 0; split && i < count; i++) {
        beam_list beams;
        split = slot_beams(solved, schedule, order[i], &beams, why);
        idle -= schedule->duration[order[i]];
        fprintf(stream, "  %4zu %9.2f", i + 1, 100 * schedule->duration[order[i]]);
        if (has_budget)
            fprintf(stream, " %10.4g", slot_power_w(solved, schedule, order[i]));
        fprintf(stream, " %6zu", count_main_beams(&beams));
        print_strongest(solved, schedule, order[i], stream);
        beam_list_free(&beams);
    }
    if (split && idle >= 5e-5)
        fprintf(stream, "  idle %9.2f\n", 100 * idle);
    return split;
}

bool outcome_print_table(const outcome *solved, scheme_id detailed, FILE *stream, failure *why)
{
    const wpt_problem *problem = &solved->problem;
    fprintf(stream,
            "%zu antenna%s, %zu receiver%s, %.4g dBm (%.4g W), realization %" PRIu64 ".%s\n",
            problem->antennas, problem->antennas == 1 ? "" : "s", problem->receivers,
            problem->receivers == 1 ? "" : "s", solved->point.power_dbm, problem->power_w,
            solved->realization,
            solved->solutions[WPT_MULTI_BEAM] ? " Gains are over multi-beam." : "");
    const bool has_demand = config_has_demand(solved->conf);
    if (has_demand)
        fprintf(stream, "The least power%s for a demand of %.6g mW.\n",
                point_has_mean_power(&solved->point) ? "" : ", up to that,",
                point_demand_mw(&solved->point));
    terms_print(solved->conf, stream);
    fprintf(stream, "\n  %-18s %11s %s %6s\n", "scheme", has_demand ? "power (W)" : "min DC (mW)",
            gain_title(solved), "slots");
    for (scheme_id scheme = 0; scheme < MAX_SCHEMES; scheme++)
        if (solved->solutions[scheme])
            print_scheme(solved, scheme, stream);
    print_bound(solved, stream);
    print_proof(solved, stream);
    return detailed == MAX_SCHEMES || print_slots(solved, detailed, stream, why);
}
