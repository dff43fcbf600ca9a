/* What a user's scheme is given: the problems of a result, for the Python and MATLAB bindings. */
#ifndef SIM_ADD_PROBLEMS_H
#define SIM_ADD_PROBLEMS_H

#include "sim/util/failure.h"

#include <stdio.h>

/* A line of JSON for each realization, in the result's order. docs/own-scheme.md has the fields. */
bool problems_print(const char *path, FILE *stream, failure *why);

#endif
