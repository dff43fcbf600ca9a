#include "sim/verify/check.h"

#include "sim/scene/rician.h"
#include "sim/store/solution.h"
#include "sim/util/memory.h"

#include <complex.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

/* Another machine rounds differently, and its solvers stop elsewhere within their tolerance. */
static const double ROUNDING = RECORD_ROUNDING, CONVEX_TOLERANCE = 1e-5;

PRINTF_LIKE(3, 4)
static void fault(const subject *stored, const char *what, const char *format, ...)
{
    enum { SHOWN = 20 };
    if (stored->found->faults++ >= SHOWN)
        return;
    char *place = point_describe(stored->conf, &stored->row->point);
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

static void check_channels(const subject *stored)
{
    const size_t count = stored->layout->receivers * stored->layout->antennas;
    wpt_complex *drawn = allocate(count, sizeof *drawn);
    rician_draw(stored->conf, &stored->row->point, stored->row->realization, drawn);
    size_t i = 0;
    while (i < count && cabs(stored->problem.channels[i] - drawn[i]) <= ROUNDING * cabs(drawn[i]))
        i++;
    if (i < count)
        fault(stored, "channels", "receiver %zu's is not the model's draw",
              i / stored->layout->antennas);
    free(drawn);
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
        stored->found->worst_difference = fmax(stored->found->worst_difference, apart);
        if (apart > ROUNDING) {
            fault(stored, name_of(stored, scheme),
                  "dc_mw[%zu] is %.12g, but the schedule gives %.12g", k, stored_mw[k], dc_mw[k]);
            break;
        }
    }
}

static void check_schedule(const subject *stored, scheme_id scheme, const held_schedule *schedule)
{
    findings *found = stored->found;
    const double violation = schedule_violation(schedule, &stored->problem, stored->options);
    found->schedules++;
    found->worst_violation = fmax(found->worst_violation, violation);
    if (!(violation <= WPT_FEASIBILITY_TOLERANCE))
        fault(stored, name_of(stored, scheme), "the schedule is infeasible, by %.3g", violation);
    double dc_mw[WPT_MAX_RECEIVERS];
    schedule_score(schedule, &stored->problem, stored->options, dc_mw);
    compare_powers(stored, scheme, dc_mw);
}

static bool read_and_check_schedule(const subject *stored, scheme_id scheme, failure *why)
{
    held_schedule schedule;
    const bool read = record_read_schedule(stored->row, stored->layout, scheme, &schedule);
    if (read) {
        check_schedule(stored, scheme, &schedule);
    } else {
        char *place = point_describe(stored->conf, &stored->row->point);
        failure_set(why, EXIT_BAD_INPUT, "the schedule of %s in realization %" PRIu32 " at %s",
                    name_of(stored, scheme), stored->row->realization, place);
        free(place);
    }
    schedule_free(&schedule);
    return read;
}

/* A special case may have been added later, by a version whose solver stops elsewhere. */
static void check_special_cases(const subject *stored, wpt_scheme scheme)
{
    const scheme_values *values = stored->row->schemes;
    const double slack = stored->is_mixed ? CONVEX_TOLERANCE : ROUNDING;
    for (wpt_scheme inner = 0; inner < WPT_SCHEME_COUNT; inner++)
        if (wpt_scheme_contains(scheme, inner) &&
            values[inner].min_dc_mw > values[scheme].min_dc_mw * (1 + slack))
            fault(stored, name_of(stored, scheme), "%.12g mW is below %s, a special case of it",
                  values[scheme].min_dc_mw, name_of(stored, inner));
}

static void check_values(const subject *stored, scheme_id scheme)
{
    const record *row = stored->row;
    const scheme_values *values = &row->schemes[scheme];
    const double value_mw = values->min_dc_mw;
    const double *dc_mw = record_dc_mw(row, stored->layout, scheme);
    double least_mw = INFINITY;
    for (size_t k = 0; k < stored->layout->receivers; k++)
        least_mw = isnan(dc_mw[k]) || dc_mw[k] < least_mw ? dc_mw[k] : least_mw;
    if (difference(value_mw, least_mw) > ROUNDING)
        fault(stored, name_of(stored, scheme),
              "min_dc_mw is %.12g, but the least of dc_mw is %.12g", value_mw, least_mw);
    const bool is_own = values->winner == scheme || scheme_is_added(scheme);
    if (is_own ? difference(values->own_min_dc_mw, value_mw) > ROUNDING
               : values->own_min_dc_mw > value_mw)
        fault(stored, name_of(stored, scheme),
              "own_min_dc_mw is %.12g, against a min_dc_mw of %.12g", values->own_min_dc_mw,
              value_mw);

    if (record_beats_bound(row, scheme))
        fault(stored, name_of(stored, scheme), "%.12g mW is above the bound, %.12g", value_mw,
              record_bound_mw(row));
    if (!scheme_is_added(scheme))
        check_special_cases(stored, (wpt_scheme)scheme);
}

static void load(const subject *stored, wpt_backend backend)
{
    wpt_settings settings = stored->conf->settings;
    settings.backend = backend;
    settings.realization = stored->row->realization;
    wpt_solver_load_with(stored->solver, &stored->problem, &settings, stored->options);
}

/* A bound above the one found now still holds. */
static void check_bound(const subject *stored)
{
    double bound_mw = NAN;
    load(stored, stored->conf->settings.backend);
    if (!wpt_succeeded(wpt_upper_bound(stored->solver, &bound_mw)))
        return;
    stored->found->bounds++;
    if (stored->row->upper_bound_mw < bound_mw * (1 - CONVEX_TOLERANCE))
        fault(stored, "upper_bound_mw", "it is %.12g, but the channels prove only %.12g",
              stored->row->upper_bound_mw, bound_mw);
}

bool check_record(const subject *stored, failure *why)
{
    const bool whole = record_channels(stored->row, stored->layout) != NULL;
    if (whole && !stored->conf->channel_path)
        check_channels(stored);
    for (scheme_id s = 0; s < roster_end(stored->layout->schemes); s++) {
        if (has_value(stored, s)) {
            check_values(stored, s);
            if (whole && !read_and_check_schedule(stored, s, why))
                return false;
        } else {
            stored->found->failed_solves += record_has(stored->row, s);
            if (!isnan(stored->row->schemes[s].min_dc_mw))
                fault(stored, name_of(stored, s),
                      "the status says that it failed, but it has a value");
        }
    }
    if (stored->problem.channels && !isnan(stored->row->upper_bound_mw))
        check_bound(stored);
    return true;
}

/* A local method may end at another optimum, so its difference is shown but is no fault. */
void check_on_csdp(const subject *stored)
{
    load(stored, WPT_BACKEND_CSDP);
    stored->found->resolved++;
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++) {
        if (!has_value(stored, s))
            continue;
        const double stored_mw = stored->row->schemes[s].min_dc_mw;
        const double again_mw = wpt_solve_as_beams(stored->solver, s, NULL)->min_dc_mw;
        const double apart = difference(stored_mw, again_mw);
        stored->found->worst_on_csdp[s] = fmax(stored->found->worst_on_csdp[s], apart);
        if (wpt_scheme_is_convex(s) && apart > CONVEX_TOLERANCE)
            fault(stored, name_of(stored, s), "min_dc_mw is %.12g, but solving on CSDP gives %.12g",
                  stored_mw, again_mw);
    }
}
