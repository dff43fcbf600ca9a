/* Choosing the grid points that a figure shows. A slice removes points from the summary. */
#ifndef SIM_SUMMARY_SLICE_H
#define SIM_SUMMARY_SLICE_H

#include "sim/summary/summary.h"

/* How many values the points have along an axis. */
size_t slice_count(const summary *report, const config_axis *axis);

/* Finds one of the summary's keys by any of its names: power, system.power or power_dbm. */
bool slice_find_key(const summary *report, const char *name, const config_axis **axis,
                    failure *why);

/* Keeps the points that meet "KEY=VALUE[,VALUE]... [UNIT]". */
bool slice_where(summary *report, const char *condition, failure *why);

/* Keeps at most this many values of an axis, evenly spread, and says on stderr if any go. */
void slice_thin(summary *report, const config_axis *axis, size_t most);

#endif
