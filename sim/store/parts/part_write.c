#include "sim/store/parts/part.h"

#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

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

static uint32_t list_path(part_writer *writer, const char *path, size_t guess)
{
    for (size_t i = 0; i < writer->path_count; i++)
        if (strcmp(writer->paths[(guess + i) % writer->path_count], path) == 0)
            return (uint32_t)((guess + i) % writer->path_count);
    writer->paths = reallocate(writer->paths, writer->path_count + 1, sizeof(char *));
    writer->paths[writer->path_count] = format_text("%s", path);
    return (uint32_t)writer->path_count++;
}

static void begin_span(part_writer *writer, const grid_point *point, const record_layout *layout)
{
    writer->spans = reallocate(writer->spans, writer->span_count + 1, sizeof(point_span));
    writer->spans[writer->span_count++] = (point_span){*point, {writer->position, 0}};
    for (size_t c = 0; c < layout->column_count; c++)
        writer->path_of[c] = list_path(writer, layout->columns[c].path, c);
}

typedef struct {
    part_field field;
    const void *bytes;
    size_t size;
} piece;

/* Lists the fields of the values, or of the rest. Returns their count. */
static size_t list_pieces(const part_writer *writer, const record *row, const record_layout *layout,
                          bool of_values, piece *pieces)
{
    size_t count = 0;
    for (size_t c = 0; c < layout->column_count; c++) {
        const record_column *column = &layout->columns[c];
        const bool is_value = column->depth != RECORD_WHOLE;
        if (is_value != of_values ||
            (column->scheme != NO_SCHEME && !record_has(row, column->scheme)))
            continue;
        stream_place place = {(uint32_t)column->offset, 0, (uint32_t)column->bytes};
        if (column->is_large)
            place = record_stream(row, column);
        if (place.bytes)
            pieces[count++] = (piece){{writer->path_of[c], place.bytes, place.size},
                                      (const char *)row + place.offset,
                                      place.size ? place.size : place.bytes};
    }
    return count;
}

static uint32_t measure(const piece *pieces, size_t count, uint32_t *checksum)
{
    size_t size = 0;
    for (const piece *each = pieces; each < pieces + count; each++) {
        const uLong so_far = crc32_z(*checksum, (const Bytef *)&each->field, sizeof each->field);
        *checksum = (uint32_t)crc32_z(so_far, each->bytes, each->size);
        size += sizeof each->field + each->size;
    }
    return (uint32_t)size;
}

bool part_add(const record *row, const record_layout *layout, void *writer, failure *why)
{
    part_writer *to = writer;
    if (!to->span_count || grid_point_compare(&to->spans[to->span_count - 1], &row->point) != 0)
        begin_span(to, &row->point, layout);
    piece pieces[MAX_COLUMNS];
    const size_t values = list_pieces(to, row, layout, true, pieces);
    const size_t rest = list_pieces(to, row, layout, false, pieces + values);
    part_entry entry = {0};
    entry.values_size = measure(pieces, values, &entry.values_checksum);
    entry.size = entry.values_size + measure(pieces + values, rest, &entry.rest_checksum);
    entry.sizes_checksum =
        (uint32_t)crc32_z(0, (const Bytef *)&entry, offsetof(part_entry, sizes_checksum));
    bool written = put(to, &entry, sizeof entry, why);
    for (const piece *each = pieces; written && each < pieces + values + rest; each++)
        written =
            put(to, &each->field, sizeof each->field, why) && put(to, each->bytes, each->size, why);
    to->spans[to->span_count - 1].span.end = to->position;
    return written;
}

/* The keys of all the cases' axes, each once, in a new array. */
static const char **list_keys(const study *whole, size_t *count)
{
    const char **keys = NULL;
    *count = 0;
    for (size_t c = 0; c < whole->case_count; c++) {
        const config *conf = whole->cases[c];
        keys = reallocate(keys, *count + conf->axis_count, sizeof *keys);
        for (size_t a = 0; a < conf->axis_count; a++) {
            size_t known = 0;
            while (known < *count && strcmp(keys[known], conf->axes[a].key) != 0)
                known++;
            if (known == *count)
                keys[(*count)++] = conf->axes[a].key;
        }
    }
    return keys;
}

static void print_points(const part_writer *writer, const study *whole, FILE *out)
{
    size_t count = 0;
    const char **keys = list_keys(whole, &count);
    const config_axis **axes = allocate(count, sizeof(config_axis *));
    fwrite(&(part_index){writer->span_count, count}, sizeof(part_index), 1, out);
    point_mover mover = {.to = whole};
    for (size_t p = 0; p < writer->span_count; p++) {
        const config *last = mover.successor;
        const grid_point point = point_move(&mover, &writer->spans[p].point);
        fwrite(&writer->spans[p].span, sizeof(part_span), 1, out);
        for (size_t a = 0; a < count; a++) {
            if (point.conf != last)
                axes[a] = config_axis_of(point.conf, keys[a]);
            fwrite(&(double){axes[a] ? axis_get(axes[a], &point) : NAN}, sizeof(double), 1, out);
        }
    }
    for (size_t a = 0; a < count; a++)
        fprintf(out, "axis %s\n", keys[a]);
    free(axes);
    free(keys);
}

static void print_index(const part_writer *writer, const manifest *origin, const contents *holds,
                        FILE *out)
{
    print_points(writer, origin->study, out);
    for (size_t i = 0; i < writer->path_count; i++)
        fprintf(out, "column %s\n", writer->paths[i]);
    char *text = source_text(origin, holds);
    fwrite(text, strlen(text) + 1, 1, out);
    free(text);
}

static bool put_ending(part_writer *writer, const manifest *origin, const contents *holds,
                       failure *why)
{
    text_buffer buffer;
    print_index(writer, origin, holds, text_buffer_open(&buffer));
    char *index = text_buffer_close(&buffer);
    part_trailer trailer = {PART_MAGIC, 0, buffer.size, PART_VERSION, 0};
    trailer.checksum = (uint32_t)crc32_z(crc32_z(0, (const Bytef *)index, buffer.size),
                                         (const Bytef *)&trailer, offsetof(part_trailer, checksum));
    const bool done =
        put(writer, index, buffer.size, why) && put(writer, &trailer, sizeof trailer, why);
    free(index);
    return done;
}

bool part_finish(part_writer *writer, bool well_so_far, const manifest *origin,
                 const contents *holds, failure *why)
{
    const bool written = well_so_far && put_ending(writer, origin, holds, why);
    const bool closed = fclose(writer->file) == 0;
    const bool done = written && (closed || refuse_write(writer, why));
    for (size_t i = 0; i < writer->path_count; i++)
        free(writer->paths[i]);
    free(writer->paths);
    free(writer->spans);
    return done;
}
