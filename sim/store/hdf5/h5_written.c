#include "sim/store/hdf5/h5_written.h"

#include "sim/store/hdf5/h5_library.h"
#include "sim/util/files.h"
#include "sim/util/memory.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The entries from `first` to `last` along each axis, both included. */
typedef struct {
    int rank;
    hsize_t first[H5S_MAX_RANK], last[H5S_MAX_RANK];
} region;

static bool check_region(hid_t dataset, const region *wanted, unsigned depth, failure *why);

/* The smallest region around a selection. False if it is empty. */
static bool bound_selection(hid_t space, region *around)
{
    around->rank = H5Sget_simple_extent_ndims(space);
    return H5Sget_select_npoints(space) > 0 &&
           (around->rank == 0 || H5Sget_select_bounds(space, around->first, around->last) >= 0);
}

static bool bound_dataset(hid_t dataset, region *whole)
{
    hid_t space = H5Dget_space(dataset);
    const bool has_entries = H5Sselect_all(space) >= 0 && bound_selection(space, whole);
    h5_close(&space);
    return has_entries;
}

static bool refuse_row(hsize_t row, failure *why)
{
    return fail_input(why, "it was not written to its end: row %llu (from 0) is missing",
                      (unsigned long long)row);
}

static bool has_chunk(hid_t dataset, const hsize_t *corner)
{
    hsize_t bytes = 0;
    return H5Dget_chunk_storage_size(dataset, corner, &bytes) >= 0 && bytes > 0;
}

/* Looks up each chunk as a read would. A count of the chunks would pass one that is misplaced. */
static bool check_chunks(hid_t dataset, hid_t creation, const region *wanted, failure *why)
{
    hsize_t chunk[H5S_MAX_RANK], start[H5S_MAX_RANK] = {0}, corner[H5S_MAX_RANK] = {0};
    if (H5Pget_chunk(creation, H5S_MAX_RANK, chunk) != wanted->rank)
        return refuse_row(0, why);
    for (int axis = 0; axis < wanted->rank; axis++)
        corner[axis] = start[axis] = wanted->first[axis] / chunk[axis] * chunk[axis];
    while (has_chunk(dataset, corner)) {
        int axis = wanted->rank - 1;
        for (; axis >= 0 && (corner[axis] += chunk[axis]) > wanted->last[axis]; axis--)
            corner[axis] = start[axis];
        if (axis < 0)
            return true;
    }
    return refuse_row(corner[0], why);
}

/* The values lie in plain files, and those that are too short are filled up with zeros. */
static bool check_raw_files(hid_t dataset, hid_t creation, failure *why)
{
    hsize_t left = H5Dget_storage_size(dataset);
    for (unsigned i = 0; left > 0; i++) {
        char path[PATH_MAX] = "";
        off_t offset = 0;
        hsize_t bytes = 0;
        struct stat about;
        const bool listed =
            H5Pget_external(creation, i, sizeof path - 1, path, &offset, &bytes) >= 0;
        bytes = bytes < left ? bytes : left;
        if (!listed || stat(path, &about) != 0 || (hsize_t)about.st_size < (hsize_t)offset + bytes)
            return fail_input(why, "its values are in %s, which is missing or too short", path);
        left -= bytes;
    }
    return true;
}

/* As HDF5 does, it looks for the name as it is, beside the dataset's file, and in the current
 * folder. A full path that leads nowhere is cut down to its last part. */
static hid_t open_source_file(hid_t dataset, const char *name)
{
    if (strcmp(name, ".") == 0)
        return H5Iget_file_id(dataset);
    if (name[0] == '/' && access(name, F_OK) != 0)
        name = strrchr(name, '/') + 1;
    char own[PATH_MAX] = "";
    H5Fget_name(dataset, own, sizeof own);
    char *beside = path_beside(own, name);
    const hid_t file =
        H5Fopen(access(beside, F_OK) == 0 ? beside : name, H5F_ACC_RDONLY, H5P_DEFAULT);
    free(beside);
    return file;
}

static bool fits(const region *part, const region *whole)
{
    bool inside = part->rank == whole->rank;
    for (int axis = 0; inside && axis < part->rank; axis++)
        inside = part->last[axis] <= whole->last[axis];
    return inside;
}

// NOLINTBEGIN(misc-no-recursion): a source may be virtual too, down to a limit
static bool check_source(hid_t dataset, hid_t creation, size_t index, unsigned depth, failure *why)
{
    char file_name[PATH_MAX] = "", name[PATH_MAX] = "";
    H5Pget_virtual_filename(creation, index, file_name, sizeof file_name);
    H5Pget_virtual_dsetname(creation, index, name, sizeof name);
    hid_t file = open_source_file(dataset, file_name), source = H5Dopen2(file, name, H5P_DEFAULT);
    hid_t selection = H5Pget_virtual_srcspace(creation, index);
    region whole = {0}, mapped = {0};
    bool written = bound_dataset(source, &whole) || fail_input(why, "it cannot be opened");
    if (H5Sget_select_type(selection) == H5S_SEL_ALL || !bound_selection(selection, &mapped))
        mapped = whole;
    written = written && (fits(&mapped, &whole) || fail_input(why, "it is too small")) &&
              check_region(source, &mapped, depth + 1, why);
    if (!written)
        failure_prefix(why, "its values are in the dataset %s of %s", name, file_name);
    h5_close(&selection);
    h5_close(&source);
    h5_close(&file);
    return written;
}

/* Takes out of a selection what one source of a virtual dataset covers. */
static void remove_mapped(hid_t uncovered, hid_t creation, size_t index)
{
    hid_t mapped = H5Pget_virtual_vspace(creation, index);
    if (H5Sget_select_type(mapped) == H5S_SEL_ALL)
        H5Sselect_none(uncovered);
    else if (H5Sget_select_type(uncovered) == H5S_SEL_HYPERSLABS)
        H5Smodify_select(uncovered, H5S_SELECT_NOTB, mapped);
    h5_close(&mapped);
}

static bool check_virtual(hid_t dataset, hid_t creation, const region *wanted, unsigned depth,
                          failure *why)
{
    enum { DEEPEST = 4 };
    size_t count = 0;
    if (depth == DEEPEST || H5Pget_virtual_count(creation, &count) < 0)
        return fail_input(why, "its virtual datasets are nested more than %d deep", DEEPEST);
    hsize_t lengths[H5S_MAX_RANK];
    for (int axis = 0; axis < wanted->rank; axis++)
        lengths[axis] = wanted->last[axis] - wanted->first[axis] + 1;
    hid_t uncovered = H5Dget_space(dataset);
    H5Sselect_hyperslab(uncovered, H5S_SELECT_SET, wanted->first, NULL, lengths, NULL);
    bool written = true;
    for (size_t i = 0; written && i < count; i++) {
        written = check_source(dataset, creation, i, depth, why);
        remove_mapped(uncovered, creation, i);
    }
    region gap = {0};
    written = written && (!bound_selection(uncovered, &gap) || refuse_row(gap.first[0], why));
    h5_close(&uncovered);
    return written;
}

static bool check_region(hid_t dataset, const region *wanted, unsigned depth, failure *why)
{
    hid_t creation = H5Dget_create_plist(dataset);
    const H5D_layout_t layout = H5Pget_layout(creation);
    bool written = false;
    if (layout == H5D_CHUNKED)
        written = check_chunks(dataset, creation, wanted, why);
    else if (layout == H5D_VIRTUAL)
        written = check_virtual(dataset, creation, wanted, depth, why);
    else if (H5Pget_external_count(creation) > 0)
        written = check_raw_files(dataset, creation, why);
    else
        written = H5Dget_storage_size(dataset) > 0 || refuse_row(wanted->first[0], why);
    h5_close(&creation);
    return written;
}
// NOLINTEND(misc-no-recursion)

bool h5_check_written(hid_t dataset, const char *name, failure *why)
{
    region whole = {0};
    if (!bound_dataset(dataset, &whole) || check_region(dataset, &whole, 0, why))
        return true;
    failure_prefix(why, "%s", name);
    return false;
}

bool h5_row_is_begun(hid_t dataset, hsize_t row)
{
    region entry = {0};
    failure ignored;
    if (!bound_dataset(dataset, &entry))
        return false;
    memset(entry.last, 0, sizeof entry.last);
    entry.first[0] = entry.last[0] = row;
    return check_region(dataset, &entry, 0, &ignored);
}
