/* Paths, and putting a finished file in place. */
#ifndef SIM_UTIL_FILES_H
#define SIM_UTIL_FILES_H

#include "sim/util/failure.h"

#include <stdio.h>

/* A relative path counted from the folder of another file, which may be NULL. A new string. */
char *path_beside(const char *file, const char *path);

/* The same from the current folder. */
char *path_absolute(const char *path);

bool path_ends_with(const char *path, const char *ending);

/* Flushes a closed file to the disk and renames it, so that a crash leaves the old or the new. */
bool file_publish(const char *temporary, const char *path, failure *why);

/* A file in TMPDIR that has no name, and vanishes when it is closed. NULL on failure. */
FILE *file_open_temporary(failure *why);

#endif
