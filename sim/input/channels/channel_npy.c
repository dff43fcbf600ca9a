/* NumPy's .npy: a magic string, a version, a Python dict that describes the array, and its bytes.
 * An .npz is a zip archive of such files. */
#include "sim/input/channels/array.h"

#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

enum { MAGIC_BYTES = 6, LONGEST_HEADER = 16384 };

typedef struct {
    char kind; /* of one part: 'f', 'i' or 'u' */
    size_t part_bytes;
    size_t parts; /* 2 if complex */
    bool swapped;
} npy_type;

/* What follows 'key': in the dict; "" if it is not there. The fields of a record may bear the same
 * name, but no colon follows those. */
static const char *find_value(const char *header, const char *key)
{
    for (const char *at = header; (at = strstr(at, key));) {
        at += strlen(key) + strspn(at + strlen(key), "'\" ");
        if (*at == ':')
            return at + strspn(at, "'\": ");
    }
    return "";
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
static bool read_header(FILE *stream, char header[LONGEST_HEADER + 1], size_t *bytes)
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
    *bytes = sizeof start + (version == 1 ? 2 : 4) + length;
    return length <= LONGEST_HEADER && fread(header, length, 1, stream) == 1;
}

/* Reads up to the first entry. */
static bool describe(FILE *stream, size_t file_bytes, array_info *array, npy_type *type,
                     failure *why)
{
    char header[LONGEST_HEADER + 1] = "";
    size_t header_bytes = 0;
    if (!read_header(stream, header, &header_bytes) || header_bytes > file_bytes ||
        !parse_layout(header, array))
        return fail_input(why, "its .npy header is truncated or damaged");
    if (!parse_type(header, type, why)) {
        array->unusable = "not plain numbers (.astype(complex) converts them)";
        return false;
    }
    array->is_complex = type->parts == 2;
    const size_t entry_bytes = type->parts * type->part_bytes, entries = array_entries(array);
    const size_t data_bytes = file_bytes - header_bytes;
    const note shape = array_shape(array);
    if (data_bytes / entry_bytes < entries)
        return fail_input(why, "is truncated: it has %zu entries, too few for its shape, %s",
                          data_bytes / entry_bytes, shape.text);
    return data_bytes == entries * entry_bytes ||
           fail_input(why, "has more data after its first array (%s); save one array a file",
                      shape.text);
}

/* libzip compares the checksum only when it is asked for more than there is. */
static bool pour(FILE *stream, const array_info *array, const npy_type *type, channel_spool *spool,
                 failure *why)
{
    size_t left = array_entries(array);
    unsigned char bytes[16] = {0};
    const size_t size = type->part_bytes;
    for (; left > 0 && fread(bytes, type->parts * size, 1, stream) == 1; left--)
        spool_put(spool, array_scalar(bytes, type->kind, size, type->swapped),
                  array_scalar(bytes + size, type->kind, size, type->swapped));
    return (left == 0 && getc(stream) == EOF && !ferror(stream)) ||
           fail_input(why, "is damaged: it cannot be read to its end");
}

bool read_npy_channels(FILE *stream, size_t file_bytes, channel_spool *spool, failure *why)
{
    array_info array = {0};
    npy_type type;
    return describe(stream, file_bytes, &array, &type, why) &&
           spool_declare(spool, &array, NULL, why) && pour(stream, &array, &type, spool, why);
}

static ssize_t read_member(void *member, char *bytes, size_t count)
{
    return (ssize_t)zip_fread(member, bytes, count);
}

/* Describes the archive's array of this name and, given a spool, pours it. */
static bool visit_member(zip_t *archive, array_info *array, channel_spool *spool, failure *why)
{
    char *name = format_text("%s.npy", array->name);
    zip_stat_t about;
    zip_file_t *member = zip_stat(archive, name, 0, &about) ? NULL : zip_fopen(archive, name, 0);
    free(name);
    if (!member)
        return fail_input(why, "%s cannot be read: %s", array->name, zip_strerror(archive));
    FILE *stream =
        allocated(fopencookie(member, "r", (cookie_io_functions_t){.read = read_member}));
    npy_type type;
    const bool done = describe(stream, about.size, array, &type, why) &&
                      (!spool || pour(stream, array, &type, spool, why));
    fclose(stream);
    zip_fclose(member);
    return done;
}

static bool pour_member(void *archive, const array_info *array, channel_spool *spool, failure *why)
{
    array_info again = {0};
    memcpy(again.name, array->name, sizeof again.name);
    return visit_member(archive, &again, spool, why);
}

bool read_npz_channels(const char *path, size_t file_bytes, channel_spool *spool, failure *why)
{
    zip_t *archive = zip_open(path, ZIP_RDONLY, NULL);
    if (!archive)
        return fail_input(why, "is a truncated or damaged zip archive");
    note_list(&spool->layout, "NumPy archive");
    array_list list = {0};
    bool done = true;
    for (zip_int64_t i = 0; done && i < zip_get_num_entries(archive, 0); i++) {
        const char *name = zip_get_name(archive, (zip_uint64_t)i, 0);
        const char *ending = name ? strrchr(name, '.') : NULL;
        if (!ending || strcmp(ending, ".npy") != 0)
            continue;
        array_info *array = array_list_add(&list, "");
        snprintf(array->name, sizeof array->name, "%.*s", (int)(ending - name), name);
        done = visit_member(archive, array, NULL, why) || array->unusable;
    }
    if (list.count == 0)
        done = fail_input(why, "is a zip archive without NumPy arrays; from a spreadsheet, save as "
                               "CSV, and from PyTorch with numpy.save");
    done = done && read_chosen_array(&list, pour_member, archive, file_bytes, spool, why);
    free(list.arrays);
    zip_discard(archive);
    return done;
}
