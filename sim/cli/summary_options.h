/* The options that `summary` and `plot` share. */
#ifndef SIM_CLI_SUMMARY_OPTIONS_H
#define SIM_CLI_SUMMARY_OPTIONS_H

#include "sim/cli/command.h"
#include "sim/summary/summary.h"

/* clang-format off */
#define SUMMARY_OPTIONS                                                                            \
    {"metric", 0, "NAME", "min, sum, outage, charging-time, slots, seconds, power or energy"},     \
    {"threshold", 0, "POWER", "of the outage, such as 0.5mW"},                                     \
    {"energy", 0, "ENERGY", "of the charging time, such as 1mJ"},                                  \
    {"baseline", 0, "NAME", "gains are over this scheme, or over case=NAME"},                      \
    {"schemes", 0, "A,B,bound", "only these, in this order"},                                      \
    {"where", 0, "KEY=VALUES", "only these values, such as power=38,42; may repeat"},              \
    {"label", 0, "NAME=TEXT", "your own name for a scheme, a case or the bound; may repeat"}
/* clang-format on */

/* Adds those options to the request, and opens the first operand. Close it after a failure too. */
bool summary_open_given(summary *report, const arguments *given, summary_request request,
                        failure *why);

#endif
