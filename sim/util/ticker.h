/* A thread that calls a function at intervals. */
#ifndef SIM_UTIL_TICKER_H
#define SIM_UTIL_TICKER_H

#include "sim/util/failure.h"

typedef struct ticker ticker;

/* The first call comes after one interval. A call that returns false is the last.
 * NULL on failure. */
ticker *ticker_start(double interval_s, bool (*tick)(void *context), void *context, failure *why);

/* Waits for a call in progress. Accepts NULL. */
void ticker_stop(ticker *running);

#endif
