#include "solvers/bounds/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void keep_weighted(wpt_search *search, const wpt_instance *all, const double *weight,
                          double negligible_mw)
{
    wpt_instance *kept = &search->instance;
    wpt_tree *tree = &search->tree;
    const size_t D = all->net.dimension;
    double total = 0;
    for (size_t k = 0; k < all->net.receivers; k++) {
        if (!(weight[k] * all->peak_mw[k] > negligible_mw))
            continue;
        const size_t i = kept->net.receivers++;
        memcpy(kept->net.directions + i * D, all->net.directions + k * D, D * sizeof(wpt_complex));
        kept->reach_mw[i] = all->reach_mw[k];
        kept->need[i] = all->need[k];
        tree->original[i] = k;
        total += tree->weight[i] = weight[k];
    }
    for (size_t i = 0; i < kept->net.receivers; i++)
        tree->weight[i] /= total;
    tree->receivers = kept->net.rectifiers = kept->net.receivers;
}

static wpt_status open_whole_space(wpt_search *search, const wpt_instance *all)
{
    wpt_box *box = wpt_box_create(search->tree.receivers, NULL);
    if (!box || !wpt_tree_plant(&search->tree) || !wpt_heap_push(&search->open, box)) {
        free(box);
        return WPT_NO_MEMORY;
    }
    box->bound_mw = INFINITY;
    for (size_t k = 0; k < search->tree.receivers; k++)
        box->intervals[k] = wpt_full_interval(all, search->tree.original[k]);
    return WPT_OK;
}

wpt_status wpt_search_init(wpt_search *search, const wpt_instance *instance, const double *weight,
                           double negligible_mw, double enough_mw, wpt_scratch *work)
{
    const size_t K = instance->net.receivers, D = instance->net.dimension, L = instance->net.groups;
    *search =
        (wpt_search){.instance = {.net = {.terms = 1, .dimension = D, .blocks = 1, .groups = L},
                                  .harvester = instance->harvester},
                     .tree = {.bound_mw = INFINITY, .limits = L},
                     .enough_mw = enough_mw,
                     .work = work};
    search->instance.net.directions = WPT_TAKE(work, K * D, wpt_complex);
    search->instance.reach_mw = WPT_TAKE(work, K, double);
    search->instance.need = WPT_TAKE(work, K, double);
    search->best = WPT_TAKE(work, D * D, wpt_complex);
    search->samples = WPT_TAKE(work, (WPT_BOXES + 1) * K * WPT_SAMPLES, wpt_sample);
    search->peak = WPT_TAKE(work, K, wpt_operating_point);
    search->matrices = WPT_TAKE(work, 2 * D * D, wpt_complex);
    search->urge = WPT_TAKE(work, 2 * K, double);
    search->relaxation =
        (wpt_relaxation){.instance = &search->instance, .samples = search->samples};
    search->relaxation.price = WPT_TAKE(work, WPT_BOXES * (K + L), double);
    search->relaxation.share = WPT_TAKE(work, WPT_BOXES * K, double);
    search->relaxation.covariance = WPT_TAKE(work, WPT_BOXES * D * D, wpt_complex);
    if (work->failed)
        return WPT_NO_MEMORY;
    keep_weighted(search, instance, weight, negligible_mw);
    return search->tree.receivers > 0 ? open_whole_space(search, instance) : WPT_FAILED;
}

void wpt_search_free(wpt_search *search)
{
    wpt_tree_free(&search->tree);
    wpt_heap_free(&search->open);
}

static double worth_of(const wpt_search *search, size_t k)
{
    return search->tree.weight[k] / search->instance.need[k];
}

double wpt_level_slope(const wpt_search *search, size_t receiver, const double *price)
{
    return price[receiver] / search->instance.reach_mw[receiver] / worth_of(search, receiver);
}

double wpt_loss_mw(const wpt_search *search, size_t receiver, const double *price,
                   wpt_operating_point from, wpt_operating_point to)
{
    return worth_of(search, receiver) * (from.dc_mw - to.dc_mw) -
           price[receiver] / search->instance.reach_mw[receiver] * (from.rf_mw - to.rf_mw);
}

/* The relaxation's unit of value is enough_mw. */
void wpt_search_sample(wpt_search *search, size_t lane, size_t receiver, wpt_interval interval,
                       const double *price)
{
    wpt_operating_point at[WPT_SAMPLES];
    wpt_trace_envelope(search->instance.harvester, interval,
                       wpt_level_slope(search, receiver, price), at);
    const double per_mw = 1 / search->instance.reach_mw[receiver];
    const double worth = worth_of(search, receiver) / search->enough_mw;
    wpt_sample *samples = wpt_samples_of(search, lane, receiver);
    for (size_t j = 0; j < WPT_SAMPLES; j++)
        samples[j] = (wpt_sample){per_mw * at[j].rf_mw, worth * at[j].dc_mw};
}

wpt_status wpt_search_relax(wpt_search *search, size_t count, const double *const *start)
{
    const size_t R = wpt_price_count(search), samples = search->tree.receivers * WPT_SAMPLES;
    wpt_relaxation *task = &search->relaxation;
    for (size_t lane = 0; lane < WPT_BOXES; lane++) {
        const size_t model = lane < count ? lane : 0;
        for (size_t k = 0; k < R; k++)
            task->price[lane * R + k] = start[model][k] / search->enough_mw;
        task->doubt[lane] = task->doubt[model];
        if (lane >= count)
            memcpy(search->samples + lane * samples, search->samples, samples * sizeof(wpt_sample));
    }
    const wpt_status status = wpt_vector()->relax(task, search->work);
    for (size_t i = 0; i < count * R; i++)
        task->price[i] *= search->enough_mw;
    return status;
}

double wpt_search_bound_mw(wpt_search *search, const wpt_box *box, const double *price)
{
    const double revenue = wpt_confirmed_revenue(&search->instance, price, search->matrices);
    return wpt_box_bound_mw(&search->instance, search->tree.weight, price, revenue, box->intervals,
                            search->peak);
}
