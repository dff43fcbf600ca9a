#include "solvers/bounds/tree.h"

#include <stdlib.h>

static bool grow(wpt_tree *tree)
{
    const size_t capacity = 2 * tree->capacity + 1024;
    wpt_box *boxes = realloc(tree->boxes, capacity * sizeof *boxes);
    if (!boxes)
        return false;
    tree->boxes = boxes;
    size_t *heap = realloc(tree->heap, capacity * sizeof *heap);
    if (!heap)
        return false;
    tree->heap = heap;
    tree->capacity = capacity;
    return true;
}

static double bound_at(const wpt_tree *tree, size_t place)
{
    return tree->boxes[tree->heap[place]].bound_mw;
}

bool wpt_tree_push(wpt_tree *tree, wpt_box box)
{
    if (tree->count == tree->capacity && !grow(tree))
        return false;
    size_t place = tree->open++;
    for (; place > 0 && bound_at(tree, (place - 1) / 2) < box.bound_mw; place = (place - 1) / 2)
        tree->heap[place] = tree->heap[(place - 1) / 2];
    tree->heap[place] = tree->count;
    tree->boxes[tree->count++] = box;
    return true;
}

size_t wpt_tree_pop(wpt_tree *tree)
{
    const size_t top = tree->heap[0], last = --tree->open;
    size_t place = 0;
    for (size_t child = 1; child < last; place = child, child = 2 * place + 1) {
        child += child + 1 < last && bound_at(tree, child + 1) > bound_at(tree, child);
        if (bound_at(tree, child) <= bound_at(tree, last))
            break;
        tree->heap[place] = tree->heap[child];
    }
    tree->heap[place] = tree->heap[last];
    return top;
}

double wpt_tree_bound_mw(const wpt_tree *tree)
{
    return tree->open ? bound_at(tree, 0) : 0;
}

void wpt_tree_intervals(const wpt_tree *tree, const wpt_instance *instance, const wpt_box *box,
                        wpt_interval *intervals)
{
    for (size_t k = 0; k < instance->receivers; k++)
        intervals[k] = wpt_full_interval(instance, k);
    for (; box->parent != SIZE_MAX; box = &tree->boxes[box->parent]) {
        const wpt_box *parent = &tree->boxes[box->parent];
        wpt_interval *interval = &intervals[parent->receiver];
        if (box->is_upper && parent->cut.rf_mw > interval->low.rf_mw)
            interval->low = parent->cut;
        if (!box->is_upper && parent->cut.rf_mw < interval->high.rf_mw)
            interval->high = parent->cut;
    }
}

void wpt_tree_free(wpt_tree *tree)
{
    free(tree->boxes);
    free(tree->heap);
    *tree = (wpt_tree){0};
}
