#include "sim/solve/outcome.h"
#include "sim/summary/number.h"

#include <gsl/gsl_sort_double.h>
#include <inttypes.h>
#include <math.h>

static void print_remarks(const outcome *found, wpt_scheme scheme, FILE *stream)
{
    const wpt_solution *solution = found->solutions[scheme];
    if (solution->status == WPT_INACCURATE)
        fputs("  short of the tolerance.", stream);
    if (solution->winner != scheme)
        fprintf(stream, "  %s's schedule; alone it reached %s mW%s.",
                wpt_describe_scheme(solution->winner)->name,
                show_power(solution->own_min_dc_mw).text,
                scene_has_estimates(found->conf) ? " on the estimate" : "");
    if (solution->fallbacks)
        fprintf(stream, "  %" PRIu32 " of %" PRIu32 " steps fell back to CSDP.",
                solution->fallbacks, solution->iterations);
}

static void print_scheme(const outcome *found, wpt_scheme scheme, FILE *stream)
{
    const wpt_solution *solution = found->solutions[scheme];
    fprintf(stream, "  %-18s %11s %9s", wpt_describe_scheme(scheme)->name,
            show_power(solution->min_dc_mw).text,
            show_gain(outcome_gain_pct(found, solution->min_dc_mw)).text);
    if (wpt_succeeded(solution->status)) {
        size_t order[WPT_MAX_RECEIVERS];
        fprintf(stream, " %6zu", slots_by_duration(&found->schedules[scheme], order));
        print_remarks(found, scheme, stream);
    } else {
        fprintf(stream, " %6s  NO RESULT: %s", "-", wpt_status_text(solution->status));
    }
    fputc('\n', stream);
}

static void print_proof(const outcome *found, FILE *stream)
{
    if (isnan(found->upper_bound_mw)) {
        fprintf(stream, "NOTHING IS PROVEN: %s.\n",
                isnan(found->refuted_bound_mw) ? "the bound failed" : "a schedule beats the bound");
        return;
    }
    const wpt_scheme best = outcome_best(found);
    const double best_mw = best < WPT_SCHEME_COUNT ? outcome_value_mw(found, best) : NAN;
    const double gap_pct = round_percent_up(100 * wpt_gap(best_mw, found->upper_bound_mw));
    if (found->upper_bound_mw > 0 && isfinite(gap_pct))
        fprintf(stream, "Proven: no schedule beats %s by more than %s%%.\n",
                wpt_describe_scheme(best)->name, show_points(gap_pct).text);
    else if (found->upper_bound_mw == 0)
        fputs("Proven: under every schedule some receiver gets nothing.\n", stream);
    if (scene_has_estimates(found->conf))
        fputs("Schemes are designed on the estimate and scored on the true channels. The bound, "
              "and any\ncertified gap, are those of perfect knowledge.\n",
              stream);
    const double wanted_pct = 100 * found->conf->certify_gap;
    const uint64_t boxes = found->certificate.boxes;
    if (wanted_pct == 0) {
        if (gap_pct > 1 && !scene_has_estimates(found->conf))
            fputs("The bound may be loose: --certify 1% tightens it.\n", stream);
    } else if (found->certificate.closed) {
        fprintf(stream, "The gap of %g%% is certified, after %" PRIu64 " box%s.\n", wanted_pct,
                boxes, boxes == 1 ? "" : "es");
    } else {
        fprintf(stream, "The gap of %g%% is not certified after %" PRIu64 " box%s: %s.\n",
                wanted_pct, boxes, boxes == 1 ? "" : "es",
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
    for (size_t k = 0; k < receivers; k++)
        rf_mw[k] = slot_rf_mw(found, schedule, slot, k);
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

static bool print_slots(const outcome *found, wpt_scheme scheme, FILE *stream, failure *why)
{
    const wpt_beam_schedule *schedule = &found->schedules[scheme];
    size_t order[WPT_MAX_RECEIVERS];
    const size_t count = slots_by_duration(schedule, order);
    fprintf(stream, "\nThe schedule of %s:\n  slot  time (%%)  beams  %s\n",
            wpt_describe_scheme(scheme)->name, "strongest receivers (RF power, mW)");
    bool split = true;
    for (size_t i = 0; split && i < count; i++) {
        beam_list beams;
        split = slot_beams(found, schedule, order[i], &beams, why);
        fprintf(stream, "  %4zu %9.2f %6zu", i + 1, 100 * schedule->duration[order[i]],
                count_main_beams(&beams));
        print_strongest(found, schedule, order[i], stream);
        beam_list_free(&beams);
    }
    return split;
}

bool outcome_print_table(const outcome *found, wpt_scheme detailed, FILE *stream, failure *why)
{
    const wpt_problem *problem = &found->problem;
    fprintf(
        stream, "%zu antenna%s, %zu receiver%s, %.4g dBm (%.4g W), realization %" PRIu64 ".%s\n",
        problem->antennas, problem->antennas == 1 ? "" : "s", problem->receivers,
        problem->receivers == 1 ? "" : "s", found->point.at[AXIS_POWER_DBM], problem->power_w,
        found->realization, found->solutions[WPT_MULTI_BEAM] ? " Gains are over multi-beam." : "");
    fprintf(stream, "\n  %-18s %11s %9s %6s\n", "scheme", "min DC (mW)", "gain (%)", "slots");
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        if (found->solutions[scheme])
            print_scheme(found, scheme, stream);
    fprintf(stream, "  %-18s %11s %9s\n\n", "proven upper bound",
            show_power(round_power_up(found->upper_bound_mw)).text,
            show_gain(round_percent_up(outcome_gain_pct(found, found->upper_bound_mw))).text);
    print_proof(found, stream);
    return detailed == WPT_SCHEME_COUNT || print_slots(found, detailed, stream, why);
}
