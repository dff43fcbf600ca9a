#include "sim/store/hdf5/h5_column.h"

#include "sim/store/solution.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* How many slices a chunk of a sliced column holds. */
static size_t piece_length(const record_column *column)
{
    enum { MOST = 32 };
    const size_t fitting = H5_BLOCK_BYTES / column_slice_bytes(column);
    if (!column->is_ragged || fitting == 0)
        return 1;
    return fitting < MOST ? fitting : MOST;
}

/* Chunks have a checksum, zlib's or Fletcher's. A short column that ends with its first block goes
 * into the dataset's header instead, which has one too and takes less room. */
static void create_dataset(h5_column *stream, bool ends)
{
    const record_column *column = stream->column;
    hsize_t shape[4], most[4], chunk[4];
    const int rank = h5_column_shape(stream, stream->rows, shape);
    memcpy(most, shape, sizeof most);
    memcpy(chunk, shape, sizeof chunk);
    if (!ends)
        most[0] = H5S_UNLIMITED;
    if (column->is_ragged)
        most[1] = H5S_UNLIMITED;
    if (column->is_sliced)
        chunk[1] = piece_length(column);
    hid_t creation = H5Pcreate(H5P_DATASET_CREATE), links = H5Pcreate(H5P_LINK_CREATE);
    H5Pset_create_intermediate_group(links, 1);
    if (ends && !column->is_schedule && stream->block_rows > 1) {
        H5Pset_layout(creation, H5D_COMPACT);
    } else {
        H5Pset_chunk(creation, rank, chunk);
        if (column->is_schedule || column->type == COLUMN_TEXT)
            H5Pset_deflate(creation, DEFLATE_LEVEL);
        else
            H5Pset_fletcher32(creation);
    }
    hid_t space = H5Screate_simple(rank, shape, most);
    stream->dataset = H5Dcreate2(stream->group, column->path, h5_type(column->type), space, links,
                                 creation, H5P_DEFAULT);
    h5_close(&space);
    h5_close(&links);
    h5_close(&creation);
}

/* Makes the dataset as long as the rows so far. The first block sets the size of its chunks. */
static bool make_room(h5_column *stream, bool ends)
{
    if (stream->dataset < 0) {
        create_dataset(stream, ends);
        return stream->dataset >= 0;
    }
    hsize_t shape[4];
    h5_column_shape(stream, stream->rows, shape);
    return H5Dset_extent(stream->dataset, shape) >= 0;
}

static bool put_block(h5_column *stream, size_t rows, bool ends)
{
    return make_room(stream, ends) &&
           h5_column_move(stream, H5_WRITE, stream->rows - rows, rows, stream->block);
}

/* Of the last row. What no chunk covers is read as zeros. */
static bool put_chunk(const h5_column *stream, size_t first_slice, const void *chunk, size_t size)
{
    const hsize_t start[4] = {stream->rows - 1, first_slice};
    return size == 0 || H5Dwrite_chunk(stream->dataset, H5P_DEFAULT, 0, start, size, chunk) >= 0;
}

static bool put_piece(const h5_column *stream, size_t first_slice, const void *values, size_t bytes)
{
    void *chunk = reallocate(NULL, compressBound(bytes), 1);
    const bool written =
        put_chunk(stream, first_slice, chunk, column_deflate(stream->column, values, bytes, chunk));
    free(chunk);
    return written;
}

/* One covariance at a time, which is all the memory that a large array then needs. */
static bool put_from_beams(h5_column *stream, const record *row, const record_layout *layout)
{
    const size_t bytes = column_slice_bytes(stream->column);
    held_schedule held;
    bool written = record_read_schedule(row, layout, stream->column->scheme, &held) &&
                   make_room(stream, false);
    const wpt_beam_schedule beams = schedule_beams(&held);
    wpt_complex *covariance_w = allocate(bytes, 1);
    for (size_t n = 0; written && n < held.slots; n++) {
        wpt_slot_covariance(layout->antennas, &beams, n, covariance_w);
        written = put_piece(stream, n, covariance_w, bytes);
    }
    free(covariance_w);
    schedule_free(&held);
    return written;
}

static bool put_slices(h5_column *stream, const record *row)
{
    const size_t slice = column_slice_bytes(stream->column);
    const size_t piece = piece_length(stream->column) * slice;
    size_t bytes = 0;
    char *values = record_inflate(row, stream->column, &bytes);
    if (!values)
        return false;
    if (bytes / slice > stream->length)
        stream->length = bytes / slice;
    values = reallocate(values, bytes + piece, 1);
    memset(values + bytes, 0, piece);
    bool written = make_room(stream, false);
    for (size_t at = 0; written && at < bytes; at += piece)
        written = put_piece(stream, at / slice, values + at, piece);
    free(values);
    return written;
}

bool h5_column_put(h5_column *stream, const record *row, const record_layout *layout)
{
    const record_column *column = stream->column;
    if (column->is_constant && stream->rows > 0)
        return true;
    const size_t place = stream->rows++ % stream->block_rows;
    if (column->array == ARRAY_COVARIANCE_W && record_has_beams(row, layout, column->scheme))
        return put_from_beams(stream, row, layout);
    if (column->is_sliced)
        return put_slices(stream, row);
    if (column->is_large) {
        const stream_place chunk = record_stream(row, column);
        return make_room(stream, false) &&
               put_chunk(stream, 0, (const char *)row + chunk.offset, chunk.size);
    }
    memcpy(stream->block + place * column->bytes, (const char *)row + column->offset,
           column->bytes);
    return place + 1 < stream->block_rows || put_block(stream, place + 1, column->is_constant);
}

bool h5_column_end(h5_column *stream)
{
    const size_t rest = stream->column->is_large ? 0 : stream->rows % stream->block_rows;
    return (rest == 0 || put_block(stream, rest, true)) && h5_close(&stream->dataset);
}
