/* Opens a part of any version as a source. */
#include "sim/store/parts/part_source.h"

#include "sim/util/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const part_format *const FORMATS[PART_VERSION + 1] = {NULL, &PART_VERSION_1,
                                                             &PART_VERSION_2};

static bool seek(source *from, size_t index, const record_layout *layout, failure *why)
{
    (void)why;
    part_source *part = (part_source *)from;
    part->layout = layout;
    part->span = &part->spans[index];
    part->position = part->span->start;
    for (size_t i = 0, next = 0; i < part->path_count; i++)
        part->columns[i] = layout_find(layout, part->paths[i], &next);
    return true;
}

static bool next(source *from, failure *why)
{
    part_source *part = (part_source *)from;
    from->ended = part->position >= part->span->end;
    if (from->ended)
        return true;
    packed_clear(&from->current, part->layout);
    return part->format->take_record(part, why);
}

static void close_part(source *from)
{
    part_source *part = (part_source *)from;
    close(part->file);
    for (size_t i = 0; i < part->path_count; i++)
        free(part->paths[i]);
    free(part->paths);
    free(part->columns);
    free(part->spans);
    free(part->bytes);
}

/* The version comes before any checksum, since only a known version says what that covers. */
static bool read_trailer(part_source *part, part_trailer *trailer, uint64_t *size, failure *why)
{
    struct stat about;
    if (fstat(part->file, &about) != 0)
        return fail_run(why, "cannot read %s: %s", part->base.path, strerror(errno));
    *size = (uint64_t)about.st_size;
    if (*size < sizeof *trailer)
        return part_refuse_damaged(part, why);
    if (!part_get(part, *size - sizeof *trailer, trailer, sizeof *trailer, why))
        return false;
    if (trailer->magic == __builtin_bswap64(PART_MAGIC))
        return part_refuse_foreign(&part->base, "for another byte order", why);
    if (trailer->magic != PART_MAGIC)
        return part_refuse_damaged(part, why);
    part->format = trailer->version <= PART_VERSION ? FORMATS[trailer->version] : NULL;
    if (part->format)
        return true;
    failure_set(why, EXIT_FAILED, "its format is %u, and this one reads up to %d", trailer->version,
                PART_VERSION);
    part_refuse_foreign(&part->base, why->message, why);
    return false;
}

static bool read_index(part_source *part, failure *why)
{
    enum { LONGEST_ENDING = 1 << 28 };
    part_trailer trailer = {0};
    uint64_t size = 0;
    if (!read_trailer(part, &trailer, &size, why))
        return false;
    const uint64_t ending = trailer.old_span_count * part->format->old_span_bytes +
                            trailer.index_bytes + sizeof trailer;
    if (trailer.old_span_count > LONGEST_ENDING || trailer.index_bytes > LONGEST_ENDING ||
        ending > LONGEST_ENDING || ending > size)
        return part_refuse_damaged(part, why);
    char *bytes = allocate(ending + 1, 1);
    const bool read = part_get(part, size - ending, bytes, ending, why) &&
                      (sums_to(bytes, ending - sizeof trailer.checksum, trailer.checksum) ||
                       part_refuse_damaged(part, why)) &&
                      (part->format->take_index(part, bytes, &trailer, why) ||
                       part_refuse_foreign(&part->base, why->message, why));
    part->columns = allocate(part->path_count, sizeof(record_column *));
    free(bytes);
    return read;
}

source *part_open(int file, const char *path, failure *why)
{
    static const source_methods METHODS = {seek, next, close_part, part_refuse_foreign};
    part_source *part = allocate(1, sizeof *part);
    part->base.methods = &METHODS;
    part->base.path = format_text("%s", path);
    part->file = file;
    if (read_index(part, why) && source_check_points(&part->base, why))
        return &part->base;
    source_close(&part->base);
    return NULL;
}
