#include "sim/config/grid.h"

#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

#include <stdlib.h>
#include <string.h>

const char *point_harvester_name(const grid_point *point)
{
    return point->interpolation == INTERPOLATION_LINEAR ? "linear-table"
                                                        : point->conf->harvester->name;
}

/* Rounded to 14 digits, so that 15 W is 15 W again after its way through dBm. */
static double watts_of(double power_dbm)
{
    char text[32];
    snprintf(text, sizeof text, "%.14g", pow(10, (power_dbm - 30) / 10));
    return strtod(text, NULL);
}

double point_power_w(const grid_point *point)
{
    return watts_of(point->power_dbm);
}

double point_mean_power_w(const grid_point *point)
{
    return watts_of(point->mean_power_dbm);
}

double point_budget_w(const grid_point *point)
{
    return watts_of(fmin(point->mean_power_dbm, point->power_dbm));
}

wpt_options *point_options(const grid_point *point)
{
    wpt_options *options = allocated(wpt_options_create());
    const number_list *weights = &point->conf->weights;
    const size_t receivers = point_receivers(point);
    wpt_options_set_limit(options, point->limit);
    wpt_options_set_transmitters(options, point->transmitters, point->signals);
    wpt_options_set_receiver_antennas(options, point->receiver_antennas, point->combining);
    if (point_has_mean_power(point))
        wpt_options_set_mean_power(options, point_mean_power_w(point));
    wpt_options_set_weights(options, weights->count < receivers ? weights->count : receivers,
                            weights->values);
    if (point_has_demand(point))
        wpt_options_set_demand(options, point_demand_mw(point));
    if (!isnan(point->gradient_slots))
        wpt_options_set_gradient_slots(options, (size_t)point->gradient_slots);
    if (!isnan(point->phase_bits))
        wpt_options_set_phase_bits(options, (unsigned)point->phase_bits);
    return options;
}

wpt_harvester *point_harvester(const grid_point *point, failure *why)
{
    wpt_harvester_spec spec = {.model = point_harvester_name(point),
                               .points = point->conf->rectifier.points,
                               .rf_mw = point->conf->rectifier.rf_mw,
                               .dc_mw = point->conf->rectifier.dc_mw};
    memcpy(spec.parameters, point->harvester, sizeof spec.parameters);
    const char *cause = NULL;
    wpt_harvester *harvester = wpt_harvester_create(&spec, &cause);
    if (!harvester)
        failure_set(why, EXIT_BAD_INPUT, "%s", cause);
    return harvester;
}

bool point_skips_bound(const grid_point *point)
{
    enum { LARGE = 64 * 64 };
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
        if (point->conf->schemes[s] && (s == WPT_MULTI_BEAM || !wpt_scheme_is_convex(s)))
            return false;
    const double receivers = (double)point_channel_rows(point);
    return receivers * fmin(receivers, point->antennas) > LARGE;
}

char *point_describe(const grid_point *point)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    for (size_t a = 0; a < point->conf->axis_count; a++) {
        const config_axis *axis = &point->conf->axes[a];
        const double value = axis_get(axis, point);
        if (!axis->is_headline && axis->list.count == 1 && axis->list.values[0] == value)
            continue;
        fprintf(out, "%s%s=", ftell(out) ? " " : "", axis->column);
        if (axis->names)
            fputs(axis_name(axis, value), out);
        else
            fprintf(out, "%.8g", value);
    }
    return text_buffer_close(&buffer);
}
