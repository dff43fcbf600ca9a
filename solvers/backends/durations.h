/* The linear program behind (P4.1) and (P5.4): the best durations for given covariances. */
#ifndef WPT_DURATIONS_H
#define WPT_DURATIONS_H

#include "solvers/core/plan.h"

/* Row k is scaled by the receiver's peak: sum_n duration_n dc_nk / peak_k >= demand_k E, with
 * E in units of the ceiling. A floor keeps the demand of a far stronger receiver clear of the
 * solvers' tolerances; meeting it takes at most that share of the block. */
static inline double wpt_demand(double ceiling_mw, double peak_mw)
{
    const double demand = ceiling_mw / peak_mw;
    return demand > 2e-8 ? demand : 2e-8;
}

/* Sets the durations of a measured plan, and removes the slots left unused. The first uses CSDP if
 * the program holds it, and our simplex method otherwise. */
wpt_status wpt_solve_durations(const wpt_instance *instance, const wpt_settings *settings,
                               wpt_scratch *scratch, wpt_plan *plan, uint32_t *iterations);
wpt_status wpt_simplex_solve_durations(const wpt_instance *instance, wpt_scratch *scratch,
                                       wpt_plan *plan, uint32_t *iterations);
wpt_status wpt_csdp_solve_durations(const wpt_instance *instance, const wpt_settings *settings,
                                    wpt_scratch *scratch, wpt_plan *plan, uint32_t *iterations);

#endif
