/* What is accepted of a user's schedule. */
#ifndef SIM_OWN_ADMIT_H
#define SIM_OWN_ADMIT_H

#include "sim/store/schedule.h"
#include "sim/util/failure.h"

/* Of zeros, with one beam to a slot, or else with covariances. */
held_schedule schedule_allocate(size_t slots, size_t antennas, bool has_beams);

/* Repairs a violation as small as convex solvers leave, and refuses a larger one. Sets *violation
 * to what it was. Time that the durations leave over becomes a silent slot, unless the problem lets
 * the block idle, as a limit on the mean power does. Beams must be one to a slot. */
bool admit_schedule(held_schedule *held, const wpt_problem *problem, const wpt_options *options,
                    bool may_idle, double *violation, failure *why);

#endif
