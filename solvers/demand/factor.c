#include "solvers/demand/factor.h"

#include "solvers/core/bisection.h"
#include "solvers/solver.h"

#include <math.h>

/* Shares of the demand and of the power, so that a scorer that rounds otherwise agrees. */
static const double DEMAND_MARGIN = 1e-12, POWER_MARGIN = 1e-8;

typedef struct {
    const wpt_harvester *harvester;
    const wpt_options *options;
    size_t slots;
    const double *duration;
    double most;
} scaling;

static bool is_met(const scaling *s, size_t receiver, const double *rf_mw, double factor)
{
    double dc_mw = 0;
    for (size_t n = 0; n < s->slots; n++)
        dc_mw += s->duration[n] * wpt_harvester_dc_mw(s->harvester, factor * rf_mw[n]);
    return dc_mw >= (1 + DEMAND_MARGIN) * s->options->demand_mw * wpt_need(s->options, receiver);
}

/* The least factor from `low` up that serves one receiver, or infinity. */
static double raise_for(const scaling *s, size_t receiver, const double *rf_mw, double low)
{
    if (isinf(low) || is_met(s, receiver, rf_mw, low))
        return low;
    double high = s->most;
    if (!is_met(s, receiver, rf_mw, high))
        return INFINITY;
    while (low < (1 - POWER_MARGIN) * high && wpt_halfway(low, high) > low) {
        const double middle = wpt_halfway(low, high);
        if (is_met(s, receiver, rf_mw, middle))
            high = middle;
        else
            low = middle;
    }
    return high;
}

static double with_margin(double factor, double most)
{
    return isinf(factor) ? factor : fmin((1 + POWER_MARGIN) * factor, most);
}

double wpt_demand_factor(const wpt_problem *problem, const wpt_options *options, size_t slots,
                         const double *duration, const double *rf_mw, double most)
{
    if (!options || !wpt_weights_fit(options, problem->receivers))
        return NAN;
    const scaling s = {problem->harvester, options, slots, duration, most};
    double factor = 0;
    for (size_t k = 0; k < problem->receivers; k++)
        factor = raise_for(&s, k, rf_mw + k * slots, factor);
    return with_margin(factor, most);
}

double wpt_beams_demand_factor(const wpt_problem *problem, const wpt_options *options,
                               const wpt_beam_schedule *schedule, double most)
{
    const scaling s = {problem->harvester, options, schedule->slots, schedule->duration, most};
    double rf_mw[WPT_MAX_SLOTS], factor = 0;
    for (size_t k = 0; k < problem->receivers; k++) {
        const wpt_complex *channel = problem->channels + k * problem->antennas;
        for (size_t n = 0; n < schedule->slots; n++)
            rf_mw[n] = wpt_slot_rf_mw(problem->antennas, channel, schedule, n);
        factor = raise_for(&s, k, rf_mw, factor);
    }
    return with_margin(factor, most);
}
