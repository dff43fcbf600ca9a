/* NumPy's .npy: a magic string, a version, a Python dict that describes the array, and its bytes.
 */
#include "sim/input/channels/array.h"

#include <stdlib.h>
#include <string.h>

enum { MAGIC_BYTES = 6, LONGEST_HEADER = 16384 };

typedef struct {
    char kind; /* of one part: 'f', 'i' or 'u' */
    size_t part_bytes;
    size_t parts; /* 2 if complex */
    bool swapped;
} npy_type;

/* What follows 'key': in the dict; "" if it is not there. */
static const char *find_value(const char *header, const char *key)
{
    const char *at = strstr(header, key);
    if (!at)
        return "";
    at += strlen(key);
    return at + strspn(at, "'\": ");
}

static bool parse_type(const char *header, npy_type *type, failure *why)
{
    static const char *const KNOWN[] = {"c16", "c8", "f8", "f4", "i8", "i4", "i2",
                                        "i1",  "u8", "u4", "u2", "u1", NULL};
    const char *name = find_value(header, "descr");
    const size_t length = strcspn(name, "'\"");
    for (const char *const *known = KNOWN; *known; known++) {
        if (length != strlen(*known) + 1 || strncmp(name + 1, *known, length - 1) != 0 ||
            !strchr("<>|=", name[0]))
            continue;
        const bool is_complex = name[1] == 'c';
        type->kind = (char)(is_complex ? 'f' : name[1]);
        type->parts = is_complex ? 2 : 1;
        type->part_bytes = strtoul(name + 2, NULL, 10) / type->parts;
        type->swapped = name[0] == (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? '>' : '<');
        return true;
    }
    return fail_input(why, "its entries are of type '%.*s'; save them with .astype(complex)",
                      *name == '[' ? 6 : (int)(length < 16 ? length : 16),
                      *name == '[' ? "record" : name);
}

static bool parse_layout(const char *header, array_info *array)
{
    const char *order = find_value(header, "fortran_order"), *at = find_value(header, "shape");
    array->column_major = strncmp(order, "True", 4) == 0;
    if ((!array->column_major && strncmp(order, "False", 5) != 0) || *at != '(')
        return false;
    for (at += 1 + strspn(at + 1, " "); *at != ')'; at += strspn(at, "L, ")) {
        if (*at < '0' || *at > '9' || array->rank == ARRAY_MAX_RANK)
            return false;
        char *end = NULL;
        array->shape[array->rank++] = strtoull(at, &end, 10);
        at = end;
    }
    return true;
}

/* Version 1 gives the header's length in two bytes, versions 2 and 3 in four. */
static bool read_header(FILE *stream, char header[LONGEST_HEADER + 1])
{
    unsigned char start[MAGIC_BYTES + 2], digits[4] = {0};
    if (fread(start, sizeof start, 1, stream) != 1)
        return false;
    const unsigned version = start[MAGIC_BYTES];
    if (version < 1 || version > 3 || fread(digits, version == 1 ? 2 : 4, 1, stream) != 1)
        return false;
    size_t length = 0;
    for (size_t i = sizeof digits; i-- > 0;)
        length = length << 8 | digits[i];
    return length <= LONGEST_HEADER && fread(header, length, 1, stream) == 1;
}

bool read_npy_channels(FILE *stream, size_t file_bytes, channel_spool *spool, failure *why)
{
    char header[LONGEST_HEADER + 1] = "";
    array_info array = {0};
    npy_type type;
    if (!read_header(stream, header) || !parse_layout(header, &array))
        return fail_input(why, "its .npy header is truncated or damaged");
    if (!parse_type(header, &type, why))
        return false;

    const size_t entry_bytes = type.parts * type.part_bytes, entries = array_entries(&array);
    const size_t data_bytes = file_bytes - (size_t)ftell(stream);
    const note shape = array_shape(&array);
    if (data_bytes / entry_bytes < entries)
        return fail_input(why, "is truncated: it has %zu entries, too few for its shape, %s",
                          data_bytes / entry_bytes, shape.text);
    if (data_bytes > entries * entry_bytes)
        return fail_input(why, "has more data after its first array (%s); save one array a file",
                          shape.text);
    if (!spool_declare(spool, &array, why))
        return false;
    for (size_t i = 0; i < entries; i++) {
        unsigned char bytes[16] = {0};
        if (fread(bytes, entry_bytes, 1, stream) != 1)
            return fail_input(why, "cannot be read to its end");
        spool_put(spool, array_scalar(bytes, type.kind, type.part_bytes, type.swapped),
                  array_scalar(bytes + type.part_bytes, type.kind, type.part_bytes, type.swapped));
    }
    return true;
}
