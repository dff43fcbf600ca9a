#include "sim/store/packed.h"

#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

void packed_resize(packed_record *packed, size_t size)
{
    packed->row = reallocate(packed->row, size, 1);
    packed->size = size;
}

void *packed_add_stream(packed_record *packed, uint32_t size)
{
    const size_t start = packed->size;
    packed_resize(packed, start + sizeof size + size);
    char *place = (char *)packed->row + start;
    memcpy(place, &size, sizeof size);
    return place + sizeof size;
}

void packed_add_array(packed_record *packed, const void *array, size_t bytes)
{
    uLongf size = compressBound(bytes);
    Bytef *stream = reallocate(NULL, size, 1);
    /* With this much room, only a lack of memory can fail. */
    allocated(compress2(stream, &size, array, bytes, DEFLATE_LEVEL) == Z_OK ? stream : NULL);
    memcpy(packed_add_stream(packed, (uint32_t)size), stream, size);
    free(stream);
}

const void *packed_next_stream(const packed_record *packed, size_t *position, uint32_t *size)
{
    if (*position + sizeof *size > packed->size)
        return NULL;
    const char *place = (const char *)packed->row + *position;
    memcpy(size, place, sizeof *size);
    *position += sizeof *size + *size;
    return *position <= packed->size ? place + sizeof *size : NULL;
}

packed_record record_pack(const record *row, const record_layout *layout)
{
    packed_record packed = {0};
    packed_resize(&packed, layout->plain_bytes);
    memcpy(packed.row, row, layout->plain_bytes);
    for (size_t c = 0; c < layout->column_count; c++) {
        const record_column *column = &layout->columns[c];
        if (column_is_large(layout, column))
            packed_add_array(&packed, (const char *)row + column->offset, column->bytes);
    }
    return packed;
}

bool record_unpack(const packed_record *packed, const record_layout *layout, record *row)
{
    memcpy(row, packed->row, layout->plain_bytes);
    size_t position = layout->plain_bytes;
    for (size_t c = 0; c < layout->column_count; c++) {
        const record_column *column = &layout->columns[c];
        if (!column_is_large(layout, column))
            continue;
        uint32_t size = 0;
        const Bytef *stream = packed_next_stream(packed, &position, &size);
        uLongf bytes = column->bytes;
        if (!stream || uncompress((Bytef *)row + column->offset, &bytes, stream, size) != Z_OK ||
            bytes != column->bytes)
            return false;
    }
    return true;
}
