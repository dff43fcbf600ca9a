#include "sim/store/parts/part.h"

#include "sim/util/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static bool refuse_write(const part_writer *writer, failure *why)
{
    return fail_run(why, "cannot write %s: %s", writer->name, strerror(errno));
}

static bool put(part_writer *writer, const void *bytes, size_t size, failure *why)
{
    writer->position += size;
    return size == 0 || fwrite(bytes, size, 1, writer->file) == 1 || refuse_write(writer, why);
}

bool part_add(const packed_record *packed, const record_layout *layout, void *writer, failure *why)
{
    part_writer *to = writer;
    const grid_point *point = &packed->row->point;
    if (!to->span_count || grid_point_compare(&to->spans[to->span_count - 1].point, point) != 0) {
        to->spans = reallocate(to->spans, to->span_count + 1, sizeof(part_span));
        to->spans[to->span_count++] = (part_span){*point, to->position, 0};
    }
    const Bytef *bytes = (const Bytef *)packed->row;
    const size_t values = layout->value_bytes;
    part_entry entry = {.size = (uint32_t)packed->size,
                        .values_checksum = (uint32_t)crc32_z(0, bytes, values),
                        .rest_checksum =
                            (uint32_t)crc32_z(0, bytes + values, packed->size - values)};
    entry.size_checksum = (uint32_t)crc32_z(0, (const Bytef *)&entry.size, sizeof entry.size);
    if (!put(to, &entry, sizeof entry, why) || !put(to, bytes, packed->size, why))
        return false;
    to->spans[to->span_count - 1].end = to->position;
    return true;
}

static bool put_ending(part_writer *writer, const manifest *origin, failure *why)
{
    char *text = manifest_encode(origin);
    const size_t span_bytes = writer->span_count * sizeof(part_span);
    part_trailer trailer = {PART_MAGIC, writer->span_count, strlen(text) + 1, PART_VERSION, 0};
    uLong checksum = crc32_z(0, (const Bytef *)writer->spans, span_bytes);
    checksum = crc32_z(checksum, (const Bytef *)text, trailer.manifest_bytes);
    trailer.checksum =
        (uint32_t)crc32_z(checksum, (const Bytef *)&trailer, offsetof(part_trailer, checksum));
    const bool done = put(writer, writer->spans, span_bytes, why) &&
                      put(writer, text, trailer.manifest_bytes, why) &&
                      put(writer, &trailer, sizeof trailer, why);
    free(text);
    return done;
}

bool part_finish(part_writer *writer, bool well_so_far, const manifest *origin, failure *why)
{
    const bool written = well_so_far && put_ending(writer, origin, why);
    const bool closed = fclose(writer->file) == 0;
    const bool done = written && (closed || refuse_write(writer, why));
    free(writer->spans);
    return done;
}
