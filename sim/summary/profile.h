/* Curves that each scheme has at each point. Both leave out the draws that the means leave out. */
#ifndef SIM_SUMMARY_PROFILE_H
#define SIM_SUMMARY_PROFILE_H

#include "sim/summary/summary.h"

/* The corners (value, probability) of the metric's empirical distribution function: all of them, or
 * those of 200 equal steps. Infinite values keep it below 1. */
bool profile_distributions(summary *report, failure *why);

/* Each receiver's mean DC power, against its number from 1. */
bool profile_receivers(summary *report, failure *why);

#endif
