/* A packed record: the record's plain bytes, then each large array as its length and a zlib stream.
 *
 * The thread that solved a realization packs it. Each stream becomes one chunk of the HDF5 file as
 * it is, so saving, merging and finishing only copy. */
#ifndef SIM_STORE_PACKED_H
#define SIM_STORE_PACKED_H

#include "sim/store/record.h"

enum { DEFLATE_LEVEL = 1 };

/* Start from zeros, and free row. */
typedef struct {
    record *row;
    size_t size;
} packed_record;

typedef bool (*packed_visitor)(const packed_record *packed, const record_layout *layout,
                               void *context, failure *why);

/* Keeps the bytes that stay. */
void packed_resize(packed_record *packed, size_t size);

/* Appends room for a stream, and returns it. */
void *packed_add_stream(packed_record *packed, uint32_t size);

/* Compresses an array and appends it. */
void packed_add_array(packed_record *packed, const void *array, size_t bytes);

/* The stream at *position, which starts at plain_bytes and moves on. NULL if none fits there. */
const void *packed_next_stream(const packed_record *packed, size_t *position, uint32_t *size);

packed_record record_pack(const record *row, const record_layout *layout);

/* False if a stream is damaged. */
bool record_unpack(const packed_record *packed, const record_layout *layout, record *row);

#endif
