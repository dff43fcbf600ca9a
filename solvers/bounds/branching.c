#include "solvers/bounds/branching.h"

#include "solvers/core/hermitian.h"

#include <math.h>
#include <string.h>

/* A cut stays this share of its interval away from the ends. */
static const double CUT_MARGIN = 0.3;

/* Points of f that trace its concave envelope: each new one is the furthest above a chord. */
static void sample_envelope(const wpt_branching *search, size_t k, wpt_interval interval,
                            wpt_sample *samples)
{
    wpt_operating_point at[WPT_SAMPLES] = {[0] = interval.low, [WPT_SAMPLES - 1] = interval.high};
    for (size_t half = WPT_SAMPLES / 2; half > 0; half /= 2)
        for (size_t j = half; j < WPT_SAMPLES; j += 2 * half) {
            const wpt_operating_point low = at[j - half], high = at[j + half];
            at[j] = wpt_harvester_peak(search->instance.harvester, wpt_chord_slope(low, high), low,
                                       high);
        }
    for (size_t j = 0; j < WPT_SAMPLES; j++)
        samples[j] = (wpt_sample){at[j].rf_mw / search->instance.reach_mw[k],
                                  search->weight[k] / search->instance.need[k] * at[j].dc_mw /
                                      search->enough_mw};
}

/* Cuts where the bound's term is furthest above its value at the relaxation's solution S, and
 * notes S if it is the best so far. */
static void choose_cut(wpt_branching *search, const wpt_interval *intervals, const double *price,
                       wpt_complex *S, wpt_box *box)
{
    const wpt_instance *instance = &search->instance;
    const size_t D = instance->dimension;
    double value_mw = 0, widest_mw = -INFINITY, cut_mw = 0;
    wpt_set_trace(D, S, 1);
    for (size_t k = 0; k < instance->receivers; k++) {
        const double share = wpt_quadratic_form(D, S, instance->directions + k * D);
        const wpt_operating_point at =
            wpt_harvester_point(instance->harvester, share * instance->reach_mw[k]);
        const double per_mw = price[k] / instance->reach_mw[k],
                     weight = search->weight[k] / instance->need[k];
        const wpt_operating_point low = intervals[k].low, high = intervals[k].high;
        const wpt_operating_point top =
            wpt_harvester_peak(instance->harvester, per_mw / weight, low, high);
        const double excess_mw = weight * (top.dc_mw - at.dc_mw) - per_mw * (top.rf_mw - at.rf_mw);
        value_mw += weight * at.dc_mw;
        if (k == 0 || excess_mw > widest_mw) {
            const double margin_mw = CUT_MARGIN * (high.rf_mw - low.rf_mw);
            widest_mw = excess_mw;
            box->receiver = k;
            cut_mw = fmin(fmax(at.rf_mw, low.rf_mw + margin_mw), high.rf_mw - margin_mw);
        }
    }
    box->cut = wpt_harvester_point(instance->harvester, cut_mw);
    if (value_mw > search->best_mw) {
        search->best_mw = value_mw;
        memcpy(search->best, S, D * D * sizeof *S);
    }
}

/* The relaxation only proposes prices. The bound is computed from them, whatever they are. */
static wpt_status settle(wpt_branching *search, size_t index, wpt_box box)
{
    const size_t K = search->instance.receivers, D = search->instance.dimension;
    const wpt_interval *intervals = search->intervals + index * K;
    double *price = search->relaxation.price + index * K, bound_mw = INFINITY;
    for (size_t k = 0; k < K; k++)
        price[k] *= search->enough_mw;
    if (wpt_box_bound(&search->instance, search->weight, price, NULL, intervals, search->work,
                      &bound_mw) == WPT_OK)
        box.bound_mw = fmin(box.bound_mw, bound_mw);
    if (box.bound_mw <= search->enough_mw) {
        search->closed_mw = fmax(search->closed_mw, box.bound_mw);
        return WPT_OK;
    }
    choose_cut(search, intervals, price, search->relaxation.covariance + index * D * D, &box);
    return wpt_tree_push(&search->tree, box) ? WPT_OK : WPT_NO_MEMORY;
}

static wpt_status bound_boxes(wpt_branching *search, size_t count, const wpt_box *boxes)
{
    const size_t K = search->instance.receivers;
    for (size_t i = 0; i < WPT_BOXES; i++) {
        wpt_interval *intervals = search->intervals + i * K;
        wpt_tree_intervals(&search->tree, &search->instance, &boxes[i % count], intervals);
        for (size_t k = 0; k < K; k++)
            sample_envelope(search, k, intervals[k], search->samples + (i * K + k) * WPT_SAMPLES);
    }
    wpt_status status = wpt_vector()->relax(&search->relaxation, search->work);
    for (size_t i = 0; status == WPT_OK && i < count; i++)
        status = settle(search, i, boxes[i]);
    return status;
}

static void keep_weighted(wpt_branching *search, const wpt_instance *all, const double *weight,
                          double negligible_mw)
{
    wpt_instance *kept = &search->instance;
    const size_t D = all->dimension;
    double total = 0;
    for (size_t k = 0; k < all->receivers; k++) {
        if (!(weight[k] * all->peak_mw[k] > negligible_mw))
            continue;
        const size_t i = kept->receivers++;
        memcpy(kept->directions + i * D, all->directions + k * D, D * sizeof(wpt_complex));
        kept->reach_mw[i] = all->reach_mw[k];
        kept->top_mw[i] = all->reach_mw[k];
        kept->need[i] = all->need[k];
        total += search->weight[i] = weight[k];
    }
    for (size_t i = 0; i < kept->receivers; i++)
        search->weight[i] /= total;
}

wpt_status wpt_branching_start(wpt_branching *search, const wpt_instance *instance,
                               const double *weight, double negligible_mw, double enough_mw,
                               wpt_scratch *work)
{
    const size_t K = instance->receivers, D = instance->dimension;
    *search = (wpt_branching){.instance = {.dimension = D, .harvester = instance->harvester},
                              .enough_mw = enough_mw,
                              .work = work};
    search->instance.directions = WPT_TAKE(work, K * D, wpt_complex);
    search->instance.reach_mw = WPT_TAKE(work, K, double);
    search->instance.top_mw = WPT_TAKE(work, K, double);
    search->instance.need = WPT_TAKE(work, K, double);
    search->weight = WPT_TAKE(work, K, double);
    search->best = WPT_TAKE(work, D * D, wpt_complex);
    search->intervals = WPT_TAKE(work, WPT_BOXES * K, wpt_interval);
    search->samples = WPT_TAKE(work, WPT_BOXES * K * WPT_SAMPLES, wpt_sample);
    search->relaxation =
        (wpt_relaxation){.instance = &search->instance, .samples = search->samples, .enough = 1};
    search->relaxation.price = WPT_TAKE(work, WPT_BOXES * K, double);
    search->relaxation.covariance = WPT_TAKE(work, WPT_BOXES * D * D, wpt_complex);
    if (work->failed)
        return WPT_NO_MEMORY;
    keep_weighted(search, instance, weight, negligible_mw);
    if (search->instance.receivers == 0)
        return WPT_FAILED;
    const wpt_box whole = {.bound_mw = INFINITY, .parent = SIZE_MAX};
    return bound_boxes(search, 1, &whole);
}

wpt_status wpt_branching_step(wpt_branching *search, uint64_t *boxes)
{
    wpt_box halves[WPT_BOXES];
    size_t count = 0;
    for (; count < WPT_BOXES && search->tree.open > 0; count += 2) {
        const double bound_mw = wpt_tree_bound_mw(&search->tree);
        const size_t parent = wpt_tree_pop(&search->tree);
        halves[count] = (wpt_box){.bound_mw = bound_mw, .parent = parent};
        halves[count + 1] = (wpt_box){.bound_mw = bound_mw, .parent = parent, .is_upper = true};
    }
    *boxes += count;
    return count ? bound_boxes(search, count, halves) : WPT_OK;
}

double wpt_branching_bound_mw(const wpt_branching *search)
{
    return fmax(search->closed_mw, wpt_tree_bound_mw(&search->tree));
}
