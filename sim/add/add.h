/* Adds a user's scheme to a result: checks each schedule, scores it, and writes the file anew. */
#ifndef SIM_ADD_ADD_H
#define SIM_ADD_ADD_H

#include "sim/util/failure.h"

/* Replaces an added scheme of that name. Reports on stdout. A refusal leaves the result as it was.
 */
bool add_scheme(const char *path, const char *name, const char *schedules_path, failure *why);

/* Only checks that a scheme of this name could be added, before its schedules are computed. */
bool add_check(const char *path, const char *name, failure *why);

#endif
