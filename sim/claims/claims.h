/* The letter's written claims, each beside what was measured and a verdict. */
#ifndef SIM_CLAIMS_CLAIMS_H
#define SIM_CLAIMS_CLAIMS_H

#include "sim/summary/summary.h"

/* Markdown, aligned so that it also reads in a terminal. `letter` is the set-up that the claims
 * speak of, at one grid point: the defaults, or another reading of the text. */
bool claims_print(const config *letter, size_t count, const summary *reports, FILE *stream,
                  failure *why);

#endif
