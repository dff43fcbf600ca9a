/* What a user's code gives for one problem. docs/own-scheme.md has the form of the line. */
#ifndef SIM_OWN_ANSWER_H
#define SIM_OWN_ANSWER_H

#include "sim/store/schedule.h"
#include "sim/util/failure.h"

/* Start from zeros. */
typedef struct {
    held_schedule schedule; /* with one beam to a slot, if it has beams */
    char *reason;           /* NULL, or one line on why there is no schedule */
    char *detail;           /* NULL, or a traceback or the last prints */
    double seconds;
    double loading_s; /* of a new process, before those seconds */
} own_answer;

void answer_free(own_answer *answer);

/* Gives the reason, and drops any schedule. */
void answer_fail(own_answer *answer, const char *format, ...) PRINTF_LIKE(2, 3);

/* The reason, and below it the end of any detail. A new string. */
char *answer_explain(const own_answer *answer);

/* An answer ends its line, which may begin with a print that lacked its newline. Returns where the
 * answer starts, or NULL if the line holds none. One that is malformed counts, and is a failure. */
const char *answer_read(const char *line, size_t antennas, own_answer *answer);

#endif
