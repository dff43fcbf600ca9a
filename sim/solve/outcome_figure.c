/* The tables that plots/schedule.gp draws. */
#include "sim/figure/gnuplot.h"
#include "sim/solve/patterns.h"
#include "sim/summary/number.h"
#include "sim/summary/terms.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_PATTERNS = 30, CURVE_STEPS = 200 };

typedef struct {
    const outcome *solved;
    const wpt_solution *solution;
    const wpt_beam_schedule *schedule;
    size_t slots;
    size_t order[WPT_MAX_SLOTS];
    gnuplot *plot;
} drawing;

static void pass_patterns(const drawing *figure)
{
    FILE *table = gnuplot_table(figure->plot, "patterns");
    fputs("slot,angle_deg,rf_mw\n", table);
    for (size_t n = 0; n < figure->slots && n < MAX_PATTERNS; n++)
        pattern_print(figure->solved, figure->schedule, figure->order[n], n + 1, table);
}

/* Of each rectifier, over the block. */
typedef struct {
    double rf_mw[WPT_MAX_RECEIVERS], dc_mw[WPT_MAX_RECEIVERS];
} mean_powers;

/* With a table, also prints the slots' points. Returns the largest RF power of a slot. */
static double follow_slots(const outcome *solved, const wpt_beam_schedule *schedule,
                           mean_powers *means, FILE *table)
{
    const size_t rectifiers = wpt_rectifier_count(&solved->problem, solved->options);
    const size_t each = rectifiers / solved->problem.receivers;
    size_t order[WPT_MAX_SLOTS];
    const size_t slots = slots_by_duration(solved, schedule, order);
    double largest_mw = 0, rf_mw[WPT_MAX_RECEIVERS], angle_deg[WPT_MAX_RECEIVERS];
    for (size_t k = 0; table && k < solved->problem.receivers; k++)
        angle_deg[k] = receiver_angle_deg(solved, k);
    for (size_t n = 0; n < slots; n++) {
        const double duration = schedule->duration[order[n]];
        wpt_beams_rf_mw(&solved->problem, solved->options, schedule, order[n], rf_mw);
        for (size_t r = 0; r < rectifiers; r++) {
            const double dc_mw = wpt_harvester_dc_mw(solved->problem.harvester, rf_mw[r]);
            if (table)
                fprintf(table, "%zu,%g,%zu,%g,%g,%g\n", n + 1, duration, r / each + 1,
                        angle_deg[r / each], rf_mw[r], dc_mw);
            means->rf_mw[r] += duration * rf_mw[r];
            means->dc_mw[r] += duration * dc_mw;
            largest_mw = fmax(largest_mw, rf_mw[r]);
        }
    }
    return largest_mw;
}

/* Returns the largest RF power in the two tables. */
static double pass_rectifiers(const drawing *figure)
{
    const outcome *solved = figure->solved;
    const size_t rectifiers = wpt_rectifier_count(&solved->problem, solved->options);
    const bool compared = !isnan(outcome_value_mw(solved, WPT_MULTI_BEAM));
    FILE *table = gnuplot_table(figure->plot, "points");
    fputs("slot,duration,receiver,angle_deg,rf_mw,dc_mw\n", table);
    mean_powers own = {0}, base = {0};
    double largest_mw = follow_slots(solved, figure->schedule, &own, table);
    if (compared)
        largest_mw =
            fmax(largest_mw, follow_slots(solved, &solved->schedules[WPT_MULTI_BEAM], &base, NULL));
    table = gnuplot_table(figure->plot, "rectifiers");
    fputs("receiver,mean_rf_mw,mean_dc_mw,total_dc_mw,multi_beam_rf_mw,multi_beam_dc_mw,multi_beam_"
          "total_dc_mw\n",
          table);
    for (size_t r = 0; r < rectifiers; r++) {
        const size_t k = r / (rectifiers / solved->problem.receivers);
        fprintf(table, "%zu,%g,%g,%g,", k + 1, own.rf_mw[r], own.dc_mw[r],
                figure->solution->dc_mw[k]);
        if (compared)
            fprintf(table, "%g,%g,%g\n", base.rf_mw[r], base.dc_mw[r],
                    solved->solutions[WPT_MULTI_BEAM]->dc_mw[k]);
        else
            fputs("nan,nan,nan\n", table);
    }
    return largest_mw;
}

static void pass_curve(const drawing *figure, double largest_rf_mw)
{
    FILE *table = gnuplot_table(figure->plot, "curve");
    fputs("rf_mw,dc_mw\n", table);
    for (int step = 0; step <= CURVE_STEPS; step++) {
        const double rf_mw = (largest_rf_mw > 0 ? 1.05 * largest_rf_mw : 1) * step / CURVE_STEPS;
        fprintf(table, "%g,%g\n", rf_mw,
                wpt_harvester_dc_mw(figure->solved->problem.harvester, rf_mw));
    }
}

void outcome_pass_terms(const outcome *solved, gnuplot *plot)
{
    char *terms = terms_caption(solved->conf);
    gnuplot_set_text(plot, "terms", terms);
    free(terms);
}

static void pass_numbers(const drawing *figure, scheme_id scheme)
{
    const outcome *solved = figure->solved;
    gnuplot *plot = figure->plot;
    gnuplot_set_text(plot, "scheme", outcome_label(figure->solved, scheme));
    gnuplot_set_text(plot, "value", show_power(figure->solution->min_dc_mw).text);
    gnuplot_set_number(plot, "gain_pct",
                       config_has_demand(solved->conf)
                           ? NAN
                           : outcome_gain_pct(solved, figure->solution->min_dc_mw));
    gnuplot_set_number(plot, "antennas", (double)solved->problem.antennas);
    gnuplot_set_number(plot, "power_dbm",
                       point_has_mean_power(&solved->point) ? solved->point.power_dbm
                                                            : outcome_power_dbm(solved, scheme));
    outcome_pass_terms(solved, plot);
    gnuplot_set_number(plot, "realization", (double)solved->realization);
    gnuplot_set_number(plot, "estimated", solved->conf->channel_path != NULL);
    gnuplot_set_text(plot, "angle_title", pattern_angle_title(solved));
    gnuplot_set_number(plot, "limit_deg", pattern_limit_deg(solved));
}

bool outcome_draw(const outcome *solved, scheme_id detailed, const char *path, failure *why)
{
    drawing figure = {solved, solved->solutions[detailed], &solved->schedules[detailed],
                      .plot = gnuplot_create()};
    figure.slots = slots_by_duration(solved, figure.schedule, figure.order);
    pass_numbers(&figure, detailed);
    pass_curve(&figure, pass_rectifiers(&figure));
    pass_patterns(&figure);
    const bool drawn = gnuplot_draw(figure.plot, "schedule.gp", path, why);
    gnuplot_destroy(figure.plot);
    return drawn;
}
