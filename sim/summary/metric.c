#include "sim/summary/metric.h"

#include "sim/store/solution.h"
#include "sim/util/memory.h"

#include <strings.h>

static double min_dc_mw(const stored_draw *one, scheme_id scheme)
{
    return one->row->schemes[scheme].min_dc_mw;
}

static double upper_bound_mw(const stored_draw *one)
{
    return record_bound_mw(one->row);
}

static bool has_no_demand(const grid_point *point)
{
    return !point_has_demand(point);
}

static double least_power_w(const stored_draw *one, scheme_id scheme)
{
    const double power_w = one->row->schemes[scheme].power_w;
    return isnan(power_w) ? INFINITY : power_w;
}

/* A bound that has reached the limit proves that no schedule meets the demand. */
static double power_bound_w(const stored_draw *one)
{
    const double bound_w = one->row->power_bound_w;
    return bound_w >= point_budget_w(&one->layout->point) ? INFINITY : bound_w;
}

static double least_energy_j(const stored_draw *one, scheme_id scheme)
{
    return least_power_w(one, scheme) * one->layout->point.duration_s;
}

static double energy_bound_j(const stored_draw *one)
{
    return power_bound_w(one) * one->layout->point.duration_s;
}

static const char *needs_demand(const grid_point *point)
{
    return point_has_demand(point) ? NULL : "system.demand";
}

static double sum_dc_mw(const stored_draw *one, scheme_id scheme)
{
    const double *dc_mw = record_dc_mw(one->row, one->layout, scheme);
    double sum_mw = 0;
    for (size_t k = 0; k < one->layout->receivers; k++)
        sum_mw += dc_mw[k];
    return sum_mw;
}

static double outage_pct(const stored_draw *one, scheme_id scheme)
{
    const double *dc_mw = record_dc_mw(one->row, one->layout, scheme);
    double below = 0;
    for (size_t k = 0; k < one->layout->receivers; k++)
        below += dc_mw[k] < one->parameter;
    return 100 * below / (double)one->layout->receivers;
}

static double charging_time_s(const stored_draw *one, scheme_id scheme)
{
    const double *dc_mw = record_dc_mw(one->row, one->layout, scheme);
    double least_mw = INFINITY;
    for (size_t k = 0; k < one->layout->receivers; k++)
        least_mw = fmin(least_mw, dc_mw[k]);
    return least_mw > 0 ? one->parameter / least_mw : INFINITY;
}

static double charging_time_bound_s(const stored_draw *one)
{
    return upper_bound_mw(one) == 0 ? INFINITY : one->parameter / upper_bound_mw(one);
}

static bool maximizes_plain_minimum(const grid_point *point)
{
    return !point_has_demand(point) && point->conf->weights.count == 0;
}

/* Silence is no slot, such as the rest of a block that a user's schedule leaves. */
static double slots_in_use(const stored_draw *one, scheme_id scheme)
{
    held_schedule held;
    const bool is_read = record_read_schedule(one->row, one->layout, scheme, &held);
    double count = is_read ? 0 : NAN;
    for (size_t n = 0; is_read && n < held.slots; n++)
        count += held.duration[n] > 0 &&
                 schedule_slot_power_w(&held, one->layout->antennas, WPT_LIMIT_TOTAL, n) > 0;
    schedule_free(&held);
    return count;
}

static const char *needs_schedules(const grid_point *point)
{
    return point->conf->store == STORE_VALUES ? "run.store = beams, or all" : NULL;
}

static double seconds(const stored_draw *one, scheme_id scheme)
{
    return one->row->schemes[scheme].seconds;
}

/* clang-format off */
static const metric METRICS[] = {
    {"min", "minimum DC power", "min. DC power", "min DC", "min_dc_mw", "mW",
     .unit_mw = 1, .has_gain_panel = true,
     .of_scheme = min_dc_mw, .bound = upper_bound_mw, .is_bounded = has_no_demand},
    {"power", "least transmit power", "transmit power", "power", "power_w", "W",
     .unit_mw = 1e3, .prefers_db = true, .lower_is_better = true, .may_be_infinite = true,
     .has_gain_panel = true, .needs = needs_demand,
     .of_scheme = least_power_w, .bound = power_bound_w, .is_bounded = point_has_demand},
    {"energy", "least transmit energy", "transmit energy", "energy", "energy_j", "J",
     .lower_is_better = true, .may_be_infinite = true, .needs = needs_demand,
     .of_scheme = least_energy_j, .bound = energy_bound_j, .is_bounded = point_has_demand},
    {"sum", "sum of the DC powers", "total DC power", "sum DC", "sum_dc_mw", "mW",
     .unit_mw = 1, .has_gain_panel = true, .depth = RECORD_VALUES, .of_scheme = sum_dc_mw},
    {"outage", "share in outage", "outage", "outage", "outage_pct", "%",
     .lower_is_better = true, .option = {"threshold", "0.5mW", "outage below", &POWER_MW},
     .depth = RECORD_VALUES, .of_scheme = outage_pct},
    {"charging-time", "charging time", "charging time", "time", "charging_time_s", "s",
     .lower_is_better = true, .may_be_infinite = true,
     .option = {"energy", "1mJ", "charging to", &ENERGY_MJ}, .depth = RECORD_VALUES,
     .of_scheme = charging_time_s,
     .bound = charging_time_bound_s, .is_bounded = maximizes_plain_minimum},
    {"slots", "number of slots in use", "slots", "slots", "slots", "",
     .lower_is_better = true, .depth = RECORD_WHOLE, .needs = needs_schedules,
     .of_scheme = slots_in_use},
    {"seconds", "computing time", "computing time", "computing", "seconds", "s",
     .remark = "A time leaves out the work that earlier schemes or powers had already done.",
     .lower_is_better = true, .depth = RECORD_VALUES, .of_scheme = seconds},
};
/* clang-format on */

const metric *const MIN_DC_POWER = &METRICS[0], *const LEAST_POWER = &METRICS[1];

const metric *metric_at(size_t index)
{
    return index < COUNT_OF(METRICS) ? &METRICS[index] : NULL;
}

const metric *metric_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(METRICS); i++)
        if (strcasecmp(name, METRICS[i].name) == 0)
            return &METRICS[i];
    return NULL;
}
