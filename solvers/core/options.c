#include "solvers/core/options.h"

#include "solvers/core/error.h"
#include "solvers/core/hermitian.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

wpt_options *wpt_options_create(void)
{
    return calloc(1, sizeof(wpt_options));
}

void wpt_options_destroy(wpt_options *options)
{
    if (options)
        wpt_options_set_uncertainty(options, 0, NULL, NULL);
    free(options);
}

wpt_status wpt_options_set_limit(wpt_options *options, wpt_limit limit)
{
    if (limit != WPT_LIMIT_TOTAL && limit != WPT_LIMIT_ANTENNA && limit != WPT_LIMIT_TRANSMITTER)
        return wpt_refuse(
            "limit must be WPT_LIMIT_TOTAL, WPT_LIMIT_ANTENNA or WPT_LIMIT_TRANSMITTER");
    options->limit = limit;
    return WPT_OK;
}

wpt_status wpt_options_set_transmitters(wpt_options *options, size_t count, wpt_signals signals)
{
    if (count < 1 || count > WPT_MAX_ANTENNAS)
        return wpt_refuse("transmitters must be from 1 to %d, not %zu", WPT_MAX_ANTENNAS, count);
    if (signals != WPT_SIGNALS_COHERENT && signals != WPT_SIGNALS_INDEPENDENT)
        return wpt_refuse("signals must be WPT_SIGNALS_COHERENT or WPT_SIGNALS_INDEPENDENT");
    options->transmitters = count;
    options->signals = signals;
    return WPT_OK;
}

wpt_status wpt_options_set_receiver_antennas(wpt_options *options, size_t count,
                                             wpt_combining combining)
{
    if (count < 1 || count > WPT_MAX_RECEIVERS)
        return wpt_refuse("receiver_antennas must be from 1 to %d, not %zu", WPT_MAX_RECEIVERS,
                          count);
    if (combining != WPT_COMBINING_DC && combining != WPT_COMBINING_RF_SUM)
        return wpt_refuse("combining must be WPT_COMBINING_DC or WPT_COMBINING_RF_SUM");
    options->receiver_antennas = count;
    options->combining = combining;
    return WPT_OK;
}

wpt_status wpt_options_set_mean_power(wpt_options *options, double mean_power_w)
{
    if (mean_power_w != 0 && !(isnormal(mean_power_w) && mean_power_w > 0))
        return wpt_refuse("mean_power_w must be 0, or positive and finite, not %g", mean_power_w);
    options->mean_power_w = mean_power_w;
    return WPT_OK;
}

wpt_status wpt_options_set_weights(wpt_options *options, size_t count, const double *weights)
{
    if (count > WPT_MAX_RECEIVERS || (count > 0 && !weights))
        return wpt_refuse("weights must be an array of at most %d numbers", WPT_MAX_RECEIVERS);
    for (size_t k = 0; k < count; k++)
        if (!isnormal(weights[k]) || weights[k] < 0)
            return wpt_refuse("weights[%zu] must be positive and finite, not %g", k, weights[k]);
    options->weight_count = count;
    for (size_t k = 0; k < count; k++)
        options->weights[k] = weights[k];
    return WPT_OK;
}

wpt_status wpt_options_set_demand(wpt_options *options, double demand_mw)
{
    if (!isfinite(demand_mw) || demand_mw < 0)
        return wpt_refuse("demand_mw must be finite and not negative, not %g", demand_mw);
    options->demand_mw = demand_mw;
    return WPT_OK;
}

wpt_status wpt_options_set_gradient_slots(wpt_options *options, size_t slots)
{
    if (slots > WPT_MAX_SLOTS)
        return wpt_refuse("slots must be from 0 to %d, not %zu", WPT_MAX_SLOTS, slots);
    options->gradient_slots = slots;
    return WPT_OK;
}

wpt_status wpt_options_set_phase_bits(wpt_options *options, unsigned bits)
{
    if (bits > WPT_MAX_PHASE_BITS)
        return wpt_refuse("bits must be from 0 to %d, not %u", WPT_MAX_PHASE_BITS, bits);
    options->phase_bits = bits;
    return WPT_OK;
}

wpt_status wpt_options_set_uncertainty(wpt_options *options, size_t count, const wpt_complex *mean,
                                       const double *variance)
{
    if (count > (size_t)WPT_MAX_RECEIVERS * WPT_MAX_ANTENNAS || (count > 0 && !(mean && variance)))
        return wpt_refuse("mean and variance must be arrays of the channels' size");
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(wpt_abs2(mean[i])))
            return wpt_refuse("mean[%zu] must be finite", i);
        if (!isfinite(variance[i]) || variance[i] < 0)
            return wpt_refuse("variance[%zu] must be finite and not negative, not %g", i,
                              variance[i]);
    }
    wpt_uncertainty copy = {0};
    if (count > 0) {
        copy = (wpt_uncertainty){count, malloc(count * sizeof *mean),
                                 malloc(count * sizeof *variance)};
        if (!copy.mean || !copy.variance) {
            free(copy.mean);
            free(copy.variance);
            return WPT_NO_MEMORY;
        }
        memcpy(copy.mean, mean, count * sizeof *mean);
        memcpy(copy.variance, variance, count * sizeof *variance);
    }
    free(options->uncertainty.mean);
    free(options->uncertainty.variance);
    options->uncertainty = copy;
    return WPT_OK;
}

wpt_status wpt_check_counts(const wpt_problem *problem, const wpt_options *options)
{
    if (!options)
        return WPT_OK;
    if (options->weight_count > 0 && options->weight_count != problem->receivers)
        return wpt_refuse("weights must be one for each of the %zu receivers, not %zu",
                          problem->receivers, options->weight_count);
    if (options->transmitters > 0 && problem->antennas % options->transmitters != 0)
        return wpt_refuse("transmitters must divide the %zu antennas, which %zu does not",
                          problem->antennas, options->transmitters);
    if (options->receiver_antennas > 1 &&
        problem->receivers > WPT_MAX_RECEIVERS / options->receiver_antennas)
        return wpt_refuse("receiver_antennas times receivers must be at most %d, not %zu times %zu",
                          WPT_MAX_RECEIVERS, options->receiver_antennas, problem->receivers);
    return WPT_OK;
}

wpt_network wpt_network_of(const wpt_problem *problem, const wpt_options *options)
{
    static const wpt_options NONE;
    const wpt_options *o = options ? options : &NONE;
    const size_t transmitters = o->transmitters ? o->transmitters : 1;
    const size_t antennas_each = o->receiver_antennas ? o->receiver_antennas : 1;
    const size_t terms = o->combining == WPT_COMBINING_RF_SUM ? antennas_each : 1;
    const size_t groups[] = {[WPT_LIMIT_TOTAL] = 1,
                             [WPT_LIMIT_ANTENNA] = problem->antennas,
                             [WPT_LIMIT_TRANSMITTER] = transmitters};
    return (wpt_network){.receivers = problem->receivers,
                         .rectifiers = problem->receivers * (antennas_each / terms),
                         .terms = terms,
                         .dimension = problem->antennas,
                         .blocks = o->signals == WPT_SIGNALS_INDEPENDENT ? transmitters : 1,
                         .groups = groups[o->limit]};
}

size_t wpt_rectifier_count(const wpt_problem *problem, const wpt_options *options)
{
    return wpt_network_of(problem, options).rectifiers;
}
