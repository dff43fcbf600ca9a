/* f(q) = (a q + b) / (q + c) - b / c, evaluated as ceiling q / (q + c) with ceiling = a - b / c.
 * It is concave. */
#include "solvers/harvesters/harvester.h"

#include <math.h>

enum { A, B, C };

static double ceiling_mw(const wpt_harvester *harvester)
{
    const double *p = harvester->parameters;
    return p[A] - p[B] / p[C];
}

static const char *prepare(wpt_harvester *harvester, const wpt_harvester_spec *spec)
{
    (void)spec;
    if (harvester->parameters[C] > 0 && ceiling_mw(harvester) > 0)
        return NULL;
    return "the rational model rises only if c > 0 and a c > b";
}

static double value(const wpt_harvester *harvester, double rf_mw)
{
    return ceiling_mw(harvester) * rf_mw / (rf_mw + harvester->parameters[C]);
}

static double slope(const wpt_harvester *harvester, double rf_mw)
{
    const double c = harvester->parameters[C];
    return ceiling_mw(harvester) * c / ((rf_mw + c) * (rf_mw + c));
}

static double touch(const wpt_harvester *harvester, double y, double low_mw, double high_mw)
{
    const double c = harvester->parameters[C];
    /* One root of the product could underflow. */
    const double root_mw = sqrt(ceiling_mw(harvester)) * sqrt(c) / sqrt(y) - c;
    return fmin(fmax(root_mw, low_mw), high_mw);
}

const wpt_harvester_type WPT_RATIONAL = {
    {.name = "rational",
     .formula = "(a q + b) / (q + c) - b / c",
     .parameter_count = 3,
     .parameters = {[A] = {"a", "mW", 2.463, "coefficient of q in the numerator"},
                    [B] = {"b", "mW^2", 1.635, "constant of the numerator"},
                    [C] = {"c", "mW", 0.826, "RF power at half of saturation"}}},
    prepare,
    value,
    slope,
    touch};
