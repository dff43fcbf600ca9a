/* Choosing among a summary's grid points. A key is its index in the summary's keys. */
#ifndef SIM_SUMMARY_SLICE_H
#define SIM_SUMMARY_SLICE_H

#include "sim/summary/summary.h"

/* The values that the points have, ascending and without NaN. The caller frees them. */
number_list slice_values(const summary *report, size_t key);
size_t slice_count(const summary *report, size_t key);

/* NO_INDEX if the result has no cases. */
size_t slice_case_key(const summary *report);

/* Whether any one case has several values of a key. The cases themselves count as swept. */
bool slice_is_swept(const summary *report, size_t key);

/* The points of one case, from its first on. This view shares all with the summary: do not close
 * it, nor allocate from its pool. */
summary slice_case_at(const summary *report, size_t first);

/* Finds a key by any of its names: power, system.power or power_dbm. */
bool slice_find_key(const summary *report, const char *name, size_t *key, failure *why);

/* Finds the value of a key that has names. */
bool slice_find_value(const summary *report, size_t key, const char *name, double *value,
                      failure *why);

/* Takes the first name off a list with commas, as a new string, and sets the list to NULL after the
 * last. A name may hold commas itself, so the longest that is known wins. */
char *slice_take_name(const char **list, bool (*is_known)(const char *name, const void *context),
                      const void *context);

/* Removes the points that have another value. Those of a case that lacks the key stay. */
void slice_keep(summary *report, size_t key, const number_list *kept);

/* Keeps the points that meet "KEY=VALUE[,VALUE]... [UNIT]". */
bool slice_where(summary *report, const char *condition, failure *why);

/* Keeps at most this many values of a key, evenly spread, and says on stderr if any go. */
void slice_thin(summary *report, size_t key, size_t most);

#endif
