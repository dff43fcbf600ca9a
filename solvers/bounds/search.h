/* The state of a branch and bound on the largest worth of a covariance, and its way to bound
 * boxes: a relaxation proposes prices, and the bound is computed from them, whatever they are. */
#ifndef WPT_SEARCH_STATE_H
#define WPT_SEARCH_STATE_H

#include "solvers/backends/vector.h"
#include "solvers/bounds/heap.h"

typedef struct {
    wpt_instance instance; /* the rectifiers that have weight, each as a receiver of its own */
    double *dual;          /* [K + 1] of that instance */
    wpt_tree tree;         /* its bound is proven: the boxes, open and closed, cover everything */
    wpt_heap open;
    double enough_mw; /* a box whose bound is no higher is closed */
    double unit_mw;   /* the relaxation's unit of value */
    double closed_mw; /* the highest bound of a closed box */
    uint64_t boxes;

    /* The covariance of the highest worth met in any box. */
    double best_mw;
    wpt_complex *best;

    wpt_scratch *work;
    wpt_relaxation relaxation;
    wpt_sample *samples;       /* [WPT_BOXES + 1][K][WPT_SAMPLES]: the relaxation's, and a spare */
    wpt_operating_point *peak; /* [K] where each term of the last bound is largest */
    wpt_complex *matrices;     /* [2][D][D] */
    double *priority;          /* [K][2] for narrowing each end of each interval */
} wpt_search;

/* Sets out to prove that the dual weight[K + 1] bounds the value by (1 + gap) value_mw. Weights
 * that add less than negligible_mw are dropped, and the others scaled to sum to 1. Takes its arrays
 * from `work`, and leaves the whole space open. Free it after a failure too. */
wpt_status wpt_search_init(wpt_search *search, const wpt_instance *instance, const double *weight,
                           double negligible_mw, double value_mw, double gap, wpt_scratch *work);
void wpt_search_free(wpt_search *search);

static inline size_t wpt_price_count(const wpt_search *search)
{
    return search->tree.rectifiers + search->tree.groups;
}

static inline wpt_sample *wpt_samples_of(const wpt_search *search, size_t lane, size_t rectifier)
{
    return search->samples + (lane * search->tree.rectifiers + rectifier) * WPT_SAMPLES;
}

/* The slope of f at which a rectifier's term of the bound is level. */
double wpt_level_slope(const wpt_search *search, size_t rectifier, const double *price);

/* How much lower that term is at one point than at another. */
double wpt_loss_mw(const wpt_search *search, size_t rectifier, const double *price,
                   wpt_operating_point from, wpt_operating_point to);

/* Gives a lane of the relaxation a rectifier's interval, whose price will be about this. */
void wpt_search_sample(wpt_search *search, size_t lane, size_t rectifier, wpt_interval interval,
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
