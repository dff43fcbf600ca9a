/* The trace of an iterative method: its own value at the start and after each iteration. */
#ifndef WPT_HISTORY_H
#define WPT_HISTORY_H

#include <stdbool.h>
#include <stddef.h>

/* Start from zeros. */
typedef struct {
    size_t count, room;
    double *value_mw;
    bool failed; /* for want of memory */
} wpt_history;

/* Makes this the value after so many iterations, and the last. Iterations that were not noted have
 * changed nothing. */
void wpt_history_note(wpt_history *history, size_t iterations, double value_mw);

void wpt_history_free(wpt_history *history);

#endif
