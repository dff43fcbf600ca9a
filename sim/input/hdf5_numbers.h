/* Numbers in a user's HDF5 file: real, or complex, either native or as a compound of two. */
#ifndef SIM_INPUT_HDF5_NUMBERS_H
#define SIM_INPUT_HDF5_NUMBERS_H

#include "sim/util/failure.h"

#include <hdf5.h>

/* The type that reads each entry as one double or two, for the caller to close. Negative unless the
 * dataset holds numbers. Sets *matlab_names if the two parts are named as MATLAB names them. */
hid_t hdf5_memory_type(hid_t dataset, bool *matlab_names);
/* Says why a read failed: for want of a filter, or else by damage. */
bool hdf5_refuse_unreadable(hid_t dataset, const char *name, failure *why);

#endif
