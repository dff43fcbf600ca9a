/* A stack of reusable blocks: once it has met a problem's size, it allocates no more. GSL's
 * eigensolver and CSDP do not use it; they allocate in every call. */
#ifndef WPT_SCRATCH_H
#define WPT_SCRATCH_H

#include <stdbool.h>
#include <stddef.h>

enum { WPT_SCRATCH_BLOCKS = 256 };

typedef struct {
    size_t used;
    bool failed; /* a block was refused since the last release */
    struct {
        void *memory;
        size_t bytes;
    } blocks[WPT_SCRATCH_BLOCKS];
} wpt_scratch;

/* A zeroed block, aligned for any vector. Take all that is needed, then check `failed` once. */
void *wpt_scratch_take(wpt_scratch *scratch, size_t count, size_t size);
#define WPT_TAKE(scratch, count, type) ((type *)wpt_scratch_take(scratch, count, sizeof(type)))

/* Gives back every block taken since `used` was `mark`. */
void wpt_scratch_release(wpt_scratch *scratch, size_t mark);

void wpt_scratch_free(wpt_scratch *scratch);

#endif
