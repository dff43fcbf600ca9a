#include "sim/store/parts/part_source.h"

#include "sim/util/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

void part_list_path(part_source *part, char *path)
{
    part->paths = reallocate(part->paths, part->path_count + 1, sizeof path);
    part->paths[part->path_count++] = path;
}

bool part_refuse_damaged(const part_source *part, failure *why)
{
    return fail_input(why, "%s is damaged", part->base.path);
}

bool part_refuse_foreign(const source *from, const char *cause, failure *why)
{
    char *kept = format_text("%s", cause); /* it may be why's own message */
    failure_set(why, EXIT_FAILED,
                "%s was written by another version of wptsim (%.500s). It is left as it is: go on "
                "with that version, or move the part away to have its work computed again",
                from->path, kept);
    free(kept);
    return false;
}

bool part_get(const part_source *part, uint64_t offset, void *bytes, size_t size, failure *why)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count =
            pread(part->file, (char *)bytes + done, size - done, (off_t)(offset + done));
        if (count < 0)
            return fail_run(why, "cannot read %s: %s", part->base.path, strerror(errno));
        if (count == 0)
            return part_refuse_damaged(part, why);
        done += (size_t)count;
    }
    return true;
}

bool sums_to(const void *bytes, size_t size, uint32_t checksum)
{
    return crc32_z(0, bytes, size) == checksum;
}

bool part_get_record(part_source *part, const part_entry *entry, size_t entry_bytes, size_t *size,
                     failure *why)
{
    const uint64_t start = part->position + entry_bytes;
    part->position = start + entry->size;
    const size_t values = entry->values_size;
    if (values > entry->size || part->position > part->span->end)
        return part_refuse_foreign(&part->base, "a record has an impossible size", why);
    *size = part->layout->depth == RECORD_WHOLE ? entry->size : values;
    part->bytes = reallocate(part->bytes, *size, 1);
    if (!part_get(part, start, part->bytes, *size, why))
        return false;
    return (sums_to(part->bytes, values, entry->values_checksum) &&
            (*size < entry->size ||
             sums_to(part->bytes + values, *size - values, entry->rest_checksum))) ||
           part_refuse_damaged(part, why);
}

bool part_take_field(part_source *part, part_field field, size_t *offset, size_t size, failure *why)
{
    const size_t start = *offset;
    *offset += field.stream_size ? field.stream_size : field.bytes;
    if (*offset > size || field.column >= part->path_count)
        return part_refuse_foreign(&part->base, "a record has an impossible field", why);
    const record_column *column = part->columns[field.column];
    if (!column && part->layout->depth != RECORD_WHOLE)
        return true;
    packed_record *packed = &part->base.current;
    bool taken = column && column_fits(column, field.bytes);
    if (taken && field.stream_size)
        taken =
            packed_set_stream(packed, column, part->bytes + start, field.stream_size, field.bytes);
    else if (taken)
        packed_set(packed, column, part->bytes + start, field.bytes);
    if (taken)
        return true;
    failure_set(why, EXIT_FAILED, "%s is unknown, or of another shape", part->paths[field.column]);
    return part_refuse_foreign(&part->base, why->message, why);
}

bool part_set_axis(grid_point *point, const char *key, const void *bytes, failure *why)
{
    const config_axis *axis = config_axis_of(point->conf, key);
    double value = 0;
    memcpy(&value, bytes, sizeof value);
    if (axis && !axis_accepts(axis, value))
        return fail_run(why, "%s is impossible at a grid point", key);
    if (axis)
        axis_set(axis, point, value);
    return true;
}
