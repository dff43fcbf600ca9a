#include "solvers/bounds/heap.h"

#include <stdlib.h>

bool wpt_heap_push(wpt_heap *heap, wpt_box *box)
{
    if (heap->count == heap->capacity) {
        const size_t capacity = 2 * heap->capacity + 64;
        wpt_box **grown = realloc(heap->boxes, capacity * sizeof(wpt_box *));
        if (!grown)
            return false;
        heap->boxes = grown;
        heap->capacity = capacity;
    }
    wpt_box **boxes = heap->boxes;
    size_t i = heap->count++;
    for (; i > 0 && boxes[(i - 1) / 2]->bound_mw < box->bound_mw; i = (i - 1) / 2)
        boxes[i] = boxes[(i - 1) / 2];
    boxes[i] = box;
    return true;
}

wpt_box *wpt_heap_pop(wpt_heap *heap)
{
    wpt_box **boxes = heap->boxes, *top = boxes[0];
    const size_t last = --heap->count;
    size_t i = 0;
    for (size_t child = 1; child < last; i = child, child = 2 * i + 1) {
        child += child + 1 < last && boxes[child + 1]->bound_mw > boxes[child]->bound_mw;
        if (boxes[child]->bound_mw <= boxes[last]->bound_mw)
            break;
        boxes[i] = boxes[child];
    }
    boxes[i] = boxes[last];
    return top;
}

double wpt_heap_bound_mw(const wpt_heap *heap)
{
    return heap->count ? heap->boxes[0]->bound_mw : 0;
}

void wpt_heap_free(wpt_heap *heap)
{
    for (size_t i = 0; i < heap->count; i++)
        free(heap->boxes[i]);
    free(heap->boxes);
    *heap = (wpt_heap){0};
}
