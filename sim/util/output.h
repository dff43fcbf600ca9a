/* Writing a report's file so that it is whole or absent. */
#ifndef SIM_UTIL_OUTPUT_H
#define SIM_UTIL_OUTPUT_H

#include "sim/util/failure.h"

#include <stddef.h>

/* Makes the folders on the way to path, and refuses a path that could not be written. */
bool output_prepare(const char *path, failure *why);

/* Refuses a path without this ending, so that a slip cannot overwrite a result. NULL passes. */
bool output_check_ending(const char *path, const char *ending, failure *why);

/* Writes a temporary file beside path, and renames it. */
bool output_replace(const char *path, const char *bytes, size_t size, failure *why);

#endif
