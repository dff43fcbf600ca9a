/* Points that differ only in schemes' keys pose one problem. What one of them holds, and those keys
 * cannot change, is copied to the others instead of being computed again. */
#ifndef SIM_STORE_SHARE_H
#define SIM_STORE_SHARE_H

#include "sim/store/coverage.h"
#include "sim/store/store.h"

/* Saves such copies of what the coverage lacks as parts, and sets *has_saved if there were any. */
bool share_stored(store *output, const result *stored, const coverage *needs, bool *has_saved,
                  failure *why);

#endif
