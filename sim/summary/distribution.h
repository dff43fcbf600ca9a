/* The distribution of the minimum DC power over realizations. */
#ifndef SIM_SUMMARY_DISTRIBUTION_H
#define SIM_SUMMARY_DISTRIBUTION_H

#include "sim/summary/summary.h"

/* A CSV table with, for each point and scheme, the corners (min_dc_mw, probability) of the
 * empirical distribution function: all of them, or those of 200 equal steps. */
bool distribution_print_csv(const summary *report, FILE *stream, failure *why);

#endif
