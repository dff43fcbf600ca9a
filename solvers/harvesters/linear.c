/* f(q) = efficiency q. Time sharing gains nothing with it: multi-beam is optimal. */
#include "solvers/harvesters/harvester.h"

enum { EFFICIENCY };

static const char *prepare(wpt_harvester *harvester, const wpt_harvester_spec *spec)
{
    (void)spec;
    const double efficiency = harvester->parameters[EFFICIENCY];
    return efficiency > 0 && efficiency <= 1 ? NULL : "efficiency must be above 0 and at most 100%";
}

static double value(const wpt_harvester *harvester, double rf_mw)
{
    return harvester->parameters[EFFICIENCY] * rf_mw;
}

static double slope(const wpt_harvester *harvester, double rf_mw)
{
    (void)rf_mw;
    return harvester->parameters[EFFICIENCY];
}

static double touch(const wpt_harvester *harvester, double y, double low_mw, double high_mw)
{
    return y < harvester->parameters[EFFICIENCY] ? high_mw : low_mw;
}

const wpt_harvester_type WPT_LINEAR = {
    {.name = "linear",
     .formula = "efficiency q",
     .parameter_count = 1,
     .parameters = {[EFFICIENCY] = {"efficiency", "", 0.5, "DC power over RF power"}}},
    prepare,
    value,
    slope,
    touch};
