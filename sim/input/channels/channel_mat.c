/* MATLAB's .mat, versions 5 to 7.3, through matio. */
#include "sim/input/channels/array.h"

#include "sim/input/channels/mat_tree.h"
#include "sim/input/isolate.h"
#include "sim/input/mat_numbers.h"
#include "sim/util/memory.h"

#include <matio.h>
#include <stdlib.h>
#include <string.h>

static const char DAMAGED[] = "is a truncated or damaged MATLAB file";

static bool read_array(void *file, const array_info *array, channel_spool *spool, failure *why)
{
    char *name = format_text("%.*s", (int)strcspn(array->name, ".{("), array->name);
    matio_watch();
    matvar_t *variable = Mat_VarRead(file, name);
    const bool done = variable && !matio_has_failed() && mat_tree_pour(variable, array, spool);
    Mat_VarFree(variable);
    free(name);
    return done || fail_input(why, "%s: variable %s cannot be read", DAMAGED, array->name);
}

/* Sets *classified if matio could tell the class of any. It gives objects no name. */
static bool list_variables(mat_t *file, array_list *list, bool *classified, failure *why)
{
    bool done = true;
    for (matvar_t *variable; done && (variable = Mat_VarReadNextInfo(file));
         Mat_VarFree(variable)) {
        *classified |= variable->class_type != MAT_C_EMPTY;
        if (variable->name && *variable->name && !mat_tree_list(variable, list))
            done = fail_input(why, "%s is nested more than %d levels deep, the limit",
                              variable->name, MAT_MAX_DEPTH);
    }
    return done;
}

bool read_mat_channels(const char *path, size_t file_bytes, channel_spool *spool, failure *why)
{
    mat_t *file = mat_open_whole(path, file_bytes);
    if (!file)
        return fail_input(why, DAMAGED);
    const bool is_hdf5 = Mat_GetVersion(file) == MAT_FT_MAT73;
    note_list(&spool->layout, "MATLAB v%s", is_hdf5 ? "7.3" : "5");
    array_list list = {0};
    bool classified = false;
    const bool listed = list_variables(file, &list, &classified, why);
    if (!is_hdf5)
        mat_list_objects(path, file_bytes, &list);
    /* matio knows no objects there, and misreads the name of a class as h5py pads it. */
    const bool as_hdf5 = listed && is_hdf5 && !classified;
    const bool done =
        as_hdf5 || (listed && read_chosen_array(&list, read_array, file, file_bytes, spool, why));
    free(list.arrays);
    Mat_Close(file);
    return as_hdf5 ? read_hdf5_channels(path, file_bytes, spool, why) : done;
}
