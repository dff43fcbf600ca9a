#include "solvers/harvesters/harvester.h"

#include "solvers/core/bisection.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const wpt_harvester_type *const TYPES[] = {&WPT_SIGMOID, &WPT_LINEAR, &WPT_RATIONAL,
                                                  &WPT_TABLE};
enum { TYPE_COUNT = sizeof TYPES / sizeof(const wpt_harvester_type *) };

const wpt_harvester_model *wpt_harvester_model_at(size_t index)
{
    return index < TYPE_COUNT ? &TYPES[index]->description : NULL;
}

static const char *build(wpt_harvester *harvester, const wpt_harvester_spec *spec)
{
    for (size_t i = 0; i < TYPE_COUNT; i++)
        if (spec->model && strcmp(spec->model, TYPES[i]->description.name) == 0)
            harvester->type = TYPES[i];
    /* An option of the table, and so not listed as a model of its own. */
    if (spec->model && strcmp(spec->model, WPT_LINEAR_TABLE.description.name) == 0)
        harvester->type = &WPT_LINEAR_TABLE;
    if (!harvester->type)
        return "unknown harvester model";
    for (size_t i = 0; i < harvester->type->description.parameter_count; i++) {
        if (!isfinite(spec->parameters[i]))
            return "a harvester's parameters must be finite";
        harvester->parameters[i] = spec->parameters[i];
    }
    return harvester->type->prepare(harvester, spec);
}

wpt_harvester *wpt_harvester_create(const wpt_harvester_spec *spec, const char **cause)
{
    wpt_harvester *harvester = calloc(1, sizeof *harvester);
    const char *fault = harvester ? build(harvester, spec) : wpt_status_text(WPT_NO_MEMORY);
    if (!fault)
        return harvester;
    if (cause)
        *cause = fault;
    wpt_harvester_destroy(harvester);
    return NULL;
}

void wpt_harvester_destroy(wpt_harvester *harvester)
{
    if (harvester)
        free(harvester->state);
    free(harvester);
}

double wpt_harvester_dc_mw(const wpt_harvester *harvester, double rf_mw)
{
    /* Rounding can take h^H S h just below zero. */
    return rf_mw <= 0 ? 0 : harvester->type->value(harvester, rf_mw);
}

double wpt_harvester_slope(const wpt_harvester *harvester, double rf_mw)
{
    return harvester->type->slope(harvester, rf_mw < 0 ? 0 : rf_mw);
}

wpt_operating_point wpt_harvester_point(const wpt_harvester *harvester, double rf_mw)
{
    return (wpt_operating_point){rf_mw, wpt_harvester_dc_mw(harvester, rf_mw)};
}

double wpt_harvester_least_rf_mw(const wpt_harvester *harvester, double dc_mw, double low_mw,
                                 double high_mw)
{
    if (wpt_harvester_dc_mw(harvester, low_mw) >= dc_mw)
        return low_mw;
    while (high_mw > (1 + 1e-12) * low_mw && isnormal(high_mw)) {
        const double middle_mw = wpt_halfway(low_mw, high_mw);
        if (wpt_harvester_dc_mw(harvester, middle_mw) >= dc_mw)
            high_mw = middle_mw;
        else
            low_mw = middle_mw;
    }
    return high_mw;
}

static wpt_operating_point higher(double slope, wpt_operating_point a, wpt_operating_point b)
{
    return b.dc_mw - a.dc_mw > slope * (b.rf_mw - a.rf_mw) ? b : a;
}

wpt_operating_point wpt_harvester_peak(const wpt_harvester *harvester, double slope,
                                       wpt_operating_point low, wpt_operating_point high)
{
    if (slope <= 0)
        return high;
    const wpt_operating_point end = higher(slope, low, high);
    const double inside = harvester->type->touch(harvester, slope, low.rf_mw, high.rf_mw);
    if (inside > low.rf_mw && inside < high.rf_mw)
        return higher(slope, end, wpt_harvester_point(harvester, inside));
    return end;
}

double wpt_chord_slope(wpt_operating_point low, wpt_operating_point high)
{
    return high.rf_mw > low.rf_mw ? (high.dc_mw - low.dc_mw) / (high.rf_mw - low.rf_mw) : 0;
}
