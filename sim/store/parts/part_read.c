#include "sim/store/parts/part.h"

#include "sim/util/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

typedef struct {
    source base;
    int file;
    part_span *spans; /* followed by the rest of the file */
    const record_layout *layout;
    uint64_t position, end; /* within the point being read */
} part_source;

static bool refuse_damaged(const part_source *part, failure *why)
{
    return fail_input(why, "%s is damaged", part->base.path);
}

static bool get(const part_source *part, uint64_t offset, void *bytes, size_t size, failure *why)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count =
            pread(part->file, (char *)bytes + done, size - done, (off_t)(offset + done));
        if (count < 0)
            return fail_run(why, "cannot read %s: %s", part->base.path, strerror(errno));
        if (count == 0)
            return refuse_damaged(part, why);
        done += (size_t)count;
    }
    return true;
}

static bool sums_to(const void *bytes, size_t size, uint32_t checksum)
{
    return crc32_z(0, bytes, size) == checksum;
}

static bool seek(source *from, size_t point, const record_layout *layout, failure *why)
{
    (void)why;
    part_source *part = (part_source *)from;
    part->layout = layout;
    part->position = part->spans[point].start;
    part->end = part->spans[point].end;
    return true;
}

static bool next(source *from, failure *why)
{
    part_source *part = (part_source *)from;
    from->ended = part->position >= part->end;
    if (from->ended)
        return true;
    part_entry entry;
    if (!get(part, part->position, &entry, sizeof entry, why))
        return false;
    const uint64_t start = part->position + sizeof entry;
    part->position = start + entry.size;
    if (!sums_to(&entry.size, sizeof entry.size, entry.size_checksum) ||
        entry.size < part->layout->plain_bytes || part->position > part->end)
        return refuse_damaged(part, why);

    const size_t values = part->layout->value_bytes;
    packed_record *packed = &from->current;
    packed_resize(packed, part->layout->bytes > values ? entry.size : values);
    if (!get(part, start, packed->row, packed->size, why))
        return false;
    return (sums_to(packed->row, values, entry.values_checksum) &&
            (packed->size < entry.size ||
             sums_to((char *)packed->row + values, packed->size - values, entry.rest_checksum))) ||
           refuse_damaged(part, why);
}

static void close_part(source *from)
{
    part_source *part = (part_source *)from;
    close(part->file);
    free(part->spans);
}

static bool read_ending(part_source *part, part_trailer *trailer, failure *why)
{
    enum { LONGEST_ENDING = 1 << 28 };
    struct stat about;
    if (fstat(part->file, &about) != 0)
        return fail_run(why, "cannot read %s: %s", part->base.path, strerror(errno));
    const uint64_t size = (uint64_t)about.st_size;
    if (size < sizeof *trailer)
        return refuse_damaged(part, why);
    if (!get(part, size - sizeof *trailer, trailer, sizeof *trailer, why))
        return false;
    const uint64_t ending =
        trailer->span_count * sizeof(part_span) + trailer->manifest_bytes + sizeof *trailer;
    if (trailer->magic != PART_MAGIC || trailer->span_count > LONGEST_ENDING ||
        trailer->manifest_bytes > LONGEST_ENDING || ending > LONGEST_ENDING || ending > size)
        return refuse_damaged(part, why);
    part->spans = allocate(ending, 1);
    return get(part, size - ending, part->spans, ending, why) &&
           (sums_to(part->spans, ending - sizeof trailer->checksum, trailer->checksum) ||
            refuse_damaged(part, why));
}

static bool read_index(part_source *part, failure *why)
{
    source *base = &part->base;
    part_trailer trailer;
    if (!read_ending(part, &trailer, why))
        return false;
    /* The checksum holds, so what cannot be understood is not damage and must be left alone. */
    if (trailer.version != PART_VERSION ||
        !manifest_decode((const char *)(part->spans + trailer.span_count), &base->origin, why))
        return fail_run(why, "%s was written by another version of wptsim; go on with that one",
                        base->path);
    base->point_count = trailer.span_count;
    base->points = allocate(base->point_count, sizeof(grid_point));
    for (size_t p = 0; p < base->point_count; p++)
        base->points[p] = part->spans[p].point;
    return source_check_points(base, why);
}

source *part_open(int file, const char *path, failure *why)
{
    static const source_methods METHODS = {seek, next, close_part};
    part_source *part = allocate(1, sizeof *part);
    *part = (part_source){.base = {&METHODS, format_text("%s", path)}, .file = file};
    if (read_index(part, why))
        return &part->base;
    source_close(&part->base);
    return NULL;
}
