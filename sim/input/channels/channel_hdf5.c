/* An HDF5 dataset of real numbers, or of complex ones: native, or as a compound of two. */
#include "sim/input/channels/array.h"

#include "sim/input/hdf5_numbers.h"
#include "sim/store/hdf5/h5_written.h"
#include "sim/util/memory.h"

#include <hdf5.h>
#include <stdlib.h>
#include <string.h>

enum { SLAB_ENTRIES = 1 << 18 };

/* MATLAB keeps the parts of its cells and objects in groups such as #refs#. */
static void mark_matlab_parts(hid_t dataset, array_info *array)
{
    array->is_member = *array->name == '#';
    if (H5Aexists(dataset, "MATLAB_object_decode") <= 0)
        return;
    char class_name[sizeof array->object_class] = "";
    const hid_t attribute = H5Aopen(dataset, "MATLAB_class", H5P_DEFAULT),
                text = H5Aget_type(attribute);
    if (H5Aget_storage_size(attribute) < sizeof class_name && !H5Tis_variable_str(text))
        H5Aread(attribute, text, class_name);
    array_mark_object(array, class_name);
    H5Tclose(text);
    H5Aclose(attribute);
}

static herr_t list_dataset(hid_t root, const char *name, const H5L_info_t *link, void *list)
{
    const hid_t dataset = H5Oopen(root, name, H5P_DEFAULT);
    if (dataset < 0 && link->type == H5L_TYPE_HARD) {
        array_info *array = array_list_add(list, name);
        array->unusable =
            "damaged, or of a type from a newer HDF5, such as the complex type of 2.0";
        array->is_complex = true;
    }
    if (dataset < 0 && link->type == H5L_TYPE_EXTERNAL)
        array_list_add(list, name)->unusable = "a link into another file, which cannot be opened";
    if (H5Iget_type(dataset) != H5I_DATASET) {
        H5Oclose(dataset);
        return 0;
    }
    array_info *array = array_list_add(list, name);
    bool matlab_names = false;
    const hid_t space = H5Dget_space(dataset), memory = hdf5_memory_type(dataset, &matlab_names);
    hsize_t shape[H5S_MAX_RANK];
    const int rank = H5Sget_simple_extent_dims(space, shape, NULL);
    array->column_major = array->from_matlab = H5Aexists(dataset, "MATLAB_class") > 0;
    for (int i = 0; i < rank; i++)
        array->shape[array->rank++] = shape[array->from_matlab ? rank - 1 - i : i];
    if (memory < 0 || H5Sget_simple_extent_type(space) == H5S_NULL)
        array->unusable = "neither real nor complex";
    else
        array->is_complex = H5Tget_size(memory) > sizeof(double);
    array->may_be_reversed = matlab_names && !array->from_matlab;
    mark_matlab_parts(dataset, array);
    H5Tclose(memory);
    H5Sclose(space);
    H5Dclose(dataset);
    return 0;
}

/* The length of an axis as HDF5 counts them. */
static size_t stored_length(const array_info *array, size_t axis)
{
    if (axis >= array->rank)
        return 1;
    return array->shape[array->column_major ? array->rank - 1 - axis : axis];
}

/* Reads slabs along the first axis, so that memory does not grow with the file. */
static bool pour_dataset(hid_t dataset, hid_t memory, const array_info *array, channel_spool *spool)
{
    const size_t parts = H5Tget_size(memory) / sizeof(double);
    const size_t rows = stored_length(array, 0), width = array_entries(array) / rows;
    const size_t step = SLAB_ENTRIES / width + 1;
    double *slab = allocate(step * width, parts * sizeof *slab);
    hsize_t start[ARRAY_MAX_RANK] = {0}, count[ARRAY_MAX_RANK];
    for (size_t axis = 0; axis < ARRAY_MAX_RANK; axis++)
        count[axis] = stored_length(array, axis);
    const hid_t space = H5Dget_space(dataset);
    bool done = true;
    for (; done && start[0] < rows; start[0] += step) {
        count[0] = rows - start[0] < step ? rows - start[0] : step;
        const hid_t slab_space = H5Screate_simple((int)array->rank, count, NULL);
        done = (array->rank == 0 ||
                H5Sselect_hyperslab(space, H5S_SELECT_SET, start, NULL, count, NULL) >= 0) &&
               H5Dread(dataset, memory, slab_space, space, H5P_DEFAULT, slab) >= 0;
        for (size_t i = 0; done && i < count[0] * width; i++)
            spool_put(spool, slab[parts * i], parts == 2 ? slab[2 * i + 1] : 0);
        H5Sclose(slab_space);
    }
    H5Sclose(space);
    free(slab);
    return done;
}

static bool read_dataset(void *file, const array_info *array, channel_spool *spool, failure *why)
{
    const hid_t dataset = H5Dopen2(*(const hid_t *)file, array->name, H5P_DEFAULT);
    const hid_t memory = hdf5_memory_type(dataset, &(bool){false});
    const bool done = (memory < 0 || h5_check_written(dataset, array->name, why)) &&
                      ((memory >= 0 && pour_dataset(dataset, memory, array, spool)) ||
                       hdf5_refuse_unreadable(dataset, array->name, why));
    H5Tclose(memory);
    H5Dclose(dataset);
    return done;
}

bool read_hdf5_channels(const char *path, size_t file_bytes, channel_spool *spool, failure *why)
{
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    H5Pset_file_locking(access, false, true);
    hid_t file = H5Fopen(path, H5F_ACC_RDONLY, access);
    H5Pclose(access);
    note_list(&spool->layout, "HDF5");
    array_list list = {0};
    bool done =
        (file >= 0 && H5Lvisit(file, H5_INDEX_NAME, H5_ITER_INC, list_dataset, &list) >= 0) ||
        fail_input(why, "is a truncated or damaged HDF5 file");
    (void)file_bytes; /* the values may be in other files, and h5_check_written is exact */
    done = done && read_chosen_array(&list, read_dataset, &file, SIZE_MAX, spool, why);
    free(list.arrays);
    H5Fclose(file);
    return done;
}
