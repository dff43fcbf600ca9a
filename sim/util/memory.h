/* Allocation that cannot return NULL: without memory the program says so and exits with status 1.
 * Check a size that comes from a user's file against the limits before asking for it. */
#ifndef SIM_UTIL_MEMORY_H
#define SIM_UTIL_MEMORY_H

#include "sim/util/failure.h"

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Passes on what another allocator returned. */
void *allocated(void *block) __attribute__((returns_nonnull));

/* Zeroed. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull, malloc));
void *reallocate(void *block, size_t count, size_t size) __attribute__((returns_nonnull));

/* A new string, as printf would write it. */
char *format_text(const char *format, ...) PRINTF_LIKE(1, 2) __attribute__((returns_nonnull));

#endif
