#include "sim/util/failure.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void failure_set(failure *why, exit_status status, const char *format, ...)
{
    why->is_stale = errno == ESTALE;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(why->message, sizeof why->message, format, arguments);
    va_end(arguments);
    why->status = status;
}

void failure_prefix(failure *why, const char *format, ...)
{
    const failure inner = *why;
    char prefix[sizeof why->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(prefix, sizeof prefix, format, arguments);
    va_end(arguments);
    failure_set(why, inner.status, "%s: %s", prefix, inner.message);
    why->is_stale = inner.is_stale;
}

void failure_append(failure *why, const char *text)
{
    const size_t length = strlen(why->message);
    snprintf(why->message + length, sizeof why->message - length, "%s", text);
}
