/* What this folder offers; backends/vector.h describes each. */
#ifndef WPT_ROUTINES_H
#define WPT_ROUTINES_H

#include "solvers/backends/vector.h"

wpt_step_solver solve_structured;
wpt_status ascend(const wpt_ascent *task, wpt_scratch *scratch);
wpt_status ascend_phases(const wpt_ascent *task, wpt_scratch *scratch);
wpt_status climb_drafts(const wpt_climb *task, wpt_scratch *scratch);
wpt_status climb_sampled(const wpt_climb *task, const wpt_sampling *sampling, wpt_scratch *scratch);
wpt_status relax(const wpt_relaxation *task, wpt_scratch *scratch);

#endif
