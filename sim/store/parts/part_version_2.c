/* Reads the parts that part.h describes. */
#include "sim/store/parts/part_source.h"

#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>

static bool take_spans(part_source *part, const char *spans, const part_index *index,
                       const char *axis_lines, failure *why)
{
    const size_t stride = sizeof(part_span) + index->axis_count * sizeof(double);
    part->spans = allocate(index->span_count, sizeof(part_span));
    for (size_t p = 0; p < index->span_count; p++) {
        double case_index = 0; /* the first axis, if there are cases */
        if (study_has_cases(part->base.origin.study) && index->axis_count > 0)
            memcpy(&case_index, spans + p * stride + sizeof(part_span), sizeof case_index);
        if (!source_add_point(&part->base, case_index))
            return fail_run(why, "a grid point has no case");
        memcpy(&part->spans[p], spans + p * stride, sizeof(part_span));
    }
    bool taken = true;
    char *key = NULL;
    for (size_t a = 0; a < index->axis_count && (key = take_line(&axis_lines, "axis")); a++) {
        const char *values = spans + sizeof(part_span) + a * sizeof(double);
        for (size_t p = 0; taken && p < index->span_count; p++)
            taken = part_set_axis(&part->base.points[p].point, key, values + p * stride, why);
        free(key);
    }
    return taken;
}

static bool take_index(part_source *part, const char *bytes, const part_trailer *trailer,
                       failure *why)
{
    const uint64_t size = trailer->index_bytes;
    part_index index = {0};
    if (size > sizeof index)
        memcpy(&index, bytes, sizeof index);
    const uint64_t text_start =
        sizeof index + index.span_count * (sizeof(part_span) + index.axis_count * sizeof(double));
    if (index.span_count > size || index.axis_count > size || text_start >= size)
        return fail_run(why, "its index has an impossible size");
    const char *text = bytes + text_start;
    char *line = NULL;
    while ((line = take_line(&text, "axis")))
        free(line);
    while ((line = take_line(&text, "column")))
        part_list_path(part, line);
    return source_take_text(&part->base, text, why) &&
           take_spans(part, bytes + sizeof index, &index, bytes + text_start, why);
}

static bool take_record(part_source *part, failure *why)
{
    part_entry entry;
    size_t size = 0;
    if (!part_get(part, part->position, &entry, sizeof entry, why))
        return false;
    if (!sums_to(&entry, offsetof(part_entry, sizes_checksum), entry.sizes_checksum))
        return part_refuse_damaged(part, why);
    bool taken = part_get_record(part, &entry, sizeof entry, &size, why);
    for (size_t offset = 0; taken && offset + sizeof(part_field) <= size;) {
        part_field field;
        memcpy(&field, part->bytes + offset, sizeof field);
        offset += sizeof field;
        taken = part_take_field(part, field, &offset, size, why);
    }
    return taken;
}

const part_format PART_VERSION_2 = {0, take_index, take_record};
