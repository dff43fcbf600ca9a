/* A file of records, sorted by grid point and realization: a part, or an HDF5 result. */
#ifndef SIM_STORE_SOURCE_H
#define SIM_STORE_SOURCE_H

#include "sim/store/manifest.h"
#include "sim/store/packed.h"

typedef struct source source;

typedef struct {
    grid_point point; /* first, for grid_point_compare */
    size_t index;     /* in the file's own order */
} source_point;

typedef struct {
    /* Goes to a point's first record, by its index. The layout, which lasts until the next seek,
     * need not be the file's own: columns are matched by name, and those that the file lacks stay
     * clear. */
    bool (*seek)(source *from, size_t index, const record_layout *layout, failure *why);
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
    source_point *points; /* ascending */
    packed_record current;
    bool ended;
};

void source_close(source *from); /* accepts NULL */

/* What a file says of itself, as a new string; and the reverse, into origin and holds. */
char *source_text(const manifest *origin, const contents *holds);
bool source_take_text(source *from, const char *text, failure *why);

/* Lists the file's next point, and returns it with the first value of each axis. NULL if the file
 * has no case of that index. */
grid_point *source_add_point(source *from, double case_index);

/* Call it after the last. Fails if a point is repeated, or its size is beyond the limits. */
bool source_check_points(source *from, failure *why);

/* Puts the points under a later study, which must outlast their use. Leaves out those of a case
 * that it lacks. */
void source_bind(source *from, const study *later);

/* The record lasts for the call. A visit that returns false must have set *why. */
typedef bool (*record_visitor)(const record *row, const record_layout *layout, void *context,
                               failure *why);

/* Calls visit for each realization that any of the sources holds at a point, in ascending order.
 * Each scheme comes from the first source that solved it, or else that tried to. */
bool sources_scan(source *const *sources, size_t count, const grid_point *point,
                  const record_layout *layout, record_visitor visit, void *context, failure *why);

/* Reads every record, to find damage early. */
bool source_read_through(source *from, failure *why);

#endif
