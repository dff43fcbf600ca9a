/* A record that is being filled, and its large arrays.
 *
 * The thread that solved a realization compresses those. Unless its column is sliced, a stream
 * becomes one chunk of the HDF5 file as it is, so saving, merging and finishing only copy. */
#ifndef SIM_STORE_PACKED_H
#define SIM_STORE_PACKED_H

#include "sim/store/record.h"

enum { DEFLATE_LEVEL = 1 };

/* Start from zeros, and free row. Every call that adds to it may move the row. */
typedef struct {
    record *row;
    size_t size;
} packed_record;

/* Makes it a record that holds nothing. */
void packed_clear(packed_record *packed, const record_layout *layout);

/* Whether so many bytes can be a column's values. */
bool column_fits(const record_column *column, size_t bytes);

/* Writes a zlib stream, which needs room for compressBound(bytes). Returns its size. */
size_t column_deflate(const record_column *column, const void *values, size_t bytes, void *stream);

/* Sets a column to values that fit it. */
void packed_set(packed_record *packed, const record_column *column, const void *values,
                size_t bytes);
/* The same from a stream. False if it had to be inflated, and is damaged. */
bool packed_set_stream(packed_record *packed, const record_column *column, const void *stream,
                       size_t size, size_t bytes);
/* Sets an array, unless the layout leaves it out. */
void packed_set_array(packed_record *packed, const record_layout *layout, scheme_id scheme,
                      array_id array, const void *values, size_t bytes);

/* Takes these schemes from another record of the same realization and layout, in place of its own,
 * and what it lacks of the rest. Certified bounds go with column generation. */
void packed_take(packed_record *packed, const record_layout *layout, const record *other,
                 const bool takes[MAX_SCHEMES]);

/* Takes what it lacks from such a record. */
void packed_complete(packed_record *packed, const record_layout *layout, const record *other);

/* Of a large column. */
stream_place record_stream(const record *row, const record_column *column);

/* Any column's values in new memory, and their size. NULL if a stream is damaged. */
void *record_inflate(const record *row, const record_column *column, size_t *bytes);

#endif
