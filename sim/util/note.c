#include "sim/util/note.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static PRINTF_LIKE(2, 0) void append(note *to, const char *format, va_list arguments)
{
    const size_t used = strlen(to->text);
    vsnprintf(to->text + used, sizeof to->text - used, format, arguments);
}

void note_add(note *to, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append(to, format, arguments);
    va_end(arguments);
}

void note_list(note *to, const char *format, ...)
{
    if (*to->text)
        note_add(to, ", ");
    va_list arguments;
    va_start(arguments, format);
    append(to, format, arguments);
    va_end(arguments);
}
