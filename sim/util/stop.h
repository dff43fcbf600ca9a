/* Stopping early: a signal raises a flag, and long loops look at it. */
#ifndef SIM_UTIL_STOP_H
#define SIM_UTIL_STOP_H

#include "sim/util/failure.h"

/* From now on the signals of terminals and batch systems ask for a stop, and those that a failed
 * write would raise leave it to the write to fail. */
void stop_on_signals(void);

void stop_request(void);
bool stop_requested(void);

/* Fails with EXIT_RESUMABLE once a stop is asked for. */
bool keep_going(failure *why);

#endif
