/* Reads a result, finished or not: FILE.h5 and the parts saved beside it, as one. It is a snapshot,
 * so a run may go on meanwhile. Use a result from one thread at a time. */
#ifndef SIM_STORE_RESULT_H
#define SIM_STORE_RESULT_H

#include "sim/store/source.h"

/* Makes another record of one, to last until the next call. NULL on failure. */
typedef const record *(*record_editor)(const record *row, const record_layout *layout, size_t point,
                                       void *context, failure *why);

/* Start from zeros; sim/store/gather.h opens one from its files. */
typedef struct {
    size_t source_count;
    source **sources;     /* oldest first */
    size_t part_count;    /* among the sources that result_gather found */
    size_t damaged_count; /* parts that it left out */
    contents holds;       /* of all the sources together */
    manifest origin;      /* the latest source's, with what it keeps of the others' */
    size_t point_count;
    grid_point *points;
    size_t dimension_count; /* once result_list_grid has been called */
    config_axis *dimensions;
    record_editor edit; /* if set, scans show what it makes of each record */
    void *edit_context;
} result;

void result_close(result *stored); /* accepts NULL */

/* Takes over a source, even on failure. Its manifest must agree with the others'. */
bool result_add(result *stored, source *from, failure *why);

/* Takes in the points of the config's grid that hold nothing yet, and sets the dimensions. */
void result_list_grid(result *stored);

/* Makes a manifest that agrees with the sources' the latest. That may renumber the points. */
bool result_follow(result *stored, const manifest *latest, failure *why);

/* Fails, naming the key, if the work of a study does not belong in this result. */
bool result_accepts(const result *stored, const study *wanted, failure *why);

/* Of the latest run. Earlier ones may have left other schemes: holds.schemes lists them all. */
const manifest *result_manifest(const result *stored);

/* The points of the config's grid and any that earlier runs stored, ascending. They need not form
 * a product, and a point of an unfinished run or of a shard may hold no realization yet. */
size_t result_point_count(const result *stored);
const grid_point *result_point(const result *stored, size_t point);

/* Calls visit for each realization of a point, once and in ascending order, in constant memory. */
bool result_scan(const result *stored, size_t point, record_depth depth, record_visitor visit,
                 void *context, failure *why);

#endif
