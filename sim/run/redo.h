/* What is taken out of an output before a run or a job goes on in it. */
#ifndef SIM_RUN_REDO_H
#define SIM_RUN_REDO_H

#include "sim/store/forget.h"

/* Takes out what the user asked for, which may be NULL. Also takes out a user's scheme that has not
 * solved one draw, so that mending it needs no --redo. Nothing is taken out unless work under the
 * manifest can then go on in the output. */
bool redo_prepare(store *output, const manifest *origin, const removal *asked, failure *why);

#endif
