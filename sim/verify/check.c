#include "sim/verify/check.h"

#include "sim/store/solution.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

/* Another machine rounds differently, and its solvers stop elsewhere within their tolerance. */
static const double ROUNDING = RECORD_ROUNDING, CONVEX_TOLERANCE = 1e-5;
static const double POWER_TOLERANCE = 1e-3; /* of two searches for the least power */

PRINTF_LIKE(3, 4)
static void fault(const subject *stored, const char *what, const char *format, ...)
{
    enum { SHOWN = 20 };
    if (stored->checked->faults++ >= SHOWN)
        return;
    char *place = point_describe(&stored->row->point);
    printf("%s, realization %" PRIu32 ", %s: ", place, stored->row->realization, what);
    free(place);
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
}

/* Infinite for NaN, so that fmax keeps it. */
static double difference(double left, double right)
{
    const double relative = fabs(left - right) / fmax(fabs(left), fabs(right));
    if (left == right)
        return 0;
    return isnan(relative) ? INFINITY : relative;
}

static const char *name_of(const subject *stored, scheme_id scheme)
{
    return stored->layout->schemes->names[scheme];
}

static bool has_value(const subject *stored, scheme_id scheme)
{
    return wpt_succeeded(stored->row->schemes[scheme].status);
}

/* What a scheme may send: under a demand that it meets, its least power. */
static double allowed_w(const subject *stored, scheme_id scheme)
{
    return fmin(stored->row->schemes[scheme].power_w, point_budget_w(&stored->row->point));
}

static void check_scene(const subject *stored)
{
    size_t index = 0;
    const record_column *column =
        replay_find_change(stored->posed, stored->row, stored->layout, &index);
    if (column)
        fault(stored, column->path, "%s %zu's is not the model's draw",
              column->array == ARRAY_ANTENNA_POSITION_M ? "antenna" : "receiver", index);
}

/* A receiver in a beam's null gets only rounding noise, which differs from sum to sum. */
static void compare_powers(const subject *stored, scheme_id scheme, const double *dc_mw)
{
    static const double NOISE = 1e-13; /* of the most that a receiver gets */
    const double *stored_mw = record_dc_mw(stored->row, stored->layout, scheme);
    double most_mw = 0;
    for (size_t k = 0; k < stored->layout->receivers; k++)
        most_mw = fmax(most_mw, dc_mw[k]);
    for (size_t k = 0; k < stored->layout->receivers; k++) {
        const double apart = difference(stored_mw[k], dc_mw[k]);
        if (apart > ROUNDING && fabs(stored_mw[k] - dc_mw[k]) <= NOISE * most_mw)
            continue;
        stored->checked->worst_difference = fmax(stored->checked->worst_difference, apart);
        if (apart > ROUNDING) {
            fault(stored, name_of(stored, scheme),
                  "dc_mw[%zu] is %.12g, but the schedule gives %.12g", k, stored_mw[k], dc_mw[k]);
            break;
        }
    }
}

static void check_schedule(const subject *stored, scheme_id scheme, const held_schedule *schedule,
                           double *believed_mw)
{
    findings *checked = stored->checked;
    wpt_problem limited = stored->posed->problem;
    wpt_options *options = point_options(&stored->row->point);
    if (point_has_mean_power(&stored->row->point))
        wpt_options_set_mean_power(options, allowed_w(stored, scheme));
    else
        limited.power_w = allowed_w(stored, scheme);
    const double violation = schedule_violation(schedule, &limited, options);
    wpt_options_destroy(options);
    checked->schedules++;
    checked->worst_violation = fmax(checked->worst_violation, violation);
    if (!(violation <= WPT_FEASIBILITY_TOLERANCE))
        fault(stored, name_of(stored, scheme), "the schedule is infeasible, by %.3g", violation);
    double dc_mw[WPT_MAX_RECEIVERS];
    schedule_score(schedule, &stored->posed->problem, stored->posed->options, dc_mw);
    compare_powers(stored, scheme, dc_mw);
    wpt_problem believed = stored->posed->problem;
    believed.channels = stored->posed->estimates;
    if (believed.channels && !scheme_is_added(scheme))
        *believed_mw = schedule_score(schedule, &believed, stored->posed->options, dc_mw);
}

static bool read_and_check_schedule(const subject *stored, scheme_id scheme, double *believed_mw,
                                    failure *why)
{
    held_schedule schedule;
    const bool read = record_read_schedule(stored->row, stored->layout, scheme, &schedule);
    if (read) {
        check_schedule(stored, scheme, &schedule, believed_mw);
    } else {
        char *place = point_describe(&stored->row->point);
        failure_set(why, EXIT_BAD_INPUT, "the schedule of %s in realization %" PRIu32 " at %s",
                    name_of(stored, scheme), stored->row->realization, place);
        free(place);
    }
    schedule_free(&schedule);
    return read;
}

/* A scheme chooses among its own schedule and those of its special cases by their believed values.
 * A special case may have been added later, by a version whose solver stops elsewhere. */
static void check_choice(const subject *stored, scheme_id scheme, const double *believed_mw)
{
    const scheme_values *values = &stored->row->schemes[scheme];
    const double value_mw = believed_mw[scheme];
    const char *where = stored->posed->estimates ? " on the estimate" : "";
    const bool is_own = values->winner == scheme || scheme_is_added(scheme);
    const double rescoring = stored->posed->estimates ? ROUNDING : 0;
    if (is_own ? difference(values->own_min_dc_mw, value_mw) > ROUNDING
               : values->own_min_dc_mw > value_mw * (1 + rescoring))
        fault(stored, name_of(stored, scheme),
              "own_min_dc_mw is %.12g, against a min_dc_mw of %.12g%s", values->own_min_dc_mw,
              value_mw, where);
    const double slack = stored->is_mixed ? CONVEX_TOLERANCE : ROUNDING;
    for (wpt_scheme inner = 0; !scheme_is_added(scheme) && inner < WPT_SCHEME_COUNT; inner++)
        if (wpt_scheme_dominates((wpt_scheme)scheme, inner, stored->posed->options) &&
            believed_mw[inner] > value_mw * (1 + slack))
            fault(stored, name_of(stored, scheme), "%.12g mW%s is below %s, a special case of it",
                  value_mw, where, name_of(stored, inner));
}

/* On an estimate, a special case may well need less power on the truth. */
static void check_demand(const subject *stored, scheme_id scheme)
{
    const scheme_values *values = &stored->row->schemes[scheme];
    const double demand_mw = point_demand_mw(&stored->row->point);
    const bool is_wrong = isnan(values->power_w) ? values->min_dc_mw > demand_mw * (1 + ROUNDING)
                                                 : values->min_dc_mw < demand_mw * (1 - ROUNDING);
    if (is_wrong || values->power_w > point_budget_w(&stored->row->point))
        fault(stored, name_of(stored, scheme),
              "power_w is %.12g, with %.12g mW for a demand of %.12g", values->power_w,
              values->min_dc_mw, demand_mw);
    if (scheme_is_added(scheme) || scene_has_estimates(stored->conf))
        return;
    const double slack = stored->is_mixed ? POWER_TOLERANCE : ROUNDING;
    for (wpt_scheme inner = 0; inner < WPT_SCHEME_COUNT; inner++)
        if (wpt_scheme_dominates((wpt_scheme)scheme, inner, stored->posed->options) &&
            allowed_w(stored, scheme) > allowed_w(stored, inner) * (1 + slack))
            fault(stored, name_of(stored, scheme), "%.12g W is above %s, a special case of it",
                  allowed_w(stored, scheme), name_of(stored, inner));
}

static void check_values(const subject *stored, scheme_id scheme)
{
    const record *row = stored->row;
    const scheme_values *values = &row->schemes[scheme];
    const double value_mw = values->min_dc_mw;
    const double *dc_mw = record_dc_mw(row, stored->layout, scheme);
    double least_mw = INFINITY;
    for (size_t k = 0; k < stored->layout->receivers; k++) {
        const double served_mw = dc_mw[k] / config_weight(stored->conf, k);
        least_mw = isnan(served_mw) || served_mw < least_mw ? served_mw : least_mw;
    }
    if (difference(value_mw, least_mw) > ROUNDING)
        fault(stored, name_of(stored, scheme),
              "min_dc_mw is %.12g, but the least of dc_mw is %.12g", value_mw, least_mw);
    if (record_beats_bound(row, scheme)) {
        char *excess = record_describe_excess(row, scheme);
        fault(stored, name_of(stored, scheme), "%s", excess);
        free(excess);
    }
}

static void load(const subject *stored, wpt_backend backend)
{
    grid_point point = stored->row->point;
    point.solver.backend = backend;
    scene_draw known = stored->posed->drawn;
    known.estimates = (wpt_complex *)stored->posed->estimates;
    design_load(stored->solver, &point, stored->row->realization, &stored->posed->problem, &known);
}

/* A bound above the one found now still holds. */
static void check_bound(const subject *stored)
{
    double bound_mw = NAN;
    load(stored, stored->row->point.solver.backend);
    if (!wpt_succeeded(wpt_upper_bound(stored->solver->prover, &bound_mw)))
        return;
    stored->checked->bounds++;
    if (stored->row->upper_bound_mw < bound_mw * (1 - CONVEX_TOLERANCE))
        fault(stored, "upper_bound_mw", "it is %.12g, but the channels prove only %.12g",
              stored->row->upper_bound_mw, bound_mw);
    double bound_w = NAN;
    if (config_has_demand(stored->conf) && stored->conf->certify_gap == 0 &&
        wpt_power_bound(stored->solver->prover, NULL, &bound_w) == WPT_OK &&
        stored->row->power_bound_w > bound_w * (1 + POWER_TOLERANCE))
        fault(stored, "power_bound_w", "it is %.12g, but the channels prove only %.12g",
              stored->row->power_bound_w, bound_w);
}

bool check_record(const subject *stored, failure *why)
{
    const bool whole = record_channels(stored->row, stored->layout) != NULL;
    const scheme_id end = roster_end(stored->layout->schemes);
    double believed_mw[MAX_SCHEMES]; /* what the transmitter took each value to be, or NaN */
    check_scene(stored);
    for (scheme_id s = 0; s < MAX_SCHEMES; s++) {
        const bool is_true = !scene_has_estimates(stored->conf) || scheme_is_added(s);
        believed_mw[s] = s < end && is_true ? stored->row->schemes[s].min_dc_mw : NAN;
    }
    for (scheme_id s = 0; s < end; s++) {
        if (has_value(stored, s)) {
            check_values(stored, s);
            if (whole && !read_and_check_schedule(stored, s, &believed_mw[s], why))
                return false;
        } else {
            stored->checked->failed_solves += record_has(stored->row, s);
            if (!isnan(stored->row->schemes[s].min_dc_mw))
                fault(stored, name_of(stored, s),
                      "the status says that it failed, but it has a value");
        }
    }
    for (scheme_id s = 0; s < end; s++)
        if (has_value(stored, s) && config_has_demand(stored->conf))
            check_demand(stored, s);
        else if (has_value(stored, s) && !isnan(believed_mw[s]))
            check_choice(stored, s, believed_mw);
    if (stored->posed->problem.channels && !isnan(stored->row->upper_bound_mw))
        check_bound(stored);
    return true;
}

/* A local method may end at another optimum, so its difference is shown but is no fault. Schedules
 * that tie on an estimate may differ on the truth, so there the believed values are compared. */
void check_on_csdp(const subject *stored)
{
    load(stored, WPT_BACKEND_CSDP);
    stored->checked->resolved++;
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++) {
        if (!has_value(stored, s))
            continue;
        const scheme_values *values = &stored->row->schemes[s];
        const wpt_solution *again = design_solve(stored->solver, s, NULL);
        const bool believed = scene_has_estimates(stored->conf);
        const bool by_power = config_has_demand(stored->conf) && !believed;
        const char *name = believed ? "own_min_dc_mw" : "min_dc_mw";
        double before = believed ? values->own_min_dc_mw : values->min_dc_mw;
        double now = believed ? again->own_min_dc_mw : again->min_dc_mw;
        if (by_power) {
            name = "power_w";
            before = allowed_w(stored, s);
            now = fmin(design_power_w(stored->solver, s), point_budget_w(&stored->row->point));
        }
        const double apart = difference(before, now);
        stored->checked->worst_on_csdp[s] = fmax(stored->checked->worst_on_csdp[s], apart);
        if (wpt_scheme_is_convex(s) && apart > (by_power ? POWER_TOLERANCE : CONVEX_TOLERANCE))
            fault(stored, name_of(stored, s), "%s is %.12g, but solving on CSDP gives %.12g", name,
                  before, now);
    }
}
