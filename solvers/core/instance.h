/* A problem as the solvers see it. With unit directions u_k and trace S <= 1, receiver k gets the
 * share x_k = u_k^H S u_k of its reach P |h_k|^2, so every number is of order 1 at any power.
 *
 * Receivers with a zero channel are left out: nothing can be done for them. With more antennas than
 * receivers, the directions are coordinates in the span of the channels. That does not hold under
 * the limit for each antenna, S[m][m] <= 1 / M.
 *
 * What a receiver is served is its DC power over its need, and a value is the least of those. */
#ifndef WPT_INSTANCE_H
#define WPT_INSTANCE_H

#include "solvers/core/network.h"
#include "solvers/core/options.h"
#include "solvers/core/scratch.h"

typedef struct {
    wpt_network net;
    wpt_complex *basis; /* [D][M], orthonormal rows; NULL if D = M */
    double *gain;       /* [K] |h_k|^2 */
    double *reach_mw;   /* [K] */
    double *need;       /* [K] the problem's weights */
    wpt_complex *aim;   /* [K][D] the best beam for each receiver alone */
    double *top_mw;     /* [K] its RF power in that beam: the reach, or less in groups */
    double *peak_mw;    /* [K] what it is served there */
    double ceiling_mw;  /* the least peak: no schedule is better */
    const wpt_harvester *harvester;
} wpt_instance;

/* Its arrays are taken from `memory`. */
wpt_status wpt_instance_init(wpt_instance *instance, const wpt_problem *problem,
                             const wpt_options *options, wpt_scratch *memory);

static inline double wpt_served_mw(const wpt_instance *instance, size_t receiver, double rf_mw)
{
    return wpt_harvester_dc_mw(instance->harvester, rf_mw) / instance->need[receiver];
}

/* Brings a covariance that is near the limit, or below it, to the limit. */
void wpt_fill_limit(const wpt_instance *instance, wpt_complex *covariance);

/* A receiver's DC power can vanish even in its own beam. Then all schedules have the value 0. */
#define WPT_NEGLIGIBLE_MW 1e-280
static inline bool wpt_instance_is_hopeless(const wpt_instance *instance)
{
    return instance->ceiling_mw < WPT_NEGLIGIBLE_MW;
}

double wpt_largest_reach_mw(const wpt_instance *instance);

#endif
