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

#endif
