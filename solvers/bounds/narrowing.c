/* The q_k depend on one another, so a cut on one leaves the ends of other intervals out of reach or
 * of little value. A probe is the box with one interval reduced to such an end. A few iterations of
 * its relaxation give prices, and as much of the end as they bound low enough becomes a leaf. */
#include "solvers/bounds/narrowing.h"

#include <math.h>
#include <string.h>

enum { ROUNDS = 2, PROBE_ITERATIONS = 6, CUT_PASSES = 3 };
enum { SPARE = WPT_BOXES }; /* the lane of samples that holds the box itself */

/* A probe starts this share of the way from the relaxation's solution to the end. */
static const double PROBE_START = 0.6, PROBE_DOUBT = 0.05;

/* The least shares of an interval that are worth a probe, and a leaf. */
static const double LEAST_ROOM = 0.1, LEAST_CUT = 0.02;

typedef struct {
    size_t rectifier;
    bool is_upper;
} end;

static wpt_operating_point *point_of(wpt_interval *interval, bool is_upper)
{
    return is_upper ? &interval->high : &interval->low;
}

/* An end is urgent if f sags far below the envelope's chord, and the solution is far from it. */
static void rate_ends(wpt_search *search, const wpt_box *box, size_t k)
{
    const wpt_instance *instance = &search->instance;
    const wpt_sample *at = wpt_samples_of(search, SPARE, k);
    const bool has_tangent = at[1].share > at[0].share;
    const wpt_sample from = at[0], to = at[has_tangent ? 1 : WPT_SAMPLES - 1];
    const double middle_mw = (from.share + to.share) / 2 * instance->reach_mw[k];
    const double sag = (from.value + to.value) / 2 - search->tree.weight[k] *
                                                         wpt_served_mw(instance, k, middle_mw) /
                                                         search->unit_mw;
    const double below =
        (box->rf_mw[k] / instance->reach_mw[k] - from.share) / (to.share - from.share);
    const double above = 1 - below;
    search->priority[2 * k] = below > LEAST_ROOM ? sag * fmin(below, 1) : 0;
    search->priority[2 * k + 1] = above > LEAST_ROOM ? sag * above / (has_tangent ? 2 : 1) : 0;
}

static size_t pick_ends(wpt_search *search, end ends[WPT_BOXES])
{
    double *priority = search->priority;
    size_t count = 0;
    for (; count < WPT_BOXES; count++) {
        size_t best = 0;
        for (size_t i = 1; i < 2 * search->tree.rectifiers; i++)
            best = priority[i] > priority[best] ? i : best;
        if (!(priority[best] > 0))
            break;
        priority[best] = 0;
        ends[count] = (end){best / 2, best % 2};
    }
    return count;
}

static wpt_status probe(wpt_search *search, const wpt_box *box, size_t count, const end *ends)
{
    const double *price = wpt_tree_prices(&search->tree, box->leaf), *start[WPT_BOXES];
    for (size_t i = 0; i < count; i++) {
        const size_t k = ends[i].rectifier;
        wpt_interval part = box->intervals[k];
        const double way_mw = point_of(&part, ends[i].is_upper)->rf_mw - box->rf_mw[k];
        *point_of(&part, !ends[i].is_upper) =
            wpt_harvester_point(search->instance.harvester, box->rf_mw[k] + PROBE_START * way_mw);
        memcpy(wpt_samples_of(search, i, 0), wpt_samples_of(search, SPARE, 0),
               search->tree.rectifiers * WPT_SAMPLES * sizeof(wpt_sample));
        wpt_search_sample(search, i, k, part, price);
        search->relaxation.doubt[i] = PROBE_DOUBT;
        start[i] = price;
    }
    search->relaxation.iterations = PROBE_ITERATIONS;
    return wpt_search_relax(search, count, start);
}

/* Beyond `from`, the rectifier's term of the bound is at least loss_mw below its peak. */
typedef struct {
    wpt_operating_point from;
    double loss_mw;
} tail;

/* A long tail that loses at least the excess, by regula falsi. Empty if even the tip does not. */
static tail find_tail(const wpt_search *search, end which, wpt_operating_point tip,
                      const double *price, double excess_mw)
{
    const wpt_harvester *f = search->instance.harvester;
    const size_t k = which.rectifier;
    const wpt_operating_point peak = search->peak[k];
    const double slope = wpt_level_slope(search, k, price);
    tail good = {tip, wpt_loss_mw(search, k, price, peak, tip)}, bad = {peak, 0};
    for (int i = 0; i < CUT_PASSES && good.loss_mw > 1.05 * excess_mw; i++) {
        const double share = (1.03 * excess_mw - bad.loss_mw) / (good.loss_mw - bad.loss_mw);
        const wpt_operating_point from =
            wpt_harvester_point(f, bad.from.rf_mw + share * (good.from.rf_mw - bad.from.rf_mw));
        const wpt_operating_point top = which.is_upper ? wpt_harvester_peak(f, slope, from, tip)
                                                       : wpt_harvester_peak(f, slope, tip, from);
        const tail trial = {from, wpt_loss_mw(search, k, price, peak, top)};
        if (trial.loss_mw >= excess_mw)
            good = trial;
        else
            bad = trial;
    }
    return good;
}

/* False if memory ran out. */
static bool cut_off(wpt_search *search, wpt_box *box, end which, const double *price)
{
    const size_t k = which.rectifier;
    const double bound_mw = wpt_search_bound_mw(search, box, price);
    if (bound_mw <= search->enough_mw) {
        box->bound_mw = bound_mw;
        return wpt_tree_set_prices(&search->tree, box->leaf, price);
    }
    wpt_interval *interval = &box->intervals[k];
    wpt_operating_point *tip = point_of(interval, which.is_upper);
    const tail cut = find_tail(search, which, *tip, price, bound_mw - search->enough_mw);
    if (!(fabs(cut.from.rf_mw - tip->rf_mw) >
          LEAST_CUT * (interval->high.rf_mw - interval->low.rf_mw)))
        return true;
    size_t below = 0;
    if (!wpt_tree_cut(&search->tree, box->leaf, k, cut.from.rf_mw, &below) ||
        !wpt_tree_set_prices(&search->tree, below + which.is_upper, price))
        return false;
    search->closed_mw = fmax(search->closed_mw, bound_mw - cut.loss_mw);
    box->leaf = below + !which.is_upper;
    *tip = cut.from;
    box->rf_mw[k] = fmin(fmax(box->rf_mw[k], interval->low.rf_mw), interval->high.rf_mw);
    wpt_search_sample(search, SPARE, k, *interval, wpt_tree_prices(&search->tree, box->leaf));
    return true;
}

wpt_status wpt_narrow(wpt_search *search, wpt_box *box)
{
    for (size_t k = 0; k < search->tree.rectifiers; k++) {
        wpt_search_sample(search, SPARE, k, box->intervals[k],
                          wpt_tree_prices(&search->tree, box->leaf));
        rate_ends(search, box, k);
    }
    for (int round = 0; round < ROUNDS && box->bound_mw > search->enough_mw; round++) {
        end ends[WPT_BOXES];
        const size_t count = pick_ends(search, ends);
        if (count < (round == 0 ? 1 : WPT_BOXES / 2))
            break;
        const wpt_status status = probe(search, box, count, ends);
        if (status != WPT_OK)
            return status;
        for (size_t i = 0; i < count && box->bound_mw > search->enough_mw; i++)
            if (!cut_off(search, box, ends[i], wpt_proposed_prices(search, i)))
                return WPT_NO_MEMORY;
    }
    return WPT_OK;
}
