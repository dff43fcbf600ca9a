/* Stops a run in which a user's scheme has only ever failed, so that a typo does not waste a night.
 * All threads share one. */
#ifndef SIM_RUN_FIRST_DRAWS_H
#define SIM_RUN_FIRST_DRAWS_H

#include "sim/own/answer.h"
#include "sim/store/census.h"

typedef struct first_draws first_draws;

/* `stored` may be NULL. A scheme that has solved a draw there is trusted. */
first_draws *first_draws_create(const study *whole, const census *stored);
void first_draws_destroy(first_draws *watch); /* accepts NULL */

/* Takes note of an answer. Fails, with the first traceback, at the scheme's limit of failures. */
bool first_draws_note(first_draws *watch, const own_scheme *scheme, const grid_point *point,
                      uint32_t realization, const own_answer *answer, failure *why);

/* The same at the end, however few the draws were. */
bool first_draws_check(const first_draws *watch, failure *why);

#endif
