/* Reads a result, finished or not: FILE.h5 and the parts saved beside it, as one. It is a snapshot,
 * so a run may go on meanwhile. Use a result from one thread at a time. */
#ifndef SIM_STORE_RESULT_H
#define SIM_STORE_RESULT_H

#include "sim/store/manifest.h"
#include "sim/store/record.h"

typedef struct result result;

/* NULL on failure. Names a damaged part on stderr and goes on without it. */
result *result_open(const char *path, failure *why);
void result_close(result *stored); /* accepts NULL */

/* Of the latest run: config->schemes says which schemes there are, and axes[] names the axes. */
const config *result_config(const result *stored);
const manifest *result_manifest(const result *stored);

/* The points of the config's grid and any that earlier runs stored, ascending. They need not form
 * a product, and a point of an unfinished run or of a shard may hold no realization yet. */
size_t result_point_count(const result *stored);
const grid_point *result_point(const result *stored, size_t point);

/* Whether the points differ along an axis. */
bool result_sweeps(const result *stored, axis_id axis);

/* Calls visit for each realization of a point, once and in ascending order, in constant memory.
 * The record lasts for the call. A visit that returns false must have set *why. */
typedef bool (*record_visitor)(const record *row, const record_layout *layout, void *context,
                               failure *why);
bool result_scan(const result *stored, size_t point, record_depth depth, record_visitor visit,
                 void *context, failure *why);

#endif
