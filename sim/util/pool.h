/* Blocks of memory that are freed together. */
#ifndef SIM_UTIL_POOL_H
#define SIM_UTIL_POOL_H

#include "sim/util/memory.h"

/* Start from zeros. */
typedef struct {
    size_t count;
    void **blocks;
} pool;

/* Takes over a block from malloc, and returns it. */
void *pool_keep(pool *owner, void *block) __attribute__((returns_nonnull));
void pool_free(pool *owner);

#define pool_allocate(owner, count, size) pool_keep(owner, allocate(count, size))
#define pool_text(owner, ...) ((char *)pool_keep(owner, format_text(__VA_ARGS__)))

/* Makes room for one more item after the first `count`, and returns the array. It starts as NULL,
 * and only this function may grow it. */
void *pool_grow(pool *owner, void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));

/* Appends an item to such an array. */
#define POOL_APPEND(owner, items, count, item)                                                     \
    ((items) = pool_grow(owner, items, count, sizeof *(items)), (items)[count] = (item), (count)++)

#endif
