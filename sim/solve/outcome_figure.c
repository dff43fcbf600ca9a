/* The tables that plots/schedule.gp draws. */
#include "sim/figure/gnuplot.h"
#include "sim/scene/rician.h"
#include "sim/solve/outcome.h"
#include "sim/summary/number.h"
#include "sim/util/memory.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

enum { MAX_PATTERNS = 30, ANGLE_STEPS = 720, CURVE_STEPS = 200 };

typedef struct {
    const outcome *found;
    const wpt_solution *solution;
    size_t slots;
    size_t order[WPT_MAX_RECEIVERS];
    gnuplot *plot;
} drawing;

static double step_angle_deg(size_t step)
{
    return 180.0 * (double)step / ANGLE_STEPS - 90;
}

/* |a^H vector|^2 for the array's line-of-sight response a towards an angle. A channel file says
 * nothing of its array, so it is taken as a line with half a wavelength between antennas. */
static double response(const outcome *found, const wpt_complex *vector, double angle_deg)
{
    const double spacing = found->conf->channel_path ? 0.5 : found->point.at[AXIS_SPACING];
    const wpt_complex turn = cexp(I * 2 * M_PI * spacing * sin(angle_deg * M_PI / 180));
    wpt_complex sum = 0;
    for (size_t m = found->problem.antennas; m-- > 0;)
        sum = sum * turn + vector[m];
    return creal(sum * conj(sum));
}

/* A line cannot tell back from front, so angles are folded into [-90, 90]. Without a model, it is
 * the angle that matches the channel best. */
static double direction_deg(const outcome *found, size_t receiver)
{
    if (!found->conf->channel_path)
        return asin(sin(rician_angle_rad(found->conf, &found->point, receiver))) * 180 / M_PI;
    const wpt_complex *channel = found->problem.channels + receiver * found->problem.antennas;
    double best_deg = 0, best = response(found, channel, 0);
    for (size_t step = 0; step <= ANGLE_STEPS; step++) {
        const double match = response(found, channel, step_angle_deg(step));
        if (match > best) {
            best = match;
            best_deg = step_angle_deg(step);
        }
    }
    return best_deg;
}

static double mean_gain(const wpt_problem *problem)
{
    const size_t entries = problem->receivers * problem->antennas;
    double sum = 0;
    for (size_t i = 0; i < entries; i++)
        sum += creal(problem->channels[i] * conj(problem->channels[i]));
    return sum / (double)entries;
}

/* What a receiver with the mean channel gain would get in line of sight. */
static bool pass_patterns(const drawing *figure, failure *why)
{
    const outcome *found = figure->found;
    const double mw_per_w = 1000 * mean_gain(&found->problem);
    FILE *table = gnuplot_table(figure->plot, "patterns");
    fputs("slot,angle_deg,rf_mw\n", table);
    bool split = true;
    for (size_t n = 0; split && n < figure->slots && n < MAX_PATTERNS; n++) {
        beam_list beams;
        split = slot_beams(found, &figure->solution->schedule, figure->order[n], &beams, why);
        for (size_t step = 0; split && step <= ANGLE_STEPS; step++) {
            double power_w = 0;
            for (size_t i = 0; i < beams.count; i++)
                power_w +=
                    beams.power_w[i] * response(found, beams.vectors + i * found->problem.antennas,
                                                step_angle_deg(step));
            fprintf(table, "%zu,%g,%g\n", n + 1, step_angle_deg(step), mw_per_w * power_w);
        }
        beam_list_free(&beams);
    }
    return split;
}

/* Returns the largest RF power in the two tables. */
static double pass_receivers(const drawing *figure)
{
    const outcome *found = figure->found;
    const wpt_schedule *schedule = &figure->solution->schedule;
    const bool compared = !isnan(outcome_value_mw(found, WPT_MULTI_BEAM));
    const wpt_solution *base = found->solutions[WPT_MULTI_BEAM];
    FILE *points = gnuplot_table(figure->plot, "points");
    FILE *receivers = gnuplot_table(figure->plot, "receivers");
    fputs("slot,duration,receiver,angle_deg,rf_mw,dc_mw\n", points);
    fputs("receiver,mean_rf_mw,mean_dc_mw,multi_beam_rf_mw,multi_beam_dc_mw\n", receivers);
    double largest_mw = 0;
    for (size_t k = 0; k < found->problem.receivers; k++) {
        const double angle_deg = direction_deg(found, k);
        double mean_rf_mw = 0;
        for (size_t n = 0; n < figure->slots; n++) {
            const double duration = schedule->duration[figure->order[n]];
            const double rf_mw = slot_rf_mw(found, schedule, figure->order[n], k);
            fprintf(points, "%zu,%g,%zu,%g,%g,%g\n", n + 1, duration, k + 1, angle_deg, rf_mw,
                    wpt_harvester_dc_mw(found->problem.harvester, rf_mw));
            mean_rf_mw += duration * rf_mw;
            largest_mw = fmax(largest_mw, rf_mw);
        }
        const double base_rf_mw = compared ? slot_rf_mw(found, &base->schedule, 0, k) : NAN;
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
    gnuplot_set_number(plot, "gain_pct", outcome_gain_pct(found, figure->solution->min_dc_mw));
    gnuplot_set_number(plot, "antennas", (double)found->problem.antennas);
    gnuplot_set_number(plot, "power_dbm", found->point.at[AXIS_POWER_DBM]);
    gnuplot_set_number(plot, "realization", (double)found->realization);
    gnuplot_set_number(plot, "estimated", found->conf->channel_path != NULL);
}

bool outcome_draw(const outcome *found, wpt_scheme detailed, const char *path, failure *why)
{
    drawing figure = {found, found->solutions[detailed], .plot = gnuplot_create()};
    figure.slots = slots_by_duration(&figure.solution->schedule, figure.order);
    pass_numbers(&figure, detailed);
    pass_curve(&figure, pass_receivers(&figure));
    const bool drawn =
        pass_patterns(&figure, why) && gnuplot_draw(figure.plot, "schedule.gp", path, why);
    gnuplot_destroy(figure.plot);
    return drawn;
}
