/* What this folder offers; backends/vector.h describes each. */
#ifndef WPT_ROUTINES_H
#define WPT_ROUTINES_H

#include "solvers/backends/vector.h"

wpt_step_solver solve_structured;
wpt_status ascend(const wpt_ascent *task, wpt_scratch *scratch);
wpt_status relax(const wpt_relaxation *task, wpt_scratch *scratch);

#endif
