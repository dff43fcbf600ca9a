/* MATLAB's .mat, versions 5 to 7.3, through matio. */
#include "sim/input/channels/array.h"

#include "sim/input/channels/mat_tree.h"
#include "sim/input/isolate.h"
#include "sim/util/memory.h"

#include <matio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { HEADER_BYTES = 128, CHUNK_BYTES = 16384 };

static const char DAMAGED[] = "is a truncated or damaged MATLAB file";

/* Inflates to the end, where zlib compares the checksum. */
static bool inflates(FILE *stream, size_t bytes)
{
    unsigned char input[CHUNK_BYTES], output[CHUNK_BYTES];
    z_stream inflater = {0};
    int status = inflateInit(&inflater);
    while (status == Z_OK) {
        if (inflater.avail_in == 0) {
            inflater.next_in = input;
            inflater.avail_in =
                (uInt)fread(input, 1, bytes < sizeof input ? bytes : sizeof input, stream);
            bytes -= inflater.avail_in;
        }
        inflater.next_out = output;
        inflater.avail_out = sizeof output;
        status = inflate(&inflater, Z_NO_FLUSH);
    }
    inflateEnd(&inflater);
    return status == Z_STREAM_END;
}

/* After its header, a version 5 file is a chain of elements: a type, a length, and that many bytes.
 * matio would take a cut or corrupt one for whole. */
static bool is_whole(const char *path, size_t file_bytes)
{
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return false;
    unsigned char header[HEADER_BYTES], tag[8];
    bool whole = fread(header, sizeof header, 1, stream) == 1;
    const bool swapped =
        whole && (header[HEADER_BYTES - 1] == 'I') == (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);
    for (size_t at = HEADER_BYTES; whole && at < file_bytes;) {
        whole = fseek(stream, (long)at, SEEK_SET) == 0 && fread(tag, sizeof tag, 1, stream) == 1;
        if (!whole)
            break;
        const size_t bytes = (size_t)array_scalar(tag + 4, 'u', 4, swapped);
        at += sizeof tag + bytes;
        const bool compressed = array_scalar(tag, 'u', 4, swapped) == MAT_T_COMPRESSED;
        whole = at <= file_bytes && (!compressed || inflates(stream, bytes));
    }
    fclose(stream);
    return whole;
}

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
    matio_watch();
    mat_t *file = Mat_Open(path, MAT_ACC_RDONLY);
    if (!file)
        return fail_input(why, DAMAGED);
    const enum mat_ft version = Mat_GetVersion(file);
    const bool is_hdf5 = version == MAT_FT_MAT73;
    note_list(&spool->layout, "MATLAB v%s", is_hdf5 ? "7.3" : "5");
    array_list list = {0};
    bool done = is_hdf5 || (version == MAT_FT_MAT5 && is_whole(path, file_bytes)) ||
                fail_input(why, DAMAGED);
    /* h5py pads the name of a class in a way that matio misreads. */
    const bool from_h5py = done && !list_variables(file, &list) && is_hdf5;
    done =
        done && (from_h5py || read_chosen_array(&list, read_array, file, file_bytes, spool, why));
    free(list.arrays);
    Mat_Close(file);
    return from_h5py ? read_hdf5_channels(path, file_bytes, spool, why) : done;
}
