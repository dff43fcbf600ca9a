/* By how much a given schedule must be scaled to meet the demand. */
#ifndef WPT_FACTOR_H
#define WPT_FACTOR_H

#include "solvers/core/beams.h"

/* As wpt_demand_scaling, from the beams themselves. False if memory ran out. */
bool wpt_scale_beams_to_demand(const wpt_problem *problem, const wpt_options *options,
                               const wpt_beam_schedule *schedule, wpt_scratch *scratch,
                               wpt_scaling *result);

bool wpt_leaves_time_idle(size_t slots, const double *duration);

#endif
