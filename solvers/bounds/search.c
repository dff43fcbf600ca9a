#include "solvers/bounds/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The energy price leaves this share of the gap to an idle slot, whose box could not close else. */
static const double IDLE_SHARE = 0.1;

static void keep_weighted(wpt_search *search, const wpt_instance *all, const double *weight,
                          double negligible_mw)
{
    wpt_instance *kept = &search->instance;
    wpt_tree *tree = &search->tree;
    const size_t each = wpt_rectifiers_each(&all->net), size = all->net.terms * all->net.dimension;
    double total = 0;
    for (size_t k = 0; k < all->net.receivers; k++) {
        if (!(weight[k] * all->peak_mw[k] > negligible_mw))
            continue;
        total += weight[k];
        for (size_t r = k * each; r < (k + 1) * each; r++) {
            if (all->reach_mw[r] == 0)
                continue;
            const size_t i = tree->rectifiers++;
            memcpy(wpt_directions_of(&kept->net, i), wpt_directions_of(&all->net, r),
                   size * sizeof(wpt_complex));
            kept->reach_mw[i] = all->reach_mw[r];
            kept->receiver_weight[i] = all->receiver_weight[k];
            tree->original[i] = r;
            tree->weight[i] = weight[k];
        }
    }
    kept->net.receivers = kept->net.rectifiers = tree->rectifiers;
    for (size_t i = 0; i < tree->rectifiers; i++)
        search->dual[i] = tree->weight[i] /= total;
    search->dual[tree->rectifiers] = weight[all->net.receivers];
}

static wpt_status open_whole_space(wpt_search *search, const wpt_instance *all)
{
    wpt_box *box = wpt_box_create(search->tree.rectifiers, NULL);
    if (!box || !wpt_tree_plant(&search->tree) || !wpt_heap_push(&search->open, box)) {
        free(box);
        return WPT_NO_MEMORY;
    }
    box->bound_mw = INFINITY;
    for (size_t k = 0; k < search->tree.rectifiers; k++)
        box->intervals[k] = wpt_full_interval(all, search->tree.original[k]);
    return WPT_OK;
}

wpt_status wpt_search_init(wpt_search *search, const wpt_instance *instance, const double *weight,
                           double negligible_mw, double value_mw, double gap, wpt_scratch *work)
{
    const size_t K = instance->net.rectifiers, D = instance->net.dimension,
                 L = instance->net.groups;
    const double enough_mw = (1 + gap) * value_mw, budget = instance->mean_share;
    const double energy_price =
        weight[instance->net.receivers] * (1 + (1 - IDLE_SHARE) * gap) * value_mw / budget;
    *search = (wpt_search){
        .instance = {.net = instance->net, .mean_share = budget, .harvester = instance->harvester},
        .tree = {.bound_mw = INFINITY, .energy_price = energy_price, .groups = L},
        .enough_mw = enough_mw,
        .unit_mw = enough_mw + energy_price * (1 - budget),
        .work = work};
    search->dual = WPT_TAKE(work, K + 1, double);
    search->instance.net.directions = WPT_TAKE(work, K * instance->net.terms * D, wpt_complex);
    search->instance.reach_mw = WPT_TAKE(work, K, double);
    search->instance.receiver_weight = WPT_TAKE(work, K, double);
    search->best = WPT_TAKE(work, D * D, wpt_complex);
    search->samples = WPT_TAKE(work, (WPT_BOXES + 1) * K * WPT_SAMPLES, wpt_sample);
    search->peak = WPT_TAKE(work, K, wpt_operating_point);
    search->matrices = WPT_TAKE(work, 2 * D * D, wpt_complex);
    search->priority = WPT_TAKE(work, 2 * K, double);
    search->relaxation = (wpt_relaxation){.instance = &search->instance,
                                          .samples = search->samples,
                                          .energy_price = energy_price / search->unit_mw};
    search->relaxation.price = WPT_TAKE(work, WPT_BOXES * (K + L), double);
    search->relaxation.share = WPT_TAKE(work, WPT_BOXES * K, double);
    search->relaxation.covariance = WPT_TAKE(work, WPT_BOXES * D * D, wpt_complex);
    if (work->failed)
        return WPT_NO_MEMORY;
    keep_weighted(search, instance, weight, negligible_mw);
    return search->tree.rectifiers > 0 ? open_whole_space(search, instance) : WPT_FAILED;
}

void wpt_search_free(wpt_search *search)
{
    wpt_tree_free(&search->tree);
    wpt_heap_free(&search->open);
}

static double worth_of(const wpt_search *search, size_t k)
{
    return search->tree.weight[k] / search->instance.receiver_weight[k];
}

double wpt_level_slope(const wpt_search *search, size_t rectifier, const double *price)
{
    return price[rectifier] / search->instance.reach_mw[rectifier] / worth_of(search, rectifier);
}

double wpt_loss_mw(const wpt_search *search, size_t rectifier, const double *price,
                   wpt_operating_point from, wpt_operating_point to)
{
    return worth_of(search, rectifier) * (from.dc_mw - to.dc_mw) -
           price[rectifier] / search->instance.reach_mw[rectifier] * (from.rf_mw - to.rf_mw);
}

void wpt_search_sample(wpt_search *search, size_t lane, size_t rectifier, wpt_interval interval,
                       const double *price)
{
    wpt_operating_point at[WPT_SAMPLES];
    wpt_trace_envelope(search->instance.harvester, interval,
                       wpt_level_slope(search, rectifier, price), at);
    const double per_mw = 1 / search->instance.reach_mw[rectifier];
    const double worth = worth_of(search, rectifier) / search->unit_mw;
    wpt_sample *samples = wpt_samples_of(search, lane, rectifier);
    for (size_t j = 0; j < WPT_SAMPLES; j++)
        samples[j] = (wpt_sample){per_mw * at[j].rf_mw, worth * at[j].dc_mw};
}

wpt_status wpt_search_relax(wpt_search *search, size_t count, const double *const *start)
{
    const size_t R = wpt_price_count(search), samples = search->tree.rectifiers * WPT_SAMPLES;
    wpt_relaxation *task = &search->relaxation;
    for (size_t lane = 0; lane < WPT_BOXES; lane++) {
        const size_t model = lane < count ? lane : 0;
        for (size_t k = 0; k < R; k++)
            task->price[lane * R + k] = start[model][k] / search->unit_mw;
        task->doubt[lane] = task->doubt[model];
        if (lane >= count)
            memcpy(search->samples + lane * samples, search->samples, samples * sizeof(wpt_sample));
    }
    const wpt_status status = wpt_vector()->relax(task, search->work);
    for (size_t i = 0; i < count * R; i++)
        task->price[i] *= search->unit_mw;
    return status;
}

double wpt_search_bound_mw(wpt_search *search, const wpt_box *box, const double *price)
{
    const double energy_price = search->tree.energy_price;
    const double linear_mw =
        wpt_confirmed_linear_bound(&search->instance.net, price, energy_price, search->matrices);
    return wpt_box_bound_mw(&search->instance, search->tree.weight, price, energy_price, linear_mw,
                            box->intervals, search->peak);
}
