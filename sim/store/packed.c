#include "sim/store/packed.h"

#include "sim/util/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static void resize(packed_record *packed, size_t size)
{
    packed->row = reallocate(packed->row, size, 1);
    packed->size = size;
}

static char *byte_at(const packed_record *packed, size_t offset)
{
    return (char *)packed->row + offset;
}

void packed_clear(packed_record *packed, const record_layout *layout)
{
    resize(packed, layout->plain_bytes);
    record_clear(packed->row, layout);
}

bool column_fits(const record_column *column, size_t bytes)
{
    if (!column->is_schedule)
        return bytes == column->bytes;
    const size_t most = column->is_ragged ? MAX_RECORD_BYTES : column->bytes;
    return bytes <= most && bytes % column_slice_bytes(column) == 0;
}

/* The stream is the record's end, from `start` on. */
static void note_stream(packed_record *packed, const record_column *column, size_t start,
                        size_t bytes)
{
    const stream_place place = {(uint32_t)start, (uint32_t)(packed->size - start), (uint32_t)bytes};
    memcpy(byte_at(packed, column->offset), &place, sizeof place);
}

static bool is_dense(const unsigned char *values, size_t bytes)
{
    size_t zeros = 0;
    for (size_t i = 0; i < bytes; i++)
        zeros += values[i] == 0;
    return zeros < bytes / 4;
}

/* Dense slices would shrink by a few percent, and the one thread that writes HDF5 would spend more
 * time on that than the solves took. */
size_t column_deflate(const record_column *column, const void *values, size_t bytes, void *stream)
{
    const int level = column->is_sliced && is_dense(values, bytes) ? 0 : DEFLATE_LEVEL;
    uLongf size = compressBound(bytes);
    /* With this much room, only a lack of memory can fail. */
    allocated(compress2(stream, &size, values, bytes, level) == Z_OK ? stream : NULL);
    return size;
}

static void add_compressed(packed_record *packed, const record_column *column, const void *values,
                           size_t bytes)
{
    const size_t start = packed->size;
    resize(packed, start + compressBound(bytes));
    resize(packed, start + column_deflate(column, values, bytes, byte_at(packed, start)));
    note_stream(packed, column, start, bytes);
}

void packed_set(packed_record *packed, const record_column *column, const void *values,
                size_t bytes)
{
    if (bytes == 0)
        return;
    if (!column->is_large) {
        memcpy(byte_at(packed, column->offset), values, bytes);
    } else if (column->is_sliced || bytes == column->bytes) {
        add_compressed(packed, column, values, bytes);
    } else { /* a chunk has the column's whole size */
        void *padded = memcpy(allocate(column->bytes, 1), values, bytes);
        add_compressed(packed, column, padded, column->bytes);
        free(padded);
    }
}

static bool inflate_into(void *values, size_t bytes, const void *stream, size_t size)
{
    uLongf found = bytes;
    return uncompress(values, &found, stream, size) == Z_OK && found == bytes;
}

bool packed_set_stream(packed_record *packed, const record_column *column, const void *stream,
                       size_t size, size_t bytes)
{
    if (!column->is_large)
        return inflate_into(byte_at(packed, column->offset), bytes, stream, size);
    const size_t start = packed->size;
    resize(packed, start + size);
    memcpy(byte_at(packed, start), stream, size);
    note_stream(packed, column, start, bytes);
    return true;
}

void packed_set_array(packed_record *packed, const record_layout *layout, scheme_id scheme,
                      array_id array, const void *values, size_t bytes)
{
    const record_column *column = layout_array(layout, scheme, array);
    if (column)
        packed_set(packed, column, values, bytes);
}

stream_place record_stream(const record *row, const record_column *column)
{
    stream_place place;
    memcpy(&place, (const char *)row + column->offset, sizeof place);
    return place;
}

static void copy_column(packed_record *packed, const record_column *column, const record *other)
{
    if (!column->is_large) {
        packed_set(packed, column, (const char *)other + column->offset, column->bytes);
        return;
    }
    const stream_place place = record_stream(other, column);
    if (place.size)
        packed_set_stream(packed, column, (const char *)other + place.offset, place.size,
                          place.bytes);
    else
        memset(byte_at(packed, column->offset), 0, sizeof place);
}

static bool is_blank(const packed_record *packed, const record_column *column)
{
    const void *first = byte_at(packed, column->offset);
    return column->type == COLUMN_UINT32 ? *(const uint32_t *)first == 0
                                         : isnan(*(const double *)first);
}

void packed_take(packed_record *packed, const record_layout *layout, const record *other,
                 const bool takes[MAX_SCHEMES])
{
    const bool takes_proof = takes[WPT_COLUMN_GENERATION] || layout->point.conf->certify_gap == 0;
    for (size_t c = 0; c < layout->column_count; c++) {
        const record_column *column = &layout->columns[c];
        if (column->scheme != NO_SCHEME
                ? takes[column->scheme]
                : is_blank(packed, column) && (takes_proof || !column->is_proof))
            copy_column(packed, column, other);
    }
}

void packed_complete(packed_record *packed, const record_layout *layout, const record *other)
{
    bool takes[MAX_SCHEMES] = {0};
    for (scheme_id s = 0; s < roster_end(layout->schemes); s++)
        takes[s] = !record_has(packed->row, s) && record_has(other, s);
    packed_take(packed, layout, other, takes);
}

void *record_inflate(const record *row, const record_column *column, size_t *bytes)
{
    if (!column->is_large) {
        *bytes = column->bytes;
        return memcpy(allocate(*bytes, 1), (const char *)row + column->offset, *bytes);
    }
    const stream_place place = record_stream(row, column);
    *bytes = place.bytes;
    void *values = allocate(*bytes, 1);
    if (place.size == 0 ||
        inflate_into(values, *bytes, (const char *)row + place.offset, place.size))
        return values;
    free(values);
    return NULL;
}
