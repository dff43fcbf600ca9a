/* HDF5 reads as zeros, and without an error, whatever was never written or cannot be found: a
 * missing chunk, a dataset without storage, a virtual dataset whose source is gone. Every reader of
 * results, channels and schedules asks here before it believes a dataset. */
#ifndef SIM_STORE_HDF5_H5_WRITTEN_H
#define SIM_STORE_HDF5_H5_WRITTEN_H

#include "sim/util/failure.h"

#include <hdf5.h>

/* Fails unless the whole dataset is stored, naming the first row or the file that is missing.
 * A dataset without chunks gets all its storage at the first write, so there only the values can
 * show which rows were left out. */
bool h5_check_written(hid_t dataset, const char *name, failure *why);

/* Whether a row's first entry is stored, for datasets whose rows may be absent or end early. */
bool h5_row_is_begun(hid_t dataset, hsize_t row);

#endif
