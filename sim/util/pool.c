#include "sim/util/pool.h"

#include <stdlib.h>
#include <string.h>

/* Arrays double, so the room of each is the next power of two. */
static bool is_full(size_t count)
{
    return (count & (count - 1)) == 0;
}

void *pool_keep(pool *owner, void *block)
{
    if (is_full(owner->count))
        owner->blocks = reallocate(owner->blocks, 2 * owner->count + 1, sizeof(void *));
    return owner->blocks[owner->count++] = block;
}

void pool_free(pool *owner)
{
    for (size_t i = 0; i < owner->count; i++)
        free(owner->blocks[i]);
    free(owner->blocks);
    *owner = (pool){0};
}

void *pool_grow(pool *owner, void *items, size_t count, size_t size)
{
    if (!is_full(count))
        return items;
    void *grown = pool_allocate(owner, 2 * count + 1, size);
    return count ? memcpy(grown, items, count * size) : grown;
}
