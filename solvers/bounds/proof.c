/* Gives out the proof that a solver holds, in terms of all the problem's receivers. */
#include "solvers/core/error.h"
#include "solvers/solver.h"

#include <math.h>

static const wpt_tree *held_proof(const wpt_solver *solver)
{
    const wpt_tree *tree = solver->options.demand_mw > 0 ? &solver->power_proof : &solver->proof;
    if (tree->count > 0)
        return tree;
    wpt_refuse("no bound has been proven since the problem was loaded");
    return NULL;
}

/* Writes the values of the tree's rectifiers to all[count], where `each` of them share a place. */
static void spread(const wpt_tree *tree, const double *kept, size_t each, size_t count, double *all)
{
    for (size_t k = 0; k < count; k++)
        all[k] = 0;
    for (size_t i = 0; i < tree->rectifiers; i++)
        all[tree->original[i] / each] = kept[i];
}

wpt_status wpt_describe_proof(const wpt_solver *solver, double *power_w, double *upper_bound_mw,
                              double *weights)
{
    const wpt_tree *tree = held_proof(solver);
    if (!tree)
        return WPT_INVALID;
    *power_w = tree->power_w;
    *upper_bound_mw = tree->bound_mw;
    const wpt_network net = wpt_network_of(&solver->problem, &solver->options);
    spread(tree, tree->weight, wpt_rectifiers_each(&net), net.receivers, weights);
    return WPT_OK;
}

wpt_status wpt_describe_proof_energy(const wpt_solver *solver, double *mean_power_w,
                                     double *energy_price_mw)
{
    const wpt_tree *tree = held_proof(solver);
    if (!tree)
        return WPT_INVALID;
    *mean_power_w = tree->mean_power_w;
    *energy_price_mw = tree->energy_price;
    return WPT_OK;
}

wpt_status wpt_visit_proof(const wpt_solver *solver,
                           bool (*visit)(const wpt_proof_node *node, void *context), void *context)
{
    const wpt_tree *tree = held_proof(solver);
    if (!tree)
        return WPT_INVALID;
    double prices[WPT_MAX_RECEIVERS], antenna_prices[WPT_MAX_ANTENNAS];
    const wpt_network net = wpt_network_of(&solver->problem, &solver->options);
    const size_t antennas = solver->options.limit == WPT_LIMIT_TOTAL ? 0 : net.dimension;
    size_t index = 0;
    do {
        const wpt_node *at = &tree->nodes[index];
        wpt_proof_node node = {.prices = prices,
                               .antenna_prices = antennas ? antenna_prices : NULL};
        if (at->rectifier == WPT_LEAF) {
            const double *row = wpt_tree_prices(tree, index);
            spread(tree, row, 1, net.rectifiers, prices);
            for (size_t m = 0; m < antennas; m++)
                antenna_prices[m] = fmax(row[tree->rectifiers + m * net.groups / antennas], 0);
        } else {
            node =
                (wpt_proof_node){.receiver = tree->original[at->rectifier], .cut_mw = at->cut_mw};
        }
        if (!visit(&node, context))
            return WPT_INTERRUPTED;
        index = at->next;
    } while (index > 0);
    return WPT_OK;
}
