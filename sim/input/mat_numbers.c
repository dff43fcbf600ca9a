#include "sim/input/mat_numbers.h"

#include "sim/input/channels/array.h"
#include "sim/input/isolate.h"

#include <zlib.h>

enum { HEADER_BYTES = 128, CHUNK_BYTES = 16384 };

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

mat_t *mat_open_whole(const char *path, size_t file_bytes)
{
    matio_watch();
    mat_t *file = Mat_Open(path, MAT_ACC_RDONLY);
    if (!file || Mat_GetVersion(file) == MAT_FT_MAT73 ||
        (Mat_GetVersion(file) == MAT_FT_MAT5 && is_whole(path, file_bytes)))
        return file;
    Mat_Close(file);
    return NULL;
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

bool mat_is_numeric(const matvar_t *value)
{
    return kind_of(value->class_type) && !value->isLogical;
}

static mat_complex_split_t parts_of(const matvar_t *value)
{
    if (value->isComplex && value->data)
        return *(const mat_complex_split_t *)value->data;
    return (mat_complex_split_t){value->data, NULL};
}

bool mat_holds_numbers(const matvar_t *value, size_t entries)
{
    return mat_is_numeric(value) && parts_of(value).Re &&
           value->nbytes == entries * Mat_SizeOfClass((int)value->class_type);
}

double _Complex mat_entry(const matvar_t *value, size_t index)
{
    const char kind = kind_of(value->class_type);
    const size_t size = Mat_SizeOfClass((int)value->class_type);
    const char *real = parts_of(value).Re, *imaginary = parts_of(value).Im;
    return __builtin_complex(array_scalar(real + index * size, kind, size, false),
                             imaginary ? array_scalar(imaginary + index * size, kind, size, false)
                                       : 0.0);
}
