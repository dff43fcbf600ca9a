#include "sim/store/hdf5/h5_library.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { METADATA_CACHE_BYTES = 128 << 10 };

static int first_errno;
static hid_t complex_type = H5I_INVALID_HID, text_type;

static herr_t note_fault(hid_t stack, void *context)
{
    (void)stack;
    (void)context;
    if (!first_errno && errno != ENOENT)
        first_errno = errno;
    return 0;
}

static void start_library(void)
{
    H5dont_atexit();                             /* its exit handler crashes after a failed write */
    setenv("HDF5_USE_FILE_LOCKING", "FALSE", 1); /* fails on NFS and Lustre; files are immutable */
    H5Eset_auto2(H5E_DEFAULT, note_fault, NULL);
    complex_type = H5Tcreate(H5T_COMPOUND, sizeof(wpt_complex));
    H5Tinsert(complex_type, "r", 0, H5T_NATIVE_DOUBLE);
    H5Tinsert(complex_type, "i", sizeof(double), H5T_NATIVE_DOUBLE);
    text_type = H5Tcopy(H5T_C_S1);
    H5Tset_size(text_type, TEXT_BYTES);
    H5Tset_cset(text_type, H5T_CSET_UTF8);
}

hid_t h5_access_list(void)
{
    if (complex_type < 0)
        start_library();
    const hid_t list = H5Pcreate(H5P_FILE_ACCESS);
    /* The oldest format with checksums on its metadata, and the newest that old MATLAB reads. */
    H5Pset_libver_bounds(list, H5F_LIBVER_V18, H5F_LIBVER_V18);
    /* Each chunk is met once, and the caches would otherwise grow with the file. */
    H5Pset_cache(list, 0, 0, 0, 0);
    H5AC_cache_config_t cache = {.version = H5AC__CURR_CACHE_CONFIG_VERSION};
    H5Pget_mdc_config(list, &cache);
    cache.set_initial_size = true;
    cache.initial_size = cache.min_size = cache.max_size = METADATA_CACHE_BYTES;
    H5Pset_mdc_config(list, &cache);
    errno = first_errno = 0;
    return list;
}

const char *h5_first_fault(void)
{
    return first_errno ? strerror(first_errno) : "the HDF5 library failed";
}

bool h5_close(hid_t *handle)
{
    const bool closed = *handle > 0 && H5Idec_ref(*handle) >= 0;
    *handle = H5I_INVALID_HID;
    return closed;
}

hid_t h5_type(column_type type)
{
    if (type == COLUMN_COMPLEX)
        return complex_type;
    if (type == COLUMN_TEXT)
        return text_type;
    return type == COLUMN_DOUBLE ? H5T_NATIVE_DOUBLE : H5T_NATIVE_UINT32;
}
