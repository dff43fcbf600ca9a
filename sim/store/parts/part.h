/* A part: an immutable file of packed records, each byte of it under a checksum.
 *
 *   for each record:  part_entry, the packed record
 *   for each point:   part_span
 *   the manifest's text
 *   part_trailer
 *
 * Numbers are in the machine's byte order. A change to these or to a record's layout needs a new
 * PART_VERSION. */
#ifndef SIM_STORE_PARTS_PART_H
#define SIM_STORE_PARTS_PART_H

#include "sim/store/source.h"

#define PART_MAGIC UINT64_C(0x7472617074707721)
enum { PART_VERSION = 1 };

/* The values have their own checksum, so that they can be read alone. */
typedef struct {
    uint32_t size;
    uint32_t size_checksum;
    uint32_t values_checksum;
    uint32_t rest_checksum;
} part_entry;

typedef struct {
    grid_point point;
    uint64_t start; /* in the file */
    uint64_t end;
} part_span;

typedef struct {
    uint64_t magic;
    uint64_t span_count;
    uint64_t manifest_bytes; /* with the closing zero */
    uint32_t version;
    uint32_t checksum; /* of all that lies between the records and itself */
} part_trailer;

/* Start from zeros but for the first two members. */
typedef struct {
    FILE *file;
    const char *name; /* for messages */
    uint64_t position;
    size_t span_count;
    part_span *spans;
} part_writer;

/* A packed_visitor on a part_writer. Give it whole records, in ascending order. */
bool part_add(const packed_record *packed, const record_layout *layout, void *writer, failure *why);

/* Ends the part if all went well so far; in any case closes the file and frees the writer. */
bool part_finish(part_writer *writer, bool well_so_far, const manifest *origin, failure *why);

/* Takes over the open file. NULL on failure. */
source *part_open(int file, const char *path, failure *why);

#endif
