#include "sim/input/mat_numbers.h"

#include "sim/input/isolate.h"

#include <string.h>
#include <zlib.h>

enum { HEADER_BYTES = 128, CHUNK_BYTES = 16384, HEAD_BYTES = 256 };

/* Keeps the first bytes. Unless those are all that is wanted, inflates to the end, where zlib
 * compares the checksum. */
static bool inflates(FILE *stream, size_t bytes, unsigned char head[HEAD_BYTES], bool head_only)
{
    unsigned char input[CHUNK_BYTES], output[CHUNK_BYTES];
    z_stream inflater = {0};
    int status = inflateInit(&inflater);
    while (status == Z_OK && !(head_only && inflater.total_out > 0)) {
        if (inflater.avail_in == 0) {
            inflater.next_in = input;
            inflater.avail_in =
                (uInt)fread(input, 1, bytes < sizeof input ? bytes : sizeof input, stream);
            bytes -= inflater.avail_in;
        }
        inflater.next_out = head_only ? head : output;
        inflater.avail_out = head_only ? HEAD_BYTES : sizeof output;
        status = inflate(&inflater, Z_NO_FLUSH);
    }
    inflateEnd(&inflater);
    return head_only || status == Z_STREAM_END;
}

/* After its tag and flags an object has three strings: its name, its type system and its class. A
 * string of up to four bytes lies within its tag. */
static void list_object(const unsigned char head[HEAD_BYTES], bool swapped, array_list *list)
{
    if ((uint32_t)array_scalar(head + 16, 'u', 4, swapped) % 256 != MAT_C_OPAQUE)
        return;
    char strings[3][64] = {""};
    for (size_t i = 0, at = 24; i < 3 && at + 8 + sizeof *strings <= HEAD_BYTES; i++) {
        const size_t within = (uint32_t)array_scalar(head + at, 'u', 4, swapped) >> 16;
        const size_t length =
            within ? within : (size_t)array_scalar(head + at + 4, 'u', 4, swapped);
        memcpy(strings[i], head + at + (within ? 4 : 8), length % sizeof *strings);
        at += within ? 8 : 8 + (length + 7) / 8 * 8;
    }
    array_mark_object(array_list_add(list, strings[0]), strings[2]);
}

/* After its header, a version 5 file is a chain of elements: a type, a length, and that many bytes.
 * matio would take a cut or corrupt one for whole. Given a list, this only adds the objects. */
static bool walk_elements(const char *path, size_t file_bytes, array_list *objects)
{
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return false;
    unsigned char header[HEADER_BYTES];
    bool whole = fread(header, sizeof header, 1, stream) == 1;
    const bool swapped =
        whole && (header[HEADER_BYTES - 1] == 'I') == (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);
    for (size_t at = HEADER_BYTES; whole && at < file_bytes;) {
        unsigned char head[HEAD_BYTES] = {0};
        whole = fseek(stream, (long)at, SEEK_SET) == 0 && fread(head, 8, 1, stream) == 1;
        const size_t bytes = (size_t)array_scalar(head + 4, 'u', 4, swapped);
        at += 8 + bytes;
        whole = whole && at <= file_bytes;
        if (array_scalar(head, 'u', 4, swapped) == MAT_T_COMPRESSED)
            whole = whole && inflates(stream, bytes, head, objects != NULL);
        else if (objects)
            whole = whole && fread(head + 8, 1, sizeof head - 8, stream) > 0;
        if (whole && objects)
            list_object(head, swapped, objects);
    }
    fclose(stream);
    return whole;
}

void mat_list_objects(const char *path, size_t file_bytes, array_list *list)
{
    walk_elements(path, file_bytes, list);
}

mat_t *mat_open_whole(const char *path, size_t file_bytes)
{
    matio_watch();
    mat_t *file = Mat_Open(path, MAT_ACC_RDONLY);
    if (!file || Mat_GetVersion(file) == MAT_FT_MAT73 ||
        (Mat_GetVersion(file) == MAT_FT_MAT5 && walk_elements(path, file_bytes, NULL)))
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
