#include "solvers/demand/factor.h"

#include "solvers/core/bisection.h"
#include "solvers/core/hermitian.h"

#include <math.h>

/* Shares of the demand and of the power, so that a scorer that rounds otherwise agrees. */
static const double DEMAND_MARGIN = 1e-12, POWER_MARGIN = 1e-8;

/* A schedule leaves time idle if its durations fall short of the block by more than this. */
static const double LEAST_IDLE = 1e-6;

typedef struct {
    const wpt_harvester *harvester;
    const wpt_options *options;
    size_t slots, rectifiers_each;
    const double *duration;
    const double *rf_mw; /* [R][N] */
    double time;         /* a factor on the durations */
    double most;         /* of the factor on the power */
} scaling;

static double dc_mw_at(const scaling *s, size_t receiver, double factor)
{
    const double *rf_mw = s->rf_mw + receiver * s->rectifiers_each * s->slots;
    double dc_mw = 0;
    for (size_t r = 0; r < s->rectifiers_each; r++, rf_mw += s->slots)
        for (size_t n = 0; n < s->slots; n++)
            dc_mw += s->duration[n] * wpt_harvester_dc_mw(s->harvester, factor * rf_mw[n]);
    return s->time * dc_mw;
}

static double wanted_mw(const scaling *s, size_t receiver)
{
    return (1 + DEMAND_MARGIN) * s->options->demand_mw * wpt_receiver_weight(s->options, receiver);
}

static bool is_met(const scaling *s, size_t receiver, double factor)
{
    return dc_mw_at(s, receiver, factor) >= wanted_mw(s, receiver);
}

/* The least factor from `low` up that serves one receiver, or infinity. */
static double raise_for(const scaling *s, size_t receiver, double low)
{
    if (isinf(low) || is_met(s, receiver, low))
        return low;
    double high = s->most;
    if (!is_met(s, receiver, high))
        return INFINITY;
    while (low < (1 - POWER_MARGIN) * high && wpt_halfway(low, high) > low) {
        const double middle = wpt_halfway(low, high);
        if (is_met(s, receiver, middle))
            high = middle;
        else
            low = middle;
    }
    return high;
}

static double least_factor(const scaling *s, size_t receivers)
{
    double factor = 0;
    for (size_t k = 0; k < receivers; k++)
        factor = raise_for(s, k, factor);
    return isinf(factor) ? factor : fmin((1 + POWER_MARGIN) * factor, s->most);
}

static double least_time(const scaling *s, size_t receivers)
{
    double time = 0;
    for (size_t k = 0; k < receivers; k++)
        time = fmax(time, wanted_mw(s, k) / dc_mw_at(s, k, 1));
    return time;
}

static scaling scaling_of(const wpt_problem *problem, const wpt_options *options, size_t slots,
                          const double *duration, const double *rf_mw, double most)
{
    const wpt_network net = wpt_network_of(problem, options);
    return (scaling){problem->harvester, options, slots, wpt_rectifiers_each(&net),
                     duration,           rf_mw,   1,     most};
}

double wpt_demand_factor(const wpt_problem *problem, const wpt_options *options, size_t slots,
                         const double *duration, const double *rf_mw, double most)
{
    if (!options || wpt_check_counts(problem, options) != WPT_OK)
        return NAN;
    const scaling s = scaling_of(problem, options, slots, duration, rf_mw, most);
    return least_factor(&s, problem->receivers);
}

bool wpt_leaves_time_idle(size_t slots, const double *duration)
{
    return wpt_sum(slots, duration) < 1 - LEAST_IDLE;
}

wpt_scaling wpt_demand_scaling(const wpt_problem *problem, const wpt_options *options, size_t slots,
                               const double *duration, const double *antenna_w, const double *rf_mw)
{
    const wpt_scaling none = {1, 1, NAN};
    if (!options || wpt_check_counts(problem, options) != WPT_OK)
        return none;
    const wpt_network net = wpt_network_of(problem, options);
    const double budget_w = wpt_budget_w(problem, options);
    double peak_w = 0, mean_w = 0;
    for (size_t n = 0; n < slots; n++, antenna_w += net.dimension) {
        peak_w = fmax(peak_w, wpt_diagonal_load(&net, antenna_w));
        mean_w += duration[n] * wpt_sum(net.dimension, antenna_w);
    }
    const double spent_w = wpt_has_mean_power(options) ? mean_w : peak_w;
    if (!isfinite(budget_w / spent_w))
        return none;

    scaling s = scaling_of(problem, options, slots, duration, rf_mw, problem->power_w / peak_w);
    if (wpt_has_mean_power(options) && wpt_leaves_time_idle(slots, duration)) {
        const double time = least_time(&s, problem->receivers);
        s.time = fmin(1 / wpt_sum(slots, duration), budget_w / mean_w);
        if (time <= s.time)
            return (wpt_scaling){time, 1, fmin(time * mean_w, budget_w)};
    }
    s.most = fmin(s.most, budget_w / (s.time * spent_w));
    const double factor = least_factor(&s, problem->receivers);
    if (isinf(factor))
        return (wpt_scaling){s.time, s.most, NAN};
    return (wpt_scaling){s.time, factor, fmin(s.time * factor * spent_w, budget_w)};
}

bool wpt_scale_beams_to_demand(const wpt_problem *problem, const wpt_options *options,
                               const wpt_beam_schedule *schedule, wpt_scratch *scratch,
                               wpt_scaling *result)
{
    const size_t N = schedule->slots, M = problem->antennas, mark = scratch->used;
    const size_t R = wpt_rectifier_count(problem, options);
    double *antenna_w = WPT_TAKE(scratch, N * M, double), *rf_mw = WPT_TAKE(scratch, R * N, double);
    const bool taken = !scratch->failed;
    for (size_t n = 0; taken && n < N; n++) {
        double slot_mw[WPT_MAX_RECEIVERS];
        wpt_slot_diagonal(M, schedule, n, antenna_w + n * M);
        wpt_beams_rf_mw(problem, options, schedule, n, slot_mw);
        for (size_t r = 0; r < R; r++)
            rf_mw[r * N + n] = slot_mw[r];
    }
    if (taken)
        *result = wpt_demand_scaling(problem, options, N, schedule->duration, antenna_w, rf_mw);
    wpt_scratch_release(scratch, mark);
    return taken;
}
