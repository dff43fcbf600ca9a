/* From a point's draws to its statistics. */
#ifndef SIM_SUMMARY_TALLY_H
#define SIM_SUMMARY_TALLY_H

#include "sim/summary/summary.h"

/* Reads the point, and its baseline, from the summary's result. */
bool tally_point(summary *report, point_summary *at, failure *why);

/* No counts, and NaN for every number. */
tally tally_empty(void);

#endif
