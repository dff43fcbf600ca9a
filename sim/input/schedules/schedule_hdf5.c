/* The groups /points/000000 and on, as in a result. */
#include "sim/input/schedules/schedule_spool.h"

#include "sim/input/hdf5_numbers.h"
#include "sim/store/hdf5/h5_written.h"
#include "sim/util/memory.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    hid_t dataset, memory_type;
} open_array;

static given_array open_given(hid_t group, const char *name, open_array *open)
{
    given_array array = {.is_there = H5Lexists(group, name, H5P_DEFAULT) > 0};
    bool matlab_names = false;
    open->dataset = H5Dopen2(group, name, H5P_DEFAULT);
    open->memory_type = hdf5_memory_type(open->dataset, &matlab_names);
    array.is_numeric = open->memory_type >= 0;
    array.is_complex = array.is_numeric && H5Tget_size(open->memory_type) > sizeof(double);
    hsize_t shape[H5S_MAX_RANK];
    const hid_t space = H5Dget_space(open->dataset);
    for (const int rank = H5Sget_simple_extent_dims(space, shape, NULL); (int)array.rank < rank;
         array.rank++)
        array.shape[array.rank] = shape[array.rank];
    H5Sclose(space);
    return array;
}

static bool read_row(const open_array *open, const given_array *array, size_t row, double *values)
{
    const hsize_t start[4] = {row};
    hsize_t shape[4] = {1};
    for (size_t axis = 1; axis < array->rank; axis++)
        shape[axis] = array->shape[axis];
    const hid_t memory = H5Screate_simple((int)array->rank, shape, NULL);
    const hid_t stored = H5Dget_space(open->dataset);
    const bool read =
        H5Sselect_hyperslab(stored, H5S_SELECT_SET, start, NULL, shape, NULL) >= 0 &&
        H5Dread(open->dataset, open->memory_type, memory, stored, H5P_DEFAULT, values) >= 0;
    H5Sclose(memory);
    H5Sclose(stored);
    return read;
}

/* In place, from the end. */
static void make_complex(double *values, size_t count)
{
    for (size_t i = count; i-- > 0;) {
        values[2 * i] = values[i];
        values[2 * i + 1] = 0;
    }
}

static bool check_written(const open_array *open, const given_array *arrays,
                          const schedule_block *block, failure *why)
{
    bool written = true;
    for (given_id id = 0; written && id < GIVEN_COUNT; id++)
        if (arrays[id].is_there && open[id].dataset < 0)
            written = fail_input(why,
                                 "%s cannot be opened: it is damaged, or a link into another "
                                 "file that is missing",
                                 GIVEN_NAMES[id]);
        else if (arrays[id].is_there)
            written = h5_check_written(open[id].dataset, GIVEN_NAMES[id], why);
    if (!written)
        failure_prefix(why, "%s", block->label);
    return written;
}

static bool pour(schedule_file *file, const open_array *open, const given_array *arrays,
                 const schedule_block *block, failure *why)
{
    const given_id form = block->has_beams ? GIVEN_BEAMS : GIVEN_COVARIANCES;
    const size_t entries = block->slots * block_slot_entries(block);
    double *row = allocate(row_length(block), sizeof *row), *values = row + NOTES + block->slots;
    double *const places[GIVEN_COUNT] = {row + NOTES, values, values, row, row + 1};
    row[0] = row[1] = NAN;
    bool read = true;
    for (size_t r = 0; read && r < block->rows; r++) {
        for (given_id id = 0; read && id < GIVEN_COUNT; id++)
            read = !arrays[id].is_there || read_row(&open[id], &arrays[id], r, places[id]) ||
                   hdf5_refuse_unreadable(open[id].dataset, GIVEN_NAMES[id], why);
        if (!arrays[form].is_complex)
            make_complex(values, entries);
        read = read && schedule_put_row(file, block, r, row, why);
    }
    free(row);
    return read;
}

static bool read_point(schedule_file *file, hid_t root, failure *why)
{
    schedule_block block = {0};
    snprintf(block.label, sizeof block.label, "/points/%06zu", file->point_count);
    const hid_t group = H5Gopen2(root, block.label, H5P_DEFAULT);
    if (group < 0)
        return fail_input(why, "it has no group %s; the groups must be those of the result",
                          block.label);
    open_array open[GIVEN_COUNT];
    given_array arrays[GIVEN_COUNT];
    for (given_id id = 0; id < GIVEN_COUNT; id++)
        arrays[id] = open_given(group, GIVEN_NAMES[id], &open[id]);
    const bool read = check_written(open, arrays, &block, why) &&
                      schedule_declare(file, arrays, &block, why) &&
                      pour(file, open, arrays, &block, why);
    for (given_id id = 0; id < GIVEN_COUNT; id++) {
        H5Tclose(open[id].memory_type);
        H5Dclose(open[id].dataset);
    }
    H5Gclose(group);
    return read;
}

bool read_hdf5_schedules(schedule_file *file, failure *why)
{
    enum { CACHE_SLOTS = 10007, CACHE_BYTES = 128 << 20 }; /* a user's chunk may span many rows */
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    H5Pset_cache(access, 0, CACHE_SLOTS, CACHE_BYTES, 1);
    const hid_t root = H5Fopen(file->path, H5F_ACC_RDONLY, access);
    H5Pclose(access);
    if (root < 0)
        return fail_input(why,
                          H5Fis_hdf5(file->path) > 0
                              ? "it is truncated or damaged, or still open for writing"
                              : "it is neither HDF5 nor a MATLAB file; in Octave, save with -v7");
    H5G_info_t points = {.nlinks = 0};
    H5Gget_info_by_name(root, "points", &points, H5P_DEFAULT);
    bool read = read_point(file, root, why);
    while (read && file->point_count < points.nlinks)
        read = read_point(file, root, why);
    H5Fclose(root);
    return read;
}
