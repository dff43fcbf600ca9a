/* How many threads may call the BLAS at once. */
#ifndef SIM_RUN_THREADS_H
#define SIM_RUN_THREADS_H

#include "sim/util/failure.h"

#include <stddef.h>

/* Fails if a limit on memory leaves no room for even one. Call before any use of the BLAS. */
bool threads_allow_one(failure *why);

/* As many of the wanted as the BLAS and a limit on memory allow, with a note if that is fewer. */
size_t threads_granted(size_t wanted);

#endif
