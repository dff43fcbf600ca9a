/* The open boxes of a branch and bound, the highest bound first. */
#ifndef WPT_HEAP_H
#define WPT_HEAP_H

#include "solvers/bounds/box.h"

/* Start from zeros. It owns its boxes. */
typedef struct {
    size_t count, capacity;
    wpt_box **boxes;
} wpt_heap;

/* False if memory ran out; the box is then still the caller's. */
bool wpt_heap_push(wpt_heap *heap, wpt_box *box);

wpt_box *wpt_heap_pop(wpt_heap *heap);

/* The highest bound, or 0. */
double wpt_heap_bound_mw(const wpt_heap *heap);

void wpt_heap_free(wpt_heap *heap);

#endif
