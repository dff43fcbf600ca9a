#include "solvers/bounds/branching.h"

#include "solvers/bounds/narrowing.h"
#include "solvers/core/hermitian.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A cut falls on the envelope's chord under the relaxation's solution: this share of the chord
 * below the solution, toward where f is convex, and at least that share from either end. */
static const double CUT_SHIFT = 0.25, CUT_MARGIN = 0.3;

/* A half's prices are trusted to within twice its parent's excess, and this. */
static const double LEAST_DOUBT = 0.01;

enum { MAX_ITERATIONS = 30 };

/* The rectifier whose term of the bound is furthest above its value at the relaxation's solution.
 */
static size_t choose_rectifier(const wpt_search *search, const wpt_box *box)
{
    const wpt_harvester *f = search->instance.harvester;
    const double *price = wpt_tree_prices(&search->tree, box->leaf);
    double most_mw = -INFINITY;
    size_t chosen = 0;
    for (size_t k = 0; k < search->tree.rectifiers; k++) {
        const wpt_interval *interval = &box->intervals[k];
        const wpt_operating_point top =
            wpt_harvester_peak(f, wpt_level_slope(search, k, price), interval->low, interval->high);
        const double excess_mw =
            wpt_loss_mw(search, k, price, top, wpt_harvester_point(f, box->rf_mw[k]));
        if (excess_mw > most_mw) {
            most_mw = excess_mw;
            chosen = k;
        }
    }
    return chosen;
}

static double choose_cut_mw(const wpt_search *search, const wpt_box *box, size_t k)
{
    wpt_operating_point at[WPT_SAMPLES];
    wpt_trace_envelope(search->instance.harvester, box->intervals[k],
                       wpt_level_slope(search, k, wpt_tree_prices(&search->tree, box->leaf)), at);
    size_t j = 1;
    while (at[j].rf_mw < box->intervals[k].high.rf_mw &&
           at[j].rf_mw <= fmax(box->rf_mw[k], at[0].rf_mw))
        j++;
    const double from_mw = at[j - 1].rf_mw, width_mw = at[j].rf_mw - from_mw;
    const double share = (box->rf_mw[k] - from_mw) / width_mw - CUT_SHIFT;
    return from_mw + width_mw * fmin(fmax(share, CUT_MARGIN), 1 - CUT_MARGIN);
}

/* Gives a box its lane's solution, and notes that if it is the best so far. */
static void read_solution(wpt_search *search, size_t lane, wpt_box *box)
{
    const wpt_instance *instance = &search->instance;
    const size_t K = instance->net.rectifiers, D = instance->net.dimension;
    double value_mw = 0;
    for (size_t k = 0; k < K; k++) {
        box->rf_mw[k] = search->relaxation.share[lane * K + k] * instance->reach_mw[k];
        value_mw += search->tree.weight[k] * wpt_served_mw(instance, k, box->rf_mw[k]);
    }
    const wpt_complex *S = search->relaxation.covariance + lane * D * D;
    const double worth_mw = value_mw / wpt_slot_cost(instance, search->dual, wpt_trace(D, S));
    if (worth_mw > search->best_mw) {
        search->best_mw = worth_mw;
        memcpy(search->best, S, D * D * sizeof *S);
    }
}

static bool close_if_enough(wpt_search *search, wpt_box *box)
{
    if (box->bound_mw > search->enough_mw)
        return false;
    search->closed_mw = fmax(search->closed_mw, box->bound_mw);
    free(box);
    return true;
}

/* Takes the box, unless memory runs out. It keeps its parent's prices if those are better. */
static bool settle(wpt_search *search, size_t lane, wpt_box *box)
{
    const double *proposed = wpt_proposed_prices(search, lane);
    const double parent_mw = box->bound_mw;
    box->bound_mw = wpt_search_bound_mw(search, box, proposed);
    box->stalled = !(box->bound_mw < parent_mw);
    if (box->stalled)
        box->bound_mw = wpt_search_bound_mw(search, box, wpt_tree_prices(&search->tree, box->leaf));
    else if (!wpt_tree_set_prices(&search->tree, box->leaf, proposed))
        return false;
    if (close_if_enough(search, box))
        return true;
    read_solution(search, lane, box);
    return wpt_heap_push(&search->open, box);
}

static wpt_status relax_boxes(wpt_search *search, size_t count, wpt_box *const *boxes)
{
    static const double COLD[WPT_MAX_RECEIVERS + WPT_MAX_ANTENNAS];
    const double *start[WPT_BOXES];
    for (size_t i = 0; i < count; i++) {
        const wpt_box *box = boxes[i];
        const double *price = wpt_tree_prices(&search->tree, box->leaf);
        const double excess = (box->bound_mw - search->enough_mw) / search->unit_mw;
        start[i] = box->stalled ? COLD : price;
        search->relaxation.doubt[i] = box->stalled ? 1 : fmin(2 * excess + LEAST_DOUBT, 1);
        for (size_t k = 0; k < search->tree.rectifiers; k++)
            wpt_search_sample(search, i, k, box->intervals[k], price);
    }
    search->relaxation.iterations = MAX_ITERATIONS;
    search->boxes += count;
    return count ? wpt_search_relax(search, count, start) : WPT_OK;
}

/* Takes the boxes, even after a failure. */
static wpt_status bound_boxes(wpt_search *search, size_t count, wpt_box **boxes, wpt_status status)
{
    if (status == WPT_OK)
        status = relax_boxes(search, count, boxes);
    for (size_t i = 0; i < count; i++) {
        if (status == WPT_OK && !settle(search, i, boxes[i]))
            status = WPT_NO_MEMORY;
        if (status != WPT_OK)
            free(boxes[i]);
    }
    if (status == WPT_OK)
        search->tree.bound_mw = fmax(search->closed_mw, wpt_heap_bound_mw(&search->open));
    return status;
}

wpt_status wpt_branching_start(wpt_search *search)
{
    wpt_box *whole = wpt_heap_pop(&search->open);
    return bound_boxes(search, 1, &whole, WPT_OK);
}

/* The box becomes the half below the cut. Returns the half above, or NULL if memory ran out. */
static wpt_box *halve(wpt_search *search, wpt_box *box)
{
    const size_t k = choose_rectifier(search, box);
    const wpt_operating_point cut =
        wpt_harvester_point(search->instance.harvester, choose_cut_mw(search, box, k));
    if (!wpt_tree_cut(&search->tree, box->leaf, k, cut.rf_mw, &box->leaf))
        return NULL;
    wpt_box *above = wpt_box_create(search->tree.rectifiers, box);
    if (above) {
        above->leaf++;
        above->intervals[k].low = box->intervals[k].high = cut;
    }
    return above;
}

wpt_status wpt_branching_step(wpt_search *search)
{
    wpt_box *halves[WPT_BOXES];
    size_t count = 0;
    wpt_status status = WPT_OK;
    while (status == WPT_OK && count + 1 < WPT_BOXES && search->open.count > 0) {
        wpt_box *box = wpt_heap_pop(&search->open);
        status = wpt_narrow(search, box);
        if (close_if_enough(search, box))
            continue;
        halves[count++] = box;
        wpt_box *above = status == WPT_OK ? halve(search, box) : NULL;
        if (above)
            halves[count++] = above;
        else
            status = WPT_NO_MEMORY;
    }
    return bound_boxes(search, count, halves, status);
}
