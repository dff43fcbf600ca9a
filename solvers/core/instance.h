/* A problem as the solvers see it: a wpt_network, in units of the peak power P. Rectifier r gets
 * the share x_r of its reach P |h_r|^2, so every number is of order 1 at any power.
 *
 * Receivers whose channels are all zero are left out: nothing can be done for them. If a slot has
 * one limit and one block, and the antennas outnumber the channels, the directions are coordinates
 * in the span of the channels.
 *
 * What a receiver is served is its rectifiers' DC power over its weight, and a value is the least
 * of those. */
#ifndef WPT_INSTANCE_H
#define WPT_INSTANCE_H

#include "solvers/core/options.h"

enum { WPT_NONE_LEFT_OUT = WPT_MAX_RECEIVERS };

typedef struct {
    size_t left_out;    /* one of the problem's receivers that is left out, or WPT_NONE_LEFT_OUT */
    wpt_network net;    /* D is M, or the number of channels */
    double mean_share;  /* the most for sum_n duration_n trace S_n; 1 is no limit */
    wpt_complex *basis; /* [D][M], orthonormal rows; NULL if D = M */
    double *gain;       /* [R] |h_r|^2, over all the rectifier's channels; it may be 0 */
    double *reach_mw;   /* [R] */
    double *top_mw;     /* [R] no slot gives more RF power: the reach, or less */
    double *receiver_weight; /* [K] the problem's weights */
    double *peak_mw;   /* [K] what a receiver is served with all its rectifiers at their tops */
    double ceiling_mw; /* the least peak: no schedule is better */
    size_t aim_rank;
    wpt_complex *aim; /* [K][aim_rank][D] the beams that give each receiver the most RF power */
    const wpt_harvester *harvester;
} wpt_instance;

/* Its arrays are taken from `memory`. */
wpt_status wpt_instance_init(wpt_instance *instance, const wpt_problem *problem,
                             const wpt_options *options, wpt_scratch *memory);

/* What one of its rectifiers adds to what a receiver is served. */
static inline double wpt_served_mw(const wpt_instance *instance, size_t receiver, double rf_mw)
{
    return wpt_harvester_dc_mw(instance->harvester, rf_mw) / instance->receiver_weight[receiver];
}

/* What a receiver is served under share[R]. */
double wpt_receiver_served_mw(const wpt_instance *instance, size_t receiver, const double *share);

static inline wpt_complex *wpt_aim_of(const wpt_instance *instance, size_t receiver)
{
    return instance->aim + receiver * instance->aim_rank * instance->net.dimension;
}

/* If not, more power costs nothing, so every slot is at its limits and the slots fill the block. */
static inline bool wpt_has_budget(const wpt_instance *instance)
{
    return instance->mean_share < 1;
}

/* A dual is weight[K + 1]: the receivers' weights, which sum to 1, and the share of the value that
 * it puts down to the budget. A slot of this power then costs this much for each unit of time, and
 * no schedule spends more than 1. So no value exceeds the largest worth of a covariance: the
 * weighted sum of what it serves, over its cost. */
static inline double wpt_slot_cost(const wpt_instance *instance, const double *weight, double power)
{
    return 1 + weight[instance->net.receivers] * (power / instance->mean_share - 1);
}

/* The budget's share stays below this, so that an idle slot has a cost. */
#define WPT_MOST_BUDGET_SHARE (1 - 1e-6)

/* As many as some best schedule has: one for each receiver, and one for the budget. */
static inline size_t wpt_most_slots(const wpt_instance *instance)
{
    return instance->net.receivers + wpt_has_budget(instance);
}

/* Brings a covariance that is near a slot's limits, or below them, within them. Without a budget it
 * also raises it to them. */
void wpt_fill_limit(const wpt_instance *instance, wpt_complex *covariance);

/* The same for beams[rank][D], of any norm but 0. Each group is scaled by itself. */
void wpt_fit_beams(const wpt_instance *instance, size_t rank, wpt_complex *beams);

/* A receiver's DC power can vanish even in its own beam. Then all schedules have the value 0. */
#define WPT_NEGLIGIBLE_MW 1e-280
static inline bool wpt_instance_is_hopeless(const wpt_instance *instance)
{
    return instance->ceiling_mw < WPT_NEGLIGIBLE_MW;
}

double wpt_largest_reach_mw(const wpt_instance *instance);

#endif
