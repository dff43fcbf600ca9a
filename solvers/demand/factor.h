/* By how much a given schedule's power must be scaled to meet the demand. */
#ifndef WPT_FACTOR_H
#define WPT_FACTOR_H

#include "solvers/core/options.h"

/* As wpt_demand_factor, from the beams themselves. At most WPT_MAX_SLOTS. */
double wpt_beams_demand_factor(const wpt_problem *problem, const wpt_options *options,
                               const wpt_beam_schedule *schedule, double most);

#endif
