/* A file of records, sorted by grid point and realization: a part, or an HDF5 result. */
#ifndef SIM_STORE_SOURCE_H
#define SIM_STORE_SOURCE_H

#include "sim/store/manifest.h"
#include "sim/store/packed.h"

typedef struct source source;

typedef struct {
    /* Goes to a point's first record. The layout lasts until the next seek. */
    bool (*seek)(source *from, size_t point, const record_layout *layout, failure *why);
    /* Reads the next record into from->current, or sets from->ended. */
    bool (*next)(source *from, failure *why);
    void (*close)(source *from);
} source_methods;

/* The first member of each format's own struct. A damaged file fails with EXIT_BAD_INPUT, and a
 * file that cannot be read just now with EXIT_FAILED. */
struct source {
    const source_methods *methods;
    char *path;
    manifest origin;
    size_t point_count;
    grid_point *points; /* ascending */
    packed_record current;
    bool ended;
};

void source_close(source *from); /* accepts NULL */

/* Fails unless the points ascend and their sizes are within the limits. */
bool source_check_points(const source *from, failure *why);

/* Calls visit for each realization that any of the sources holds at a point, in ascending order.
 * Of one that several hold, the first source's record counts. */
bool sources_scan(source *const *sources, size_t count, const grid_point *point, record_depth depth,
                  packed_visitor visit, void *context, failure *why);

/* Reads every record, to find damage early. */
bool source_read_through(source *from, failure *why);

#endif
