#include "solvers/gradient/landscape.h"

#include "solvers/core/hermitian.h"
#include "solvers/harvesters/harvester.h"

#include <math.h>

/* A receiver that is stronger than the weakest by more than this counts as that much stronger,
 * which keeps products within the range of a float. */
static const double MOST_RATIO = 1e14;

/* The harvester's own table starts where both powers are below this share of their units. */
static const double LEAST_SHARE = 1e-7;

/* The most for the width of its cells, on a gentle curve and on one that needs blurs. */
static const double WIDE_CELL = 0.02, NARROW_CELL = 0.003;

static wpt_curve single_precision(const wpt_landscape *land, const wpt_blur *blur,
                                  double dc_unit_mw, wpt_scratch *scratch)
{
    const wpt_curve curve = {.first_log = (float)(blur->first_log - log(land->rf_unit_mw)),
                             .cells_per_log = (float)blur->cells_per_log,
                             .cells = blur->cells,
                             .dc = WPT_TAKE(scratch, blur->cells, float)};
    for (size_t i = 0; !scratch->failed && i < curve.cells; i++)
        curve.dc[i] = (float)fmin(blur->dc_mw[i] / dc_unit_mw + 1e-20, MOST_RATIO);
    return curve;
}

/* The sigmoid has a kernel of its own, for parameters that suit single precision. */
static bool as_sigmoid(const wpt_landscape *land, const wpt_harvester *harvester, double dc_unit_mw,
                       wpt_curve *curve)
{
    const double *p = harvester->parameters, exponent = p[WPT_SIGMOID_A] * p[WPT_SIGMOID_B];
    const double steepness = p[WPT_SIGMOID_A] * land->rf_unit_mw;
    if (harvester->type != &WPT_SIGMOID || fabs(exponent) > 20 || fabs(log(steepness)) > 20)
        return false;
    *curve = (wpt_curve){.height = (float)(p[WPT_SIGMOID_QMAX] / dc_unit_mw),
                         .steepness = (float)steepness,
                         .odds = (float)exp(exponent)};
    return true;
}

static void set_curves(wpt_landscape *land, const wpt_instance *instance, double dc_unit_mw,
                       wpt_scratch *scratch)
{
    const wpt_smoothing smoothing = wpt_smooth(instance, scratch);
    double width = smoothing.count > 0 ? NARROW_CELL : WIDE_CELL;
    for (const wpt_blur *blur = smoothing.blurs; blur < smoothing.blurs + smoothing.count; blur++) {
        land->curves[land->curve_count++] = single_precision(land, blur, dc_unit_mw, scratch);
        width = fmin(width, 1 / blur->cells_per_log);
    }
    wpt_curve *own = &land->curves[land->curve_count++];
    if (as_sigmoid(land, instance->harvester, dc_unit_mw, own))
        return;
    const double least_share = LEAST_SHARE * instance->mean_share;
    const double least_mw =
        wpt_harvester_least_rf_mw(instance->harvester, least_share * dc_unit_mw,
                                  1e-25 * land->rf_unit_mw, LEAST_SHARE * land->rf_unit_mw);
    wpt_blur table = {.first_log = log(least_mw) - 2 * width, .cells_per_log = 1 / width};
    const double most_mw = fmin(wpt_largest_reach_mw(instance), MOST_RATIO * land->rf_unit_mw);
    table.cells = (size_t)((log(4 * most_mw) - table.first_log) / width);
    table.dc_mw = WPT_TAKE(scratch, table.cells, double);
    for (size_t i = 0; !scratch->failed && i < table.cells; i++)
        table.dc_mw[i] =
            wpt_harvester_dc_mw(instance->harvester, exp(table.first_log + (double)i * width));
    *own = single_precision(land, &table, dc_unit_mw, scratch);
}

wpt_landscape wpt_landscape_take(const wpt_instance *instance, wpt_scratch *scratch)
{
    const wpt_network *net = &instance->net;
    const size_t each = wpt_rectifiers_each(net), size = net->terms * net->dimension;
    wpt_landscape land = {.net = *net,
                          .mean_share = (float)instance->mean_share,
                          .rf_unit_mw = INFINITY,
                          .value_unit_mw = instance->ceiling_mw};
    land.channels =
        WPT_TAKE(scratch, wpt_channel_floats(net) + 2 * WPT_SPARE_ROWS * net->dimension, float);
    land.amplitude = WPT_TAKE(scratch, net->rectifiers, double);
    land.log_weight = WPT_TAKE(scratch, net->receivers, float);
    if (scratch->failed)
        return land;
    double dc_unit_mw = INFINITY;
    for (size_t k = 0; k < net->receivers; k++) {
        land.rf_unit_mw = fmin(land.rf_unit_mw, wpt_sum(each, instance->top_mw + k * each));
        dc_unit_mw = fmin(dc_unit_mw, instance->peak_mw[k] * instance->receiver_weight[k]);
    }
    for (size_t k = 0; k < net->receivers; k++)
        land.log_weight[k] =
            (float)(log(instance->receiver_weight[k]) + log(land.value_unit_mw / dc_unit_mw));
    for (size_t r = 0; r < net->rectifiers; r++) {
        const double amplitude = land.amplitude[r] =
            sqrt(fmin(instance->reach_mw[r] / land.rf_unit_mw, MOST_RATIO));
        for (size_t i = r * size; i < (r + 1) * size; i++) {
            land.channels[2 * i] = (float)(amplitude * creal(net->directions[i]));
            land.channels[2 * i + 1] = (float)(amplitude * cimag(net->directions[i]));
        }
    }
    set_curves(&land, instance, dc_unit_mw, scratch);
    return land;
}
