#include "solvers/core/error.h"

#include <stdarg.h>
#include <stdio.h>

static _Thread_local char last_error[160];

wpt_status wpt_refuse(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(last_error, sizeof last_error, format, arguments);
    va_end(arguments);
    return WPT_INVALID;
}

const char *wpt_last_error(void)
{
    return last_error;
}
