/* The boxes of a branch and bound. Each is its parent with one interval cut short, and the open
 * ones wait in a heap, the highest bound first. */
#ifndef WPT_TREE_H
#define WPT_TREE_H

#include "solvers/bounds/duality.h"

typedef struct {
    double bound_mw;
    size_t parent;   /* SIZE_MAX for the whole space */
    bool is_upper;   /* it has the part above the parent's cut */
    size_t receiver; /* whose interval to cut next, and where */
    wpt_operating_point cut;
} wpt_box;

/* Start from zeros. */
typedef struct {
    wpt_box *boxes;
    size_t *heap;
    size_t count, open, capacity;
} wpt_tree;

/* Adds an open box. False if memory ran out. */
bool wpt_tree_push(wpt_tree *tree, wpt_box box);

/* Takes the open box of the highest bound. */
size_t wpt_tree_pop(wpt_tree *tree);

/* The highest bound of an open box, or 0. */
double wpt_tree_bound_mw(const wpt_tree *tree);

/* Writes intervals[K] of a box whose parent is in the tree. */
void wpt_tree_intervals(const wpt_tree *tree, const wpt_instance *instance, const wpt_box *box,
                        wpt_interval *intervals);

void wpt_tree_free(wpt_tree *tree);

#endif
