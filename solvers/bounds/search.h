/* The state of a branch and bound on max_S sum_k weight_k f(q_k) / need_k, and its way to bound
 * boxes: a relaxation proposes prices, and the bound is computed from them, whatever they are. */
#ifndef WPT_SEARCH_STATE_H
#define WPT_SEARCH_STATE_H

#include "solvers/backends/vector.h"
#include "solvers/bounds/heap.h"

typedef struct {
    wpt_instance instance; /* only the receivers that have weight */
    wpt_tree tree;         /* its bound is proven: the boxes, open and closed, cover everything */
    wpt_heap open;
    double enough_mw; /* a box whose bound is no higher is closed */
    double closed_mw; /* the highest bound of a closed box */
    uint64_t boxes;

    /* The best covariance met in any box. */
    double best_mw;
    wpt_complex *best;

    wpt_scratch *work;
    wpt_relaxation relaxation;
    wpt_sample *samples;       /* [WPT_BOXES + 1][K][WPT_SAMPLES]: the relaxation's, and a spare */
    wpt_operating_point *peak; /* [K] where each term of the last bound is largest */
    wpt_complex *matrices;     /* [2][D][D] */
    double *urge;              /* [K][2] for narrowing each end of each interval */
} wpt_search;

/* Weights that add less than negligible_mw are dropped, and the others scaled to sum to 1. Takes
 * its arrays from `work`, and leaves the whole space open. Free it after a failure too. */
wpt_status wpt_search_init(wpt_search *search, const wpt_instance *instance, const double *weight,
                           double negligible_mw, double enough_mw, wpt_scratch *work);
void wpt_search_free(wpt_search *search);

static inline size_t wpt_price_count(const wpt_search *search)
{
    return search->tree.receivers + search->tree.limits;
}

static inline wpt_sample *wpt_samples_of(const wpt_search *search, size_t lane, size_t receiver)
{
    return search->samples + (lane * search->tree.receivers + receiver) * WPT_SAMPLES;
}

/* The slope of f at which a receiver's term of the bound is level. */
double wpt_level_slope(const wpt_search *search, size_t receiver, const double *price);

/* How much lower that term is at one point than at another. */
double wpt_loss_mw(const wpt_search *search, size_t receiver, const double *price,
                   wpt_operating_point from, wpt_operating_point to);

/* Gives a lane of the relaxation a receiver's interval, whose price will be about this. */
void wpt_search_sample(wpt_search *search, size_t lane, size_t receiver, wpt_interval interval,
                       const double *price);

/* Solves the first `count` lanes, each from its start[] of prices. */
wpt_status wpt_search_relax(wpt_search *search, size_t count, const double *const *start);

static inline const double *wpt_proposed_prices(const wpt_search *search, size_t lane)
{
    return search->relaxation.price + lane * wpt_price_count(search);
}

/* Proven. Sets search->peak. */
double wpt_search_bound_mw(wpt_search *search, const wpt_box *box, const double *price);

#endif
