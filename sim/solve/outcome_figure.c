/* The tables that plots/schedule.gp draws. */
#include "sim/figure/gnuplot.h"
#include "sim/solve/patterns.h"
#include "sim/summary/number.h"

#include <math.h>

enum { MAX_PATTERNS = 30, CURVE_STEPS = 200 };

typedef struct {
    const outcome *found;
    const wpt_solution *solution;
    const wpt_beam_schedule *schedule;
    size_t slots;
    size_t order[WPT_MAX_RECEIVERS];
    gnuplot *plot;
} drawing;

static void pass_patterns(const drawing *figure)
{
    FILE *table = gnuplot_table(figure->plot, "patterns");
    fputs("slot,angle_deg,rf_mw\n", table);
    for (size_t n = 0; n < figure->slots && n < MAX_PATTERNS; n++)
        pattern_print(figure->found, figure->schedule, figure->order[n], n + 1, table);
}

/* Returns the largest RF power in the two tables. */
static double pass_receivers(const drawing *figure)
{
    const outcome *found = figure->found;
    const wpt_beam_schedule *schedule = figure->schedule;
    const bool compared = !isnan(outcome_value_mw(found, WPT_MULTI_BEAM));
    const wpt_solution *base = found->solutions[WPT_MULTI_BEAM];
    FILE *points = gnuplot_table(figure->plot, "points");
    FILE *receivers = gnuplot_table(figure->plot, "receivers");
    fputs("slot,duration,receiver,angle_deg,rf_mw,dc_mw\n", points);
    fputs("receiver,mean_rf_mw,mean_dc_mw,multi_beam_rf_mw,multi_beam_dc_mw\n", receivers);
    double largest_mw = 0;
    for (size_t k = 0; k < found->problem.receivers; k++) {
        const double angle_deg = receiver_angle_deg(found, k);
        double mean_rf_mw = 0;
        for (size_t n = 0; n < figure->slots; n++) {
            const double duration = schedule->duration[figure->order[n]];
            const double rf_mw = slot_rf_mw(found, schedule, figure->order[n], k);
            fprintf(points, "%zu,%g,%zu,%g,%g,%g\n", n + 1, duration, k + 1, angle_deg, rf_mw,
                    wpt_harvester_dc_mw(found->problem.harvester, rf_mw));
            mean_rf_mw += duration * rf_mw;
            largest_mw = fmax(largest_mw, rf_mw);
        }
        const double base_rf_mw =
            compared ? slot_rf_mw(found, &found->schedules[WPT_MULTI_BEAM], 0, k) : NAN;
        fprintf(receivers, "%zu,%g,%g,%g,%g\n", k + 1, mean_rf_mw, figure->solution->dc_mw[k],
                base_rf_mw, compared ? base->dc_mw[k] : NAN);
        largest_mw = fmax(largest_mw, base_rf_mw);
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
                wpt_harvester_dc_mw(figure->found->problem.harvester, rf_mw));
    }
}

static void pass_numbers(const drawing *figure, wpt_scheme scheme)
{
    const outcome *found = figure->found;
    gnuplot *plot = figure->plot;
    gnuplot_set_text(plot, "scheme", wpt_describe_scheme(scheme)->name);
    gnuplot_set_text(plot, "value", show_power(figure->solution->min_dc_mw).text);
    gnuplot_set_number(plot, "gain_pct",
                       config_has_demand(found->conf)
                           ? NAN
                           : outcome_gain_pct(found, figure->solution->min_dc_mw));
    gnuplot_set_number(plot, "antennas", (double)found->problem.antennas);
    gnuplot_set_number(plot, "power_dbm", outcome_power_dbm(found, scheme));
    gnuplot_set_number(plot, "realization", (double)found->realization);
    gnuplot_set_number(plot, "estimated", found->conf->channel_path != NULL);
    gnuplot_set_number(plot, "limit_deg", pattern_limit_deg(found));
}

bool outcome_draw(const outcome *found, wpt_scheme detailed, const char *path, failure *why)
{
    drawing figure = {found, found->solutions[detailed], &found->schedules[detailed],
                      .plot = gnuplot_create()};
    figure.slots = slots_by_duration(figure.schedule, figure.order);
    pass_numbers(&figure, detailed);
    pass_curve(&figure, pass_receivers(&figure));
    pass_patterns(&figure);
    const bool drawn = gnuplot_draw(figure.plot, "schedule.gp", path, why);
    gnuplot_destroy(figure.plot);
    return drawn;
}
