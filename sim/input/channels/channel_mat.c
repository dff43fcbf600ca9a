/* MATLAB's .mat, versions 5 to 7.3, through matio. */
#include "sim/input/channels/array.h"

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

/* 0 unless the class is numeric. */
static char kind_of(enum matio_classes class_type)
{
    if (class_type == MAT_C_DOUBLE || class_type == MAT_C_SINGLE)
        return 'f';
    if (class_type < MAT_C_INT8 || class_type > MAT_C_UINT64)
        return 0;
    return (class_type - MAT_C_INT8) % 2 == 0 ? 'i' : 'u'; /* the classes alternate */
}

static const char *why_unusable(const matvar_t *variable)
{
    switch (variable->class_type) {
    case MAT_C_CELL:
        return "a cell array (cat(3, c{:}) joins one)";
    case MAT_C_STRUCT:
        return "a struct";
    case MAT_C_CHAR:
        return "text";
    case MAT_C_SPARSE:
        return "a sparse matrix (full(s) expands one)";
    default:
        return kind_of(variable->class_type) && !variable->isLogical ? NULL : "not numeric";
    }
}

static array_info *add_variable(array_list *list, const char *name, const matvar_t *variable)
{
    array_info *array = array_list_add(list, name);
    array->column_major = array->from_matlab = true;
    array->unusable = why_unusable(variable);
    for (int i = 0; variable->dims && i < variable->rank && i < ARRAY_MAX_RANK; i++)
        array->shape[array->rank++] = variable->dims[i];
    return array;
}

/* The fields of a single struct are listed as NAME.FIELD. */
static void list_variable(array_list *list, matvar_t *variable)
{
    const array_info *array = add_variable(list, variable->name, variable);
    if (variable->class_type != MAT_C_STRUCT || array_entries(array) != 1 || !variable->data)
        return;
    char *const *names = Mat_VarGetStructFieldnames(variable);
    for (unsigned i = 0; names && i < Mat_VarGetNumberOfFields(variable); i++) {
        const matvar_t *field = Mat_VarGetStructFieldByIndex(variable, i, 0);
        char *name = format_text("%s.%s", variable->name, names[i]);
        if (field)
            add_variable(list, name, field);
        free(name);
    }
}

static bool pour_variable(const matvar_t *variable, size_t entries, channel_spool *spool)
{
    if (!variable || !variable->data || matio_has_failed())
        return false;
    const char kind = kind_of(variable->class_type);
    const size_t size = Mat_SizeOfClass((int)variable->class_type);
    const mat_complex_split_t *split = variable->isComplex ? variable->data : NULL;
    const char *real = split ? split->Re : variable->data, *imaginary = split ? split->Im : NULL;
    if (!kind || !real || variable->nbytes != entries * size)
        return false;
    for (size_t i = 0; i < entries; i++)
        spool_put(spool, array_scalar(real + i * size, kind, size, false),
                  imaginary ? array_scalar(imaginary + i * size, kind, size, false) : 0);
    return true;
}

static bool read_array(mat_t *file, const array_info *array, channel_spool *spool)
{
    char *name = format_text("%s", array->name), *field = name;
    strsep(&field, ".");
    matio_watch();
    matvar_t *variable = Mat_VarRead(file, name);
    const bool done = pour_variable(
        variable && field ? Mat_VarGetStructFieldByName(variable, field, 0) : variable,
        array_entries(array), spool);
    Mat_VarFree(variable);
    free(name);
    return done;
}

/* False if matio could tell the class of none. */
static bool list_variables(mat_t *file, array_list *list)
{
    bool classified = false;
    for (matvar_t *variable; (variable = Mat_VarReadNextInfo(file)); Mat_VarFree(variable)) {
        classified |= variable->class_type != MAT_C_EMPTY;
        if (variable->name && *variable->name)
            list_variable(list, variable);
    }
    return classified;
}

static bool read_chosen(mat_t *file, const array_list *list, size_t file_bytes,
                        channel_spool *spool, failure *why)
{
    const array_info *array = array_choose(list, spool->variable, why);
    bool done = array && spool_declare(spool, array, why);
    if (done && (!array_could_fit(array, file_bytes) || !read_array(file, array, spool)))
        done = fail_input(why, "%s: variable %s cannot be read", DAMAGED, array->name);
    return done;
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
    done = done && (from_h5py || read_chosen(file, &list, file_bytes, spool, why));
    free(list.arrays);
    Mat_Close(file);
    return from_h5py ? read_hdf5_channels(path, file_bytes, spool, why) : done;
}
