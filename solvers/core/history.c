#include "solvers/core/history.h"

#include <stdlib.h>

void wpt_history_note(wpt_history *history, size_t iterations, double value_mw)
{
    if (iterations >= history->room) {
        const size_t room = 2 * iterations + 64;
        double *grown = realloc(history->value_mw, room * sizeof *grown);
        if (!grown) {
            history->failed = true;
            return;
        }
        history->value_mw = grown;
        history->room = room;
    }
    for (size_t i = history->count; i < iterations; i++)
        history->value_mw[i] = i > 0 ? history->value_mw[i - 1] : value_mw;
    history->value_mw[iterations] = value_mw;
    history->count = iterations + 1;
}

void wpt_history_free(wpt_history *history)
{
    free(history->value_mw);
    *history = (wpt_history){0};
}
