/* Messages built a piece at a time. */
#ifndef SIM_UTIL_NOTE_H
#define SIM_UTIL_NOTE_H

#include "sim/util/failure.h"

#include <stddef.h>

/* Starts as {0}. What does not fit is cut off. */
typedef struct {
    char text[8192];
} note;

void note_add(note *to, const char *format, ...) PRINTF_LIKE(2, 3);

/* The same, after ", " unless the note is empty. */
void note_list(note *to, const char *format, ...) PRINTF_LIKE(2, 3);

static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

#endif
