/* Random starts for pricing. */
#ifndef WPT_STARTS_H
#define WPT_STARTS_H

#include "solvers/columns/ascent.h"
#include "solvers/core/stream.h"

/* Fills the task's starts from `in_use` on; those before are the slots in use. */
wpt_status wpt_draw_starts(wpt_stream *stream, const wpt_smoothing *smoothing,
                           const wpt_ascent *task, size_t in_use, wpt_scratch *scratch);

/* Whether the start of this index owes nothing to the slots in use. */
static inline bool wpt_start_is_fresh(size_t index)
{
    return index % 3 != 2;
}

#endif
