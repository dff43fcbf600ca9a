/* The inside of wpt_options. All zeros is the letter's problem. */
#ifndef WPT_OPTIONS_H
#define WPT_OPTIONS_H

#include "solvers/core/network.h"

typedef struct {
    size_t count; /* 0 if the channels are certain */
    wpt_complex *mean;
    double *variance;
} wpt_uncertainty;

struct wpt_options {
    wpt_limit limit;
    size_t transmitters; /* 0 means 1 */
    wpt_signals signals;
    size_t receiver_antennas; /* likewise */
    wpt_combining combining;
    double mean_power_w;
    double demand_mw;
    size_t gradient_slots;
    unsigned phase_bits;
    wpt_uncertainty uncertainty; /* a copy of the options shares its arrays */
    size_t weight_count;
    double weights[WPT_MAX_RECEIVERS];
};

/* WPT_INVALID, with its sentence, unless the options' counts suit the problem's. */
wpt_status wpt_check_counts(const wpt_problem *problem, const wpt_options *options);

/* The counts of the problem's network on the real antennas. It has no directions: the channels
 * stand in their place. */
wpt_network wpt_network_of(const wpt_problem *problem, const wpt_options *options);

static inline bool wpt_has_mean_power(const wpt_options *options)
{
    return options && options->mean_power_w > 0;
}

static inline bool wpt_is_uncertain(const wpt_options *options)
{
    return options && options->uncertainty.count > 0;
}

/* The most that a schedule may send on average. A demand looks for the least such power. */
static inline double wpt_budget_w(const wpt_problem *problem, const wpt_options *options)
{
    return wpt_has_mean_power(options) && options->mean_power_w < problem->power_w
               ? options->mean_power_w
               : problem->power_w;
}

/* A receiver's weight. Elsewhere in the solvers, a plain `weight` is the dual's. */
static inline double wpt_receiver_weight(const wpt_options *options, size_t receiver)
{
    return options && options->weight_count ? options->weights[receiver] : 1;
}

#endif
