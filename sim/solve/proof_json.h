/* The proof behind a solver's bound, as the JSON of docs/bounds.md. */
#ifndef SIM_SOLVE_PROOF_JSON_H
#define SIM_SOLVE_PROOF_JSON_H

#include "sim/solve/single.h"

bool proof_write(const single *job, const char *path, failure *why);

#endif
