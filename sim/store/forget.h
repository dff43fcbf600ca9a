/* Takes work out of a result: for `remove`, and for `run --redo` and `--retry`. */
#ifndef SIM_STORE_FORGET_H
#define SIM_STORE_FORGET_H

#include "sim/store/store.h"

typedef struct {
    size_t scheme_count;
    const char *const *schemes; /* by name; one that the result lacks is passed over */
    const char *case_name;      /* may be NULL */
    bool failed_draws;
    bool is_final; /* the result's config stops asking for the built-in schemes among them */
} removal;

/* The output's result, shown without that work; no value on the disk has changed yet. What is to be
 * removed must outlast it. NULL on failure. */
result *forget_preview(store *output, const removal *what, failure *why);

/* Writes the preview in place of the output. */
bool forget_commit(store *output, result *preview, failure *why);
void forget_close(result *preview); /* accepts NULL */

#endif
