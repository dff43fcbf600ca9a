/* A part being read: what its versions share, and what each must give. */
#ifndef SIM_STORE_PARTS_PART_SOURCE_H
#define SIM_STORE_PARTS_PART_SOURCE_H

#include "sim/store/parts/part.h"

typedef struct part_source part_source;

typedef struct {
    size_t old_span_bytes; /* for each of the trailer's old_span_count */
    /* From the bytes between the records and the trailer: sets the origin and the spans. */
    bool (*take_index)(part_source *part, const char *bytes, const part_trailer *trailer,
                       failure *why);
    /* Reads the record at part->position into the cleared base.current, and moves on. */
    bool (*take_record)(part_source *part, failure *why);
} part_format;

extern const part_format PART_VERSION_1, PART_VERSION_2;

struct part_source {
    source base;
    int file;
    const part_format *format;
    part_span *spans; /* by the index of a point */
    size_t path_count;
    char **paths;                  /* of its columns */
    const record_column **columns; /* for each path; NULL if the layout has no such column */
    const record_layout *layout;
    const part_span *span; /* being read */
    uint64_t position;
    char *bytes; /* of the record being read */
};

/* Takes over the string. */
void part_list_path(part_source *part, char *path);

/* Each yields false. The second is for what is under a true checksum, and so is no damage. */
bool part_refuse_damaged(const part_source *part, failure *why);
bool part_refuse_foreign(const source *from, const char *cause, failure *why);

bool part_get(const part_source *part, uint64_t offset, void *bytes, size_t size, failure *why);

/* Reads and checks the record that follows an entry of entry_bytes at part->position, and moves on.
 * Leaves *size bytes in part->bytes: all, or the values alone if the layout wants no more. */
bool part_get_record(part_source *part, const part_entry *entry, size_t entry_bytes, size_t *size,
                     failure *why);

/* Gives a field to the current record. Its bytes start at *offset in part->bytes, which moves on.
 */
bool part_take_field(part_source *part, part_field field, size_t *offset, size_t size,
                     failure *why);

/* Sets a point's value on the axis of this key, if its config has one. */
bool part_set_axis(grid_point *point, const char *key, const void *bytes, failure *why);

bool sums_to(const void *bytes, size_t size, uint32_t checksum);

#endif
