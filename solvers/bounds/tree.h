/* A proof: weights, and a binary tree of cuts whose leaves have prices. Its nodes are linked in
 * preorder. A cut leaves its prices to both halves, so the tree is a proof at every moment. */
#ifndef WPT_TREE_H
#define WPT_TREE_H

#include "solvers/wptsim.h"

enum { WPT_LEAF = WPT_MAX_RECEIVERS };

typedef struct {
    double cut_mw;
    size_t next;      /* 0, the root, after the last */
    size_t prices;    /* a leaf's row */
    size_t rectifier; /* or WPT_LEAF */
} wpt_node;

/* All zeros is no proof. It has only the rectifiers that it names: the others have no weight or no
 * channel. */
typedef struct {
    double power_w, mean_power_w, bound_mw;
    double energy_price;
    size_t rectifiers;
    size_t groups;
    size_t original[WPT_MAX_RECEIVERS];
    double weight[WPT_MAX_RECEIVERS]; /* each one's receiver's */

    wpt_node *nodes;
    double *prices; /* [rows][rectifiers + groups] */
    size_t count, capacity, rows, row_capacity;
} wpt_tree;

/* Once the rectifiers and groups are set, makes the root, whose prices are 0. These three give
 * false if memory ran out, and then change nothing. */
bool wpt_tree_plant(wpt_tree *tree);

/* Cuts a leaf. Its halves are the nodes *below and *below + 1. */
bool wpt_tree_cut(wpt_tree *tree, size_t leaf, size_t rectifier, double cut_mw, size_t *below);

bool wpt_tree_set_prices(wpt_tree *tree, size_t leaf, const double *prices);

static inline const double *wpt_tree_prices(const wpt_tree *tree, size_t leaf)
{
    return tree->prices + tree->nodes[leaf].prices * (tree->rectifiers + tree->groups);
}

/* Frees *kept, and moves *offer there. */
void wpt_tree_replace(wpt_tree *kept, wpt_tree *offer);

/* The same if the offer's bound is the lower, or the only one. Otherwise frees the offer. */
void wpt_tree_keep_lower(wpt_tree *kept, wpt_tree *offer);

void wpt_tree_free(wpt_tree *tree);

#endif
