/* From a point's draws to its statistics. */
#ifndef SIM_SUMMARY_TALLY_H
#define SIM_SUMMARY_TALLY_H

#include "sim/summary/summary.h"

/* Reads the summary's result once, for its coverage and the tallies of the summary's points. */
bool tally_points(summary *report, failure *why);

/* No counts, and NaN for every number. */
tally tally_empty(void);

#endif
