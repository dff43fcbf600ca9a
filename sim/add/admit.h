/* What `add` accepts: of a scheme's name, and of a schedule. */
#ifndef SIM_ADD_ADMIT_H
#define SIM_ADD_ADMIT_H

#include "sim/store/schedule.h"
#include "sim/util/failure.h"

bool admit_name(const char *name, failure *why);

/* Repairs a violation as small as convex solvers leave, and refuses a larger one. Sets *violation
 * to what it was. Time that the durations leave over becomes a silent slot. Beams must be one to a
 * slot. */
bool admit_schedule(held_schedule *held, const wpt_problem *problem, const wpt_options *options,
                    double *violation, failure *why);

#endif
