/* A part: an immutable file of records, each byte of it under a checksum.
 *
 *   for each record:  part_entry, then for each column that it holds: part_field, its bytes
 *   the index:        part_index, then for each point: part_span, a double for each axis
 *                     (NaN if its case lacks it; `case` comes first)
 *                     the lines "axis KEY" and "column PATH", and the text of source_text
 *   part_trailer
 *
 * Numbers are in the machine's byte order. Axes, schemes and columns go by name, so only a change
 * to these structs needs a new PART_VERSION. The trailer never changes: by it every version knows
 * a part that it must leave alone. part_version_1.c has what differs in version 1. */
#ifndef SIM_STORE_PARTS_PART_H
#define SIM_STORE_PARTS_PART_H

#include "sim/store/source.h"

#define PART_MAGIC UINT64_C(0x7472617074707721)
enum { PART_VERSION = 2 };

/* The values come first and have their own checksum, so that they can be read alone. */
typedef struct {
    uint32_t size;
    uint32_t values_size;
    uint32_t sizes_checksum;
    uint32_t values_checksum;
    uint32_t rest_checksum;
} part_entry;

typedef struct {
    uint32_t column; /* in the index's list */
    uint32_t bytes;
    uint32_t stream_size; /* 0 unless the bytes are compressed */
} part_field;

typedef struct {
    uint64_t span_count;
    uint64_t axis_count;
} part_index;

typedef struct {
    uint64_t start; /* in the file */
    uint64_t end;
} part_span;

typedef struct {
    uint64_t magic;
    uint64_t old_span_count; /* of version 1, whose spans come before the index; otherwise 0 */
    uint64_t index_bytes;    /* with the text's closing zero */
    uint32_t version;
    uint32_t checksum; /* of all that lies between the records and itself */
} part_trailer;

typedef struct {
    grid_point point;
    part_span span;
} point_span;

/* Start from zeros but for the first two members. */
typedef struct {
    FILE *file;
    const char *name; /* for messages */
    uint64_t position;
    size_t span_count;
    point_span *spans;
    size_t path_count;
    char **paths;
    uint32_t path_of[MAX_COLUMNS]; /* for each column at the current point */
} part_writer;

/* A record_visitor on a part_writer. Give it whole records, in ascending order. */
bool part_add(const record *row, const record_layout *layout, void *writer, failure *why);

/* Ends the part if all went well so far; in any case closes the file and frees the writer. */
bool part_finish(part_writer *writer, bool well_so_far, const manifest *origin,
                 const contents *holds, failure *why);

/* Takes over the open file. NULL on failure. */
source *part_open(int file, const char *path, failure *why);

#endif
