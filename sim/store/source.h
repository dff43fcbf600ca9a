/* A file of records, sorted by grid point and realization: a part, or an HDF5 result. */
#ifndef SIM_STORE_SOURCE_H
#define SIM_STORE_SOURCE_H

#include "sim/store/manifest.h"
#include "sim/store/packed.h"

typedef struct source source;

typedef struct {
    /* Goes to a point's first record. The layout, which lasts until the next seek, need not be the
     * file's own: columns are matched by name, and those that the file lacks stay clear. */
    bool (*seek)(source *from, size_t point, const record_layout *layout, failure *why);
    /* Reads the next record into from->current, or sets from->ended. */
    bool (*next)(source *from, failure *why);
    void (*close)(source *from);
    /* Words what makes no sense, though it could be read. Yields false. */
    bool (*refuse)(const source *from, const char *cause, failure *why);
} source_methods;

/* The first member of each format's own struct. A damaged file fails with EXIT_BAD_INPUT. One that
 * cannot be read just now, or not by this version, fails with EXIT_FAILED if it is a part. */
struct source {
    const source_methods *methods;
    char *path;
    manifest origin;
    contents holds;
    size_t point_count;
    grid_point *points; /* ascending */
    packed_record current;
    bool ended;
};

void source_close(source *from); /* accepts NULL */

/* What a file says of itself, as a new string; and the reverse, into origin and holds. */
char *source_text(const manifest *origin, const contents *holds);
bool source_take_text(source *from, const char *text, failure *why);

/* Whether the file's points have a value for an axis. If not, they have its default, or the 0 of
 * an axis that does not apply, as in the first point of the file's own grid. */
bool source_has_axis(const source *from, axis_id axis);

/* Fails unless the points ascend and their sizes are within the limits. */
bool source_check_points(const source *from, failure *why);

/* The record lasts for the call. A visit that returns false must have set *why. */
typedef bool (*record_visitor)(const record *row, const record_layout *layout, void *context,
                               failure *why);

/* Calls visit for each realization that any of the sources holds at a point, in ascending order.
 * Each scheme comes from the first source that has it for that realization. */
bool sources_scan(source *const *sources, size_t count, const grid_point *point,
                  const record_layout *layout, record_visitor visit, void *context, failure *why);

/* Reads every record, to find damage early. */
bool source_read_through(source *from, failure *why);

#endif
