/* MATLAB's .mat, versions 5 to 7.3, through matio. */
#include "sim/input/channels/array.h"

#include "sim/input/channels/mat_tree.h"
#include "sim/input/mat_numbers.h"
#include "sim/util/memory.h"

#include <matio.h>
#include <stdlib.h>
#include <string.h>

static bool read_array(void *file, const array_info *array, channel_spool *spool, failure *why)
{
    char *name = format_text("%.*s", (int)strcspn(array->name, ".{("), array->name);
    matio_has_failed(); /* forgets the errors of other variables */
    matvar_t *variable = Mat_VarRead(file, name);
    const bool done = variable && !matio_has_failed() && mat_tree_pour(variable, array, spool);
    Mat_VarFree(variable);
    free(name);
    return done || fail_input(why, "is a damaged MATLAB file: %s cannot be read", array->name);
}

/* False if matio could tell the class of none. */
static bool list_variables(mat_t *file, array_list *list)
{
    bool classified = false;
    for (matvar_t *variable; (variable = Mat_VarReadNextInfo(file)); Mat_VarFree(variable)) {
        classified |= variable->class_type != MAT_C_EMPTY;
        if (variable->name && *variable->name)
            mat_tree_list(variable, list);
    }
    return classified;
}

bool read_mat_channels(const char *path, size_t file_bytes, channel_spool *spool, failure *why)
{
    array_list list = {0};
    mat_t *file = mat_open_whole(path, file_bytes, &list, why);
    if (!file) {
        free(list.arrays);
        return false;
    }
    const bool is_hdf5 = Mat_GetVersion(file) == MAT_FT_MAT73;
    note_list(&spool->layout, "MATLAB v%s", is_hdf5 ? "7.3" : "5");
    /* matio knows no objects, and misreads the name of a class as h5py pads it. */
    const bool as_hdf5 = !list_variables(file, &list) && is_hdf5;
    const bool done = as_hdf5 || read_chosen_array(&list, read_array, file, file_bytes, spool, why);
    free(list.arrays);
    Mat_Close(file);
    return as_hdf5 ? read_hdf5_channels(path, file_bytes, spool, why) : done;
}
