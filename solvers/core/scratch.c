#include "solvers/core/scratch.h"

#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 64 };

void *wpt_scratch_take(wpt_scratch *scratch, size_t count, size_t size)
{
    size_t bytes = 0;
    scratch->failed |=
        scratch->used == WPT_SCRATCH_BLOCKS || __builtin_mul_overflow(count, size, &bytes);
    if (scratch->failed)
        return NULL;
    void **memory = &scratch->blocks[scratch->used].memory;
    size_t *capacity = &scratch->blocks[scratch->used].bytes;
    if (!*memory || *capacity < bytes) {
        free(*memory);
        *memory = NULL;
        scratch->failed = posix_memalign(memory, ALIGNMENT, bytes ? bytes : 1) != 0;
        if (scratch->failed)
            return NULL;
        *capacity = bytes;
    }
    scratch->used++;
    return memset(*memory, 0, bytes);
}

void wpt_scratch_release(wpt_scratch *scratch, size_t mark)
{
    scratch->used = mark;
    scratch->failed = false;
}

void wpt_scratch_free(wpt_scratch *scratch)
{
    for (size_t i = 0; i < WPT_SCRATCH_BLOCKS; i++)
        free(scratch->blocks[i].memory);
    memset(scratch, 0, sizeof *scratch);
}
