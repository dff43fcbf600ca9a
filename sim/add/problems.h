/* What a user's scheme is given: the problems of a result, for the Python and MATLAB bindings. */
#ifndef SIM_ADD_PROBLEMS_H
#define SIM_ADD_PROBLEMS_H

#include "sim/run/replay.h"

#include <stdio.h>

/* A line of JSON for each realization, in the result's order. docs/own-scheme.md has the fields. */
bool problems_print(const char *path, FILE *stream, failure *why);

/* A checksum of the posed problem, by which `add` knows a schedule that was meant for another. */
uint32_t problem_id(const replay *posed);

#endif
