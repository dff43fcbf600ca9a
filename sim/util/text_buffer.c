#include "sim/util/text_buffer.h"

#include "sim/util/memory.h"

FILE *text_buffer_open(text_buffer *buffer)
{
    *buffer = (text_buffer){0};
    buffer->stream = allocated(open_memstream(&buffer->text, &buffer->size));
    return buffer->stream;
}

char *text_buffer_close(text_buffer *buffer)
{
    const bool whole = !ferror(buffer->stream);
    return allocated(fclose(buffer->stream) == 0 && whole ? buffer->text : NULL);
}
