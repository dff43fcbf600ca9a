#include "solvers/bounds/tree.h"

#include <stdlib.h>
#include <string.h>

static bool make_room_for_halves(wpt_tree *tree)
{
    if (tree->count + 2 <= tree->capacity)
        return true;
    wpt_node *nodes = realloc(tree->nodes, (2 * tree->capacity + 2) * sizeof *nodes);
    if (nodes) {
        tree->nodes = nodes;
        tree->capacity = 2 * tree->capacity + 2;
    }
    return nodes;
}

bool wpt_tree_plant(wpt_tree *tree)
{
    static const double ZEROS[WPT_MAX_RECEIVERS + WPT_MAX_ANTENNAS];
    if (!make_room_for_halves(tree))
        return false;
    tree->nodes[0] = (wpt_node){.rectifier = WPT_LEAF};
    tree->count = wpt_tree_set_prices(tree, 0, ZEROS) ? 1 : 0;
    return tree->count > 0;
}

bool wpt_tree_cut(wpt_tree *tree, size_t leaf, size_t rectifier, double cut_mw, size_t *below)
{
    if (!make_room_for_halves(tree))
        return false;
    const size_t first = *below = tree->count;
    tree->count += 2;
    tree->nodes[first] = tree->nodes[first + 1] = tree->nodes[leaf];
    tree->nodes[first].next = first + 1;
    tree->nodes[leaf] = (wpt_node){.cut_mw = cut_mw, .next = first, .rectifier = rectifier};
    return true;
}

bool wpt_tree_set_prices(wpt_tree *tree, size_t leaf, const double *prices)
{
    const size_t width = tree->rectifiers + tree->groups;
    if (tree->rows == tree->row_capacity) {
        double *rows = realloc(tree->prices, (2 * tree->rows + 1) * width * sizeof *rows);
        if (!rows)
            return false;
        tree->prices = rows;
        tree->row_capacity = 2 * tree->rows + 1;
    }
    memcpy(tree->prices + tree->rows * width, prices, width * sizeof *prices);
    tree->nodes[leaf].prices = tree->rows++;
    return true;
}

void wpt_tree_replace(wpt_tree *kept, wpt_tree *offer)
{
    wpt_tree_free(kept);
    *kept = *offer;
    *offer = (wpt_tree){0};
}

void wpt_tree_keep_lower(wpt_tree *kept, wpt_tree *offer)
{
    if (kept->count == 0 || offer->bound_mw < kept->bound_mw)
        wpt_tree_replace(kept, offer);
    wpt_tree_free(offer);
}

void wpt_tree_free(wpt_tree *tree)
{
    free(tree->nodes);
    free(tree->prices);
    *tree = (wpt_tree){0};
}
