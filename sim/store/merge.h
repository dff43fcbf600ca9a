/* Joins shards, finished or not, into one result. */
#ifndef SIM_STORE_MERGE_H
#define SIM_STORE_MERGE_H

#include "sim/util/failure.h"

#include <stddef.h>

/* What the output already holds is kept, and no other input is changed. If realizations are
 * missing it writes the rest, names them on stderr and fails with EXIT_RESUMABLE. */
bool merge_results(const char *output_path, size_t count, char *const *inputs, failure *why);

#endif
