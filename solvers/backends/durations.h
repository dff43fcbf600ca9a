/* The linear program behind (P4.1) and (P5.4): the best durations for given covariances. */
#ifndef WPT_DURATIONS_H
#define WPT_DURATIONS_H

#include "solvers/core/plan.h"

/* Row k is scaled by the most that its receiver can be served, and must reach target_k E, with E in
 * units of the least such most. A floor keeps the target of a far stronger receiver clear of the
 * solvers' tolerances; meeting it takes at most that share of the block. */
static inline double wpt_row_target(double least_mw, double most_mw)
{
    const double target = least_mw / most_mw;
    return target > 2e-8 ? target : 2e-8;
}

/* The longest that a slot of this power may last within the budget. */
static inline double wpt_longest_duration(const wpt_instance *instance, double power)
{
    return wpt_has_budget(instance) && power > instance->mean_share ? instance->mean_share / power
                                                                    : 1;
}

/* The scales of the program for a measured plan. */
typedef struct {
    double longest[WPT_MAX_SLOTS];
    size_t best[WPT_MAX_RECEIVERS];    /* the slot that serves a receiver best by itself */
    double most_mw[WPT_MAX_RECEIVERS]; /* what it serves then */
    double least_mw;                   /* of those */
} wpt_duration_scales;

/* False if a receiver gets nothing, whatever the durations. */
bool wpt_find_duration_scales(const wpt_instance *instance, const wpt_plan *plan,
                              wpt_duration_scales *scales);

/* Sets the durations of a measured plan, and removes the slots left unused. The first uses CSDP if
 * the program holds it, and our simplex method otherwise. */
wpt_status wpt_solve_durations(const wpt_instance *instance, const wpt_settings *settings,
                               wpt_scratch *scratch, wpt_plan *plan, uint32_t *iterations);
wpt_status wpt_simplex_solve_durations(const wpt_instance *instance, wpt_scratch *scratch,
                                       wpt_plan *plan, uint32_t *iterations);
wpt_status wpt_csdp_solve_durations(const wpt_instance *instance, const wpt_settings *settings,
                                    wpt_scratch *scratch, wpt_plan *plan, uint32_t *iterations);

#endif
