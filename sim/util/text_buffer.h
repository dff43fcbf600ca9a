/* Builds a string with fprintf. Like sim/util/memory.h, it exits when memory runs out. */
#ifndef SIM_UTIL_TEXT_BUFFER_H
#define SIM_UTIL_TEXT_BUFFER_H

#include <stdio.h>

typedef struct {
    FILE *stream;
    char *text;
    size_t size;
} text_buffer;

FILE *text_buffer_open(text_buffer *buffer) __attribute__((returns_nonnull));

/* What was written, as a new string. */
char *text_buffer_close(text_buffer *buffer) __attribute__((returns_nonnull));

#endif
