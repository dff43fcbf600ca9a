/* The letter's written claims, each beside what was measured and a verdict. */
#ifndef SIM_REPORT_CLAIMS_H
#define SIM_REPORT_CLAIMS_H

#include "sim/report/summary.h"

/* Markdown, aligned so that it also reads in a terminal. */
bool claims_print(size_t count, const summary *reports, FILE *stream, failure *why);

#endif
