/* A harvester's f and f' in every lane. The sigmoid has its own vector code, since pricing spends
 * most of its time there; any other model is called lane by lane. */
#ifndef WPT_CURVE_H
#define WPT_CURVE_H

#include "solvers/harvesters/harvester.h"
#include "solvers/vector/lanes.h"

typedef struct {
    const wpt_harvester *harvester;
    bool is_sigmoid;
    double qmax, a, odds; /* odds = e^(a b) */
} curve;

KERNEL curve curve_of(const wpt_harvester *harvester)
{
    const double *p = harvester->parameters, exponent = p[WPT_SIGMOID_A] * p[WPT_SIGMOID_B];
    if (harvester->type != &WPT_SIGMOID || exponent > 300)
        return (curve){.harvester = harvester};
    return (curve){harvester, true, p[WPT_SIGMOID_QMAX], p[WPT_SIGMOID_A], exp(exponent)};
}

/* e^x and 1 - e^x for x <= 0, each to a relative 1e-11: x = n log 2 + r, and a series in r. */
KERNEL vec decay(vec x, vec *complement)
{
    const double rounder = 0x1.8p52;
    x = greater(x, splat(-400));
    const vec shifted = x * M_LOG2E + rounder, r = x - (shifted - rounder) * M_LN2;
    const vec power = (vec)(((mask)shifted - (mask)splat(rounder) + 1023) << 52);
    const vec r2 = r * r, r4 = r2 * r2;
    const vec low = (1. / 2 + r * (1. / 6)) + r2 * (1. / 24 + r * (1. / 120));
    const vec high = (1. / 720 + r * (1. / 5040)) + r2 * (1. / 40320 + r * (1. / 362880));
    const vec series = r + r2 * (low + r4 * high);
    *complement = (1 - power) - power * series;
    return power + power * series;
}

KERNEL vec curve_value(const curve *f, vec rf_mw, vec *slope)
{
    vec value = {0};
    if (f->is_sigmoid) {
        const vec e = decay(-f->a * rf_mw, &value), s = 1 / (1 + f->odds * e);
        *slope = f->qmax * f->a * (1 + f->odds) * e * s * s;
        return f->qmax * value * s;
    }
    for (size_t lane = 0; lane < LANES; lane++) {
        value[lane] = wpt_harvester_dc_mw(f->harvester, rf_mw[lane]);
        (*slope)[lane] = wpt_harvester_slope(f->harvester, rf_mw[lane]);
    }
    return value;
}

#endif
