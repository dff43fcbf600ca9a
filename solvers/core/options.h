/* The inside of wpt_options. All zeros is the letter's problem. */
#ifndef WPT_OPTIONS_H
#define WPT_OPTIONS_H

#include "solvers/wptsim.h"

struct wpt_options {
    wpt_limit limit;
    double demand_mw;
    size_t weight_count;
    double weights[WPT_MAX_RECEIVERS];
};

static inline bool wpt_limits_antennas(const wpt_options *options)
{
    return options && options->limit == WPT_LIMIT_ANTENNA;
}

static inline bool wpt_weights_fit(const wpt_options *options, size_t receivers)
{
    return !options || options->weight_count == 0 || options->weight_count == receivers;
}

/* A receiver's weight. The solvers call it its need, since their weights are the dual's. */
static inline double wpt_need(const wpt_options *options, size_t receiver)
{
    return options && options->weight_count ? options->weights[receiver] : 1;
}

#endif
