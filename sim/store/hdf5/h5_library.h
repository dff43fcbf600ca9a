/* What the reader and the writer of HDF5 share. A call on a failed handle fails in turn, so a
 * sequence of calls needs checking only at its end. */
#ifndef SIM_STORE_HDF5_H5_LIBRARY_H
#define SIM_STORE_HDF5_H5_LIBRARY_H

#include "sim/store/record.h"

#include <hdf5.h>

/* Readies the library, and returns a file access list for the caller to close. */
hid_t h5_access_list(void);

/* Why the first call since h5_access_list failed: the system's words, if it was the system. */
const char *h5_first_fault(void);

/* Closes a handle of any kind, and marks it closed. False if it was not open or failed to close. */
bool h5_close(hid_t *handle);

/* Not to be closed. */
hid_t h5_type(column_type type);

/* The shape of `rows` records' share of a column. Returns its rank. */
int h5_shape(const record_column *column, size_t rows, hsize_t shape[4]);

/* A dataset, and a block of its rows on the way to or from it. */
typedef struct {
    const record_column *column;
    hid_t dataset;
    size_t block_rows;
    char *block;
} h5_column;

void h5_column_init(h5_column *stream, const record_column *column);
bool h5_column_close(h5_column *stream);

typedef enum { H5_READ, H5_WRITE } h5_direction;

/* Moves the dataset's rows from `first` on, from or to the start of the block. */
bool h5_column_move(const h5_column *stream, h5_direction direction, size_t first, size_t rows);

#endif
