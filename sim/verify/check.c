#include "sim/verify/check.h"

#include "sim/scene/rician.h"
#include "sim/util/memory.h"

#include <complex.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

/* Another machine rounds differently, and its solvers stop elsewhere within their tolerance. */
static const double ROUNDING = 1e-9, CONVEX_TOLERANCE = 1e-5;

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

static bool is_at_most(double value, double limit)
{
    return value <= limit * (1 + ROUNDING);
}

static const char *name_of(wpt_scheme scheme)
{
    return wpt_describe_scheme(scheme)->name;
}

static bool has_value(const subject *stored, wpt_scheme scheme)
{
    return stored->conf->schemes[scheme] && wpt_succeeded(stored->row->schemes[scheme].status);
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

static void check_schedule(const subject *stored, wpt_scheme scheme)
{
    findings *found = stored->found;
    const wpt_schedule schedule = record_schedule(stored->row, stored->layout, scheme);
    const double violation = wpt_schedule_violation(&stored->problem, &schedule);
    found->schedules++;
    found->worst_violation = fmax(found->worst_violation, violation);
    if (!(violation <= WPT_FEASIBILITY_TOLERANCE))
        fault(stored, name_of(scheme), "the schedule is infeasible, by %.3g", violation);

    double dc_mw[WPT_MAX_RECEIVERS];
    wpt_score(&stored->problem, &schedule, dc_mw);
    const double *stored_mw = record_dc_mw(stored->row, stored->layout, scheme);
    for (size_t k = 0; k < stored->layout->receivers; k++) {
        const double apart = difference(stored_mw[k], dc_mw[k]);
        found->worst_difference = fmax(found->worst_difference, apart);
        if (apart > ROUNDING) {
            fault(stored, name_of(scheme), "dc_mw[%zu] is %.12g, but the schedule gives %.12g", k,
                  stored_mw[k], dc_mw[k]);
            break;
        }
    }
}

static void check_values(const subject *stored, wpt_scheme scheme)
{
    const record *row = stored->row;
    const scheme_values *values = &row->schemes[scheme];
    const double value_mw = values->min_dc_mw;
    const double *dc_mw = record_dc_mw(row, stored->layout, scheme);
    double least_mw = INFINITY;
    for (size_t k = 0; k < stored->layout->receivers; k++)
        least_mw = isnan(dc_mw[k]) || dc_mw[k] < least_mw ? dc_mw[k] : least_mw;
    if (difference(value_mw, least_mw) > ROUNDING)
        fault(stored, name_of(scheme), "min_dc_mw is %.12g, but the least of dc_mw is %.12g",
              value_mw, least_mw);
    if (values->winner == scheme ? difference(values->own_min_dc_mw, value_mw) > ROUNDING
                                 : values->own_min_dc_mw > value_mw)
        fault(stored, name_of(scheme), "own_min_dc_mw is %.12g, against a min_dc_mw of %.12g",
              values->own_min_dc_mw, value_mw);

    const double bound_mw = stored->conf->certify_gap > 0
                                ? fmin(row->upper_bound_mw, row->certified_bound_mw)
                                : row->upper_bound_mw;
    if (!isnan(bound_mw) && !is_at_most(value_mw, bound_mw))
        fault(stored, name_of(scheme), "%.12g mW is above the bound, %.12g", value_mw, bound_mw);
    for (wpt_scheme inner = WPT_TDMA; scheme >= WPT_TIME_DIVISION && inner <= WPT_MULTI_BEAM;
         inner++)
        if (has_value(stored, inner) && !is_at_most(row->schemes[inner].min_dc_mw, value_mw))
            fault(stored, name_of(scheme), "%.12g mW is below %s, a special case of it", value_mw,
                  name_of(inner));
}

static void load(const subject *stored, wpt_backend backend)
{
    wpt_settings settings = stored->conf->settings;
    settings.backend = backend;
    settings.realization = stored->row->realization;
    wpt_solver_load(stored->solver, &stored->problem, &settings);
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

void check_record(const subject *stored)
{
    const bool whole = record_channels(stored->row, stored->layout) != NULL;
    if (whole && !stored->conf->channel_path)
        check_channels(stored);
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++) {
        if (has_value(stored, s)) {
            check_values(stored, s);
            if (whole)
                check_schedule(stored, s);
        } else if (stored->conf->schemes[s]) {
            stored->found->failed_solves++;
            if (!isnan(stored->row->schemes[s].min_dc_mw))
                fault(stored, name_of(s), "the status says that it failed, but it has a value");
        }
    }
    if (stored->problem.channels && !isnan(stored->row->upper_bound_mw))
        check_bound(stored);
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
        const double again_mw = wpt_solve(stored->solver, s)->min_dc_mw;
        const double apart = difference(stored_mw, again_mw);
        stored->found->worst_on_csdp[s] = fmax(stored->found->worst_on_csdp[s], apart);
        if (s < WPT_TIME_DIVISION && apart > CONVEX_TOLERANCE)
            fault(stored, name_of(s), "min_dc_mw is %.12g, but solving on CSDP gives %.12g",
                  stored_mw, again_mw);
    }
}
