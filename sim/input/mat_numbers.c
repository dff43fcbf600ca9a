#include "sim/input/mat_numbers.h"

#include <sys/param.h>
#include <zlib.h>

enum { HEADER_BYTES = 128, CHUNK_BYTES = 16384, MAX_DEPTH = 32 };

static const char DAMAGED[] = "is a truncated or damaged MATLAB file";

static bool matio_failed;

/* The bytes of one variable of a version 5 file, inflated if they are compressed. */
typedef struct {
    FILE *stream;
    size_t left, taken; /* to be inflated, or in all; given out */
    bool swapped, compressed;
    int status;
    z_stream inflater;
    unsigned char input[CHUNK_BYTES];
} source;

static bool take_chunk(source *from, unsigned char *out, size_t count)
{
    z_stream *inflater = &from->inflater;
    if (!from->compressed)
        return from->taken <= from->left && fread(out, count, 1, from->stream) == 1;
    inflater->next_out = out;
    inflater->avail_out = (uInt)count;
    while (inflater->avail_out > 0 && from->status == Z_OK) {
        if (inflater->avail_in == 0) {
            inflater->next_in = from->input;
            inflater->avail_in =
                (uInt)fread(from->input, 1, MIN(from->left, CHUNK_BYTES), from->stream);
            from->left -= inflater->avail_in;
        }
        from->status = inflate(inflater, Z_NO_FLUSH);
    }
    inflater->next_out = NULL;
    return inflater->avail_out == 0;
}

/* Keeps only the last chunk. */
static bool take(source *from, unsigned char out[CHUNK_BYTES], size_t count)
{
    from->taken += count;
    while (count > 0 && take_chunk(from, out, MIN(count, CHUNK_BYTES)))
        count -= MIN(count, CHUNK_BYTES);
    return count == 0;
}

/* An element is a type, a length and that many bytes, which for a matrix are elements again. Up to
 * four bytes may lie within the tag. An object's are its flags, name, type system and class. */
static bool scan_variable(source *from, array_list *objects, failure *why)
{
    unsigned char tag[CHUNK_BYTES], data[CHUNK_BYTES] = {0};
    char texts[4][64] = {""};
    size_t ends[MAX_DEPTH + 1], depth = 0, parts = 0;
    bool is_object = false;
    while (take(from, tag, 8)) {
        const size_t type = (size_t)array_scalar(tag, 'u', 4, from->swapped), within = type >> 16;
        const size_t bytes = within ? 0 : (size_t)array_scalar(tag + 4, 'u', 4, from->swapped);
        if (type == MAT_T_MATRIX && depth > MAX_DEPTH)
            return fail_input(why, "nests cells or structs more than %d deep, the limit",
                              MAX_DEPTH);
        if (type == MAT_T_MATRIX) {
            ends[depth++] = from->taken + bytes;
        } else if (take(from, data, (bytes + 7) / 8 * 8) && parts < 4) {
            is_object |= parts == 0 && data[from->swapped ? 3 : 0] == MAT_C_OPAQUE;
            snprintf(texts[parts++], sizeof *texts, "%.*s",
                     (int)MIN(within ? MIN(within, 4) : bytes, 63),
                     (char *)(within ? tag + 4 : data));
        }
        while (depth > 0 && from->taken >= ends[depth - 1])
            depth--;
    }
    if (is_object && objects)
        array_mark_object(array_list_add(objects, texts[1]), texts[3]);
    return !from->compressed || from->status == Z_STREAM_END || fail_input(why, DAMAGED);
}

/* matio would take a cut or corrupt file for whole, and follow cells down until memory runs out. */
static bool scan_file(const char *path, size_t file_bytes, array_list *objects, failure *why)
{
    FILE *stream = fopen(path, "rb");
    unsigned char header[HEADER_BYTES], tag[8] = {0};
    if (!stream)
        return fail_input(why, DAMAGED);
    bool sound = fread(header, sizeof header, 1, stream) == 1 || fail_input(why, DAMAGED);
    for (size_t at = HEADER_BYTES; sound && at < file_bytes;) {
        source from = {stream, .swapped = (header[HEADER_BYTES - 1] == 'I') ==
                                          (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)};
        sound = fseek(stream, (long)at, SEEK_SET) == 0 && fread(tag, sizeof tag, 1, stream) == 1;
        from.left = (size_t)array_scalar(tag + 4, 'u', 4, from.swapped);
        from.compressed = array_scalar(tag, 'u', 4, from.swapped) == MAT_T_COMPRESSED;
        from.status = inflateInit(&from.inflater);
        at += sizeof tag + from.left;
        sound = sound && at <= file_bytes ? scan_variable(&from, objects, why)
                                          : fail_input(why, DAMAGED);
        inflateEnd(&from.inflater);
    }
    fclose(stream);
    return sound;
}

static void watch_log(int level, const char *message)
{
    (void)message;
    matio_failed |= level == MATIO_LOG_LEVEL_ERROR || level == MATIO_LOG_LEVEL_CRITICAL;
}

// NOLINTNEXTLINE(readability-non-const-parameter): the signature that older matio wants
static void watch_mutable_log(int level, char *message)
{
    watch_log(level, message);
}

bool matio_has_failed(void)
{
    const bool failed = matio_failed;
    matio_failed = false;
    return failed;
}

mat_t *mat_open_whole(const char *path, size_t file_bytes, array_list *objects, failure *why)
{
    typedef int mutable_log_setter(const char *, void (*)(int, char *));
    Mat_LogInitFunc("wptsim", _Generic(&Mat_LogInitFunc, mutable_log_setter *
                                       : watch_mutable_log, default
                                       : watch_log));
    mat_t *file = Mat_Open(path, MAT_ACC_RDONLY);
    if (!file || Mat_GetVersion(file) == MAT_FT_MAT4)
        failure_set(why, EXIT_BAD_INPUT, DAMAGED);
    else if (Mat_GetVersion(file) == MAT_FT_MAT73 || scan_file(path, file_bytes, objects, why))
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
