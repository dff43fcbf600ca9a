/* The HDF5 result file, as docs/file-format.md describes it. Use from one thread at a time. */
#ifndef SIM_STORE_HDF5_H5_H
#define SIM_STORE_HDF5_H5_H

#include "sim/store/result.h"

enum { FORMAT_VERSION = 3 };

/* Beside the attribute that holds a name, such as `limit`, this one holds its number. */
#define INDEX_ENDING ".index"

/* NULL on failure. */
source *h5_open(const char *path, failure *why);

/* Writes every record of a result to a new file. Messages call the file by `name`. */
bool h5_write(const char *path, const char *name, const result *records, bool complete,
              failure *why);

#endif
