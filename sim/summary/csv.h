/* A summary as a CSV table, with a row for each point and scheme. */
#ifndef SIM_SUMMARY_CSV_H
#define SIM_SUMMARY_CSV_H

#include "sim/summary/summary.h"

void csv_print(const summary *report, FILE *stream);

/* The same with a row for each point of each profile; see profile.h. */
void csv_print_distributions(const summary *report, FILE *stream);
void csv_print_receivers(const summary *report, FILE *stream);

/* Fills a summary, as far as figures need it, from the file at its path. That is a table of
 * csv_print or of csv_print_distributions, of this or an earlier release. */
bool csv_read(summary *report, failure *why);

#endif
