/* A summary as a table for people. */
#ifndef SIM_SUMMARY_TABLE_H
#define SIM_SUMMARY_TABLE_H

#include "sim/summary/summary.h"

/* A table for each point, in plain text. */
void table_print(summary *report, FILE *stream);

/* One booktabs tabular, after comments with the notes for its caption. */
bool table_print_latex(summary *report, FILE *stream, failure *why);

#endif
