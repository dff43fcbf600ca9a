/* One column of a grid point, on its way to or from its dataset, a record at a time. Small columns
 * go in blocks of rows, large ones as a ready chunk for each row, and sliced ones in pieces. */
#ifndef SIM_STORE_HDF5_H5_COLUMN_H
#define SIM_STORE_HDF5_H5_COLUMN_H

#include "sim/store/hdf5/h5_library.h"
#include "sim/store/packed.h"

enum { H5_BLOCK_BYTES = 8192 };

typedef struct {
    const record_column *column;
    hid_t group; /* borrowed */
    hid_t dataset;
    size_t rows;
    size_t length; /* of the axis after the rows */
    size_t block_rows;
    char *block;
    bool is_compact;      /* the values are in the dataset's header, under its checksum */
    bool is_ready_packed; /* each row is a chunk that a record can take as it is */
} h5_column;

void h5_column_init(h5_column *stream, hid_t group, const record_column *column);
void h5_column_close(h5_column *stream);

/* The shape of so many records' share. Returns its rank. */
int h5_column_shape(const h5_column *stream, size_t rows, hsize_t shape[4]);

typedef enum { H5_READ, H5_WRITE } h5_direction;

/* Moves the dataset's rows from `first` on. */
bool h5_column_move(const h5_column *stream, h5_direction direction, size_t first, size_t rows,
                    void *values);

/* Opens the dataset and sets rows, unless the column is constant. False if its shape is wrong. */
bool h5_column_open(h5_column *stream);
/* Rows are taken in order. */
bool h5_column_take(h5_column *stream, size_t row, const record_layout *layout,
                    packed_record *packed);

/* Appends a record's share; the end writes what is left, and closes the dataset. */
bool h5_column_put(h5_column *stream, const record *row, const record_layout *layout);
bool h5_column_end(h5_column *stream);

#endif
