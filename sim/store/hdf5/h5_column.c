#include "sim/store/hdf5/h5_column.h"

#include "sim/util/memory.h"

#include <stdlib.h>

void h5_column_init(h5_column *stream, hid_t group, const record_column *column)
{
    const size_t rows = column->bytes < H5_BLOCK_BYTES ? H5_BLOCK_BYTES / column->bytes : 1;
    *stream = (h5_column){.column = column,
                          .group = group,
                          .dataset = H5I_INVALID_HID,
                          .length = column->shape[0],
                          .block_rows = rows,
                          .block = column->is_large ? NULL : reallocate(NULL, rows, column->bytes)};
}

void h5_column_close(h5_column *stream)
{
    free(stream->block);
    stream->block = NULL;
    h5_close(&stream->dataset);
}

int h5_column_shape(const h5_column *stream, size_t rows, hsize_t shape[4])
{
    const record_column *column = stream->column;
    int rank = 0;
    if (!column->is_constant)
        shape[rank++] = rows;
    for (size_t d = 0; d < column->rank; d++)
        shape[rank++] = d == 0 ? stream->length : column->shape[d];
    return rank;
}

bool h5_column_move(const h5_column *stream, h5_direction direction, size_t first, size_t rows,
                    void *values)
{
    const hsize_t start[4] = {first};
    hsize_t shape[4];
    const int rank = h5_column_shape(stream, rows, shape);
    const hid_t type = h5_type(stream->column->type), dataset = stream->dataset;
    hid_t memory = H5Screate_simple(rank, shape, NULL), file = H5Dget_space(dataset);
    const bool moved =
        H5Sselect_hyperslab(file, H5S_SELECT_SET, start, NULL, shape, NULL) >= 0 &&
        (direction == H5_READ ? H5Dread(dataset, type, memory, file, H5P_DEFAULT, values)
                              : H5Dwrite(dataset, type, memory, file, H5P_DEFAULT, values)) >= 0;
    h5_close(&memory);
    h5_close(&file);
    return moved;
}
