#include "sim/store/hdf5/h5_column.h"

#include "sim/store/hdf5/h5_written.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* True of our own files; another tool may have chunked or compressed them anew. */
static bool is_ready_packed(const h5_column *stream)
{
    hsize_t found[4] = {0}, wanted[4] = {0};
    hid_t creation = H5Dget_create_plist(stream->dataset), type = H5Dget_type(stream->dataset);
    const bool ready =
        H5Pget_chunk(creation, 4, found) == h5_column_shape(stream, 1, wanted) &&
        memcmp(found, wanted, sizeof found) == 0 && H5Pget_nfilters(creation) == 1 &&
        H5Pget_filter2(creation, 0, NULL, NULL, NULL, 0, NULL, NULL) == H5Z_FILTER_DEFLATE &&
        H5Tequal(type, h5_type(stream->column->type)) > 0;
    h5_close(&type);
    h5_close(&creation);
    return ready;
}

static bool is_compact(hid_t dataset)
{
    hid_t creation = H5Dget_create_plist(dataset);
    const bool compact = H5Pget_layout(creation) == H5D_COMPACT;
    h5_close(&creation);
    return compact;
}

bool h5_column_open(h5_column *stream)
{
    const record_column *column = stream->column;
    hsize_t found[H5S_MAX_RANK] = {0}, wanted[4];
    stream->dataset = H5Dopen2(stream->group, column->path, H5P_DEFAULT);
    hid_t space = H5Dget_space(stream->dataset);
    const int rank = H5Sget_simple_extent_dims(space, found, NULL);
    h5_close(&space);
    stream->rows = column->is_constant ? 1 : found[0];
    if (column->is_ragged && found[1] <= MAX_RECORD_BYTES / column->bytes)
        stream->length = found[1];
    if (rank != h5_column_shape(stream, stream->rows, wanted) ||
        memcmp(found, wanted, (size_t)rank * sizeof *found) != 0)
        return false;
    stream->is_compact = is_compact(stream->dataset);
    stream->is_ready_packed = column->is_large && !column->is_sliced && is_ready_packed(stream);
    return true;
}

static bool read_chunk(hid_t dataset, const hsize_t *start, void *chunk, size_t size)
{
    uint32_t skipped_filters = 0;
#if H5_VERSION_GE(2, 0, 0)
    const herr_t read = H5Dread_chunk2(dataset, H5P_DEFAULT, start, &skipped_filters, chunk, &size);
#else
    (void)size;
    const herr_t read = H5Dread_chunk(dataset, H5P_DEFAULT, start, &skipped_filters, chunk);
#endif
    return read >= 0 && !skipped_filters;
}

static bool take_chunk(const h5_column *stream, size_t row, packed_record *packed)
{
    const record_column *column = stream->column;
    const hsize_t start[4] = {row};
    hsize_t size = 0;
    if (H5Dget_chunk_storage_size(stream->dataset, start, &size) < 0 || size == 0 ||
        size > compressBound(column->bytes))
        return false;
    void *chunk = reallocate(NULL, size, 1);
    const bool taken = read_chunk(stream->dataset, start, chunk, size) &&
                       packed_set_stream(packed, column, chunk, size, column->bytes);
    free(chunk);
    return taken;
}

static bool is_zero(const char *bytes, size_t count)
{
    return bytes[0] == 0 && memcmp(bytes, bytes + 1, count - 1) == 0;
}

/* A ragged row keeps its zeros, so that a scheme's datasets stay equally long. */
static bool take_values(const h5_column *stream, size_t row, packed_record *packed)
{
    const record_column *column = stream->column;
    const size_t slice = column_slice_bytes(column);
    if (stream->length * slice > MAX_RECORD_BYTES)
        return false;
    char *values = reallocate(NULL, stream->length, slice);
    const bool read = h5_column_move(stream, H5_READ, row, 1, values);
    size_t used = read ? stream->length : 0;
    while (!column->is_ragged && used > 0 && is_zero(values + (used - 1) * slice, slice))
        used--;
    packed_set(packed, column, values, used * slice);
    free(values);
    return read;
}

static bool take_block(const h5_column *stream, size_t row)
{
    if (stream->rows <= stream->block_rows) /* without a selection, a short read is much quicker */
        return H5Dread(stream->dataset, h5_type(stream->column->type), H5S_ALL, H5S_ALL,
                       H5P_DEFAULT, stream->block) >= 0;
    const size_t left = stream->rows - row;
    return h5_column_move(stream, H5_READ, row,
                          left < stream->block_rows ? left : stream->block_rows, stream->block);
}

/* Only a schedule that sends nothing has no beams. */
static bool may_be_absent(const record_column *column, const record *row,
                          const record_layout *layout)
{
    if (column->array != ARRAY_BEAMS)
        return false;
    size_t bytes = 0;
    char *counts =
        record_inflate(row, layout_array(layout, column->scheme, ARRAY_BEAM_COUNT), &bytes);
    const bool is_silent = counts && (bytes == 0 || is_zero(counts, bytes));
    free(counts);
    return is_silent;
}

static bool take_large(const h5_column *stream, size_t row, const record_layout *layout,
                       packed_record *packed)
{
    if (!wpt_succeeded(packed->row->schemes[stream->column->scheme].status) ||
        (stream->is_ready_packed && take_chunk(stream, row, packed)))
        return true;
    return h5_row_is_begun(stream->dataset, row)
               ? take_values(stream, row, packed)
               : may_be_absent(stream->column, packed->row, layout);
}

bool h5_column_take(h5_column *stream, size_t row, const record_layout *layout,
                    packed_record *packed)
{
    const record_column *column = stream->column;
    if (column->is_large)
        return take_large(stream, row, layout, packed);
    const size_t place = column->is_constant ? 0 : row % stream->block_rows;
    const bool is_due = column->is_constant ? row == 0 : place == 0;
    if (is_due && !take_block(stream, row))
        return false;
    packed_set(packed, column, stream->block + place * column->bytes, column->bytes);
    return true;
}
