#include "sim/input/hdf5_numbers.h"

#include "sim/util/memory.h"

#include <strings.h>

/* h5py's names come first, MATLAB's and Octave's second. */
static const char *const PART_NAMES[][2] = {
    {"r", "i"}, {"real", "imag"}, {"re", "im"}, {"real", "imaginary"}};
enum { MATLAB_PARTS = 1 };

static bool is_number(H5T_class_t type_class)
{
    return type_class == H5T_FLOAT || type_class == H5T_INTEGER;
}

/* The memory type {double, double} whose members bear the file's names for the two parts: HDF5
 * matches members by name, so their order in the file does not matter. Negative if not complex. */
static hid_t complex_type(hid_t stored, bool *matlab_names)
{
#if H5_VERSION_GE(2, 0, 0)
    if (H5Tget_class(stored) == H5T_COMPLEX)
        return H5Tcomplex_create(H5T_NATIVE_DOUBLE);
#endif
    if (H5Tget_class(stored) != H5T_COMPOUND || H5Tget_nmembers(stored) != 2 ||
        !is_number(H5Tget_member_class(stored, 0)) || !is_number(H5Tget_member_class(stored, 1)))
        return H5I_INVALID_HID;
    char *names[2] = {H5Tget_member_name(stored, 0), H5Tget_member_name(stored, 1)};
    hid_t memory = H5I_INVALID_HID;
    for (size_t i = 0; i < 2 * COUNT_OF(PART_NAMES) && names[0] && names[1]; i++) {
        const char *real = names[i % 2], *imaginary = names[1 - i % 2];
        if (strcasecmp(real, PART_NAMES[i / 2][0]) != 0 ||
            strcasecmp(imaginary, PART_NAMES[i / 2][1]) != 0)
            continue;
        memory = H5Tcreate(H5T_COMPOUND, 2 * sizeof(double));
        H5Tinsert(memory, real, 0, H5T_NATIVE_DOUBLE);
        H5Tinsert(memory, imaginary, sizeof(double), H5T_NATIVE_DOUBLE);
        *matlab_names = i / 2 == MATLAB_PARTS;
    }
    H5free_memory(names[0]);
    H5free_memory(names[1]);
    return memory;
}

hid_t hdf5_memory_type(hid_t dataset, bool *matlab_names)
{
    const hid_t stored = H5Dget_type(dataset);
    const hid_t memory = is_number(H5Tget_class(stored)) ? H5Tcopy(H5T_NATIVE_DOUBLE)
                                                         : complex_type(stored, matlab_names);
    H5Tclose(stored);
    return memory;
}

bool hdf5_refuse_unreadable(hid_t dataset, const char *name, failure *why)
{
    const hid_t creation = H5Dget_create_plist(dataset);
    failure_set(why, EXIT_BAD_INPUT, "is truncated or damaged: %s cannot be read", name);
    for (unsigned i = 0; (int)i < H5Pget_nfilters(creation); i++) {
        char filter[32] = "";
        const H5Z_filter_t id =
            H5Pget_filter2(creation, i, NULL, NULL, NULL, sizeof filter, filter, NULL);
        if (H5Zfilter_avail(id) <= 0)
            failure_set(why, EXIT_BAD_INPUT,
                        "%s needs the filter '%s' (%d), which this HDF5 lacks; save "
                        "it without compression, or with gzip",
                        name, filter, id);
    }
    H5Pclose(creation);
    return false;
}
