/* The letter's written claims, each beside what was measured and a verdict. */
#ifndef SIM_CLAIMS_CLAIMS_H
#define SIM_CLAIMS_CLAIMS_H

#include "sim/summary/summary.h"

/* Markdown, aligned so that it also reads in a terminal. */
bool claims_print(size_t count, const summary *reports, FILE *stream, failure *why);

#endif
