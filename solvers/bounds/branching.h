/* Branch and bound on max_S sum_k weight_k f(q_k), over the intervals of the q_k. */
#ifndef WPT_BRANCHING_H
#define WPT_BRANCHING_H

#include "solvers/backends/vector.h"
#include "solvers/bounds/tree.h"

typedef struct {
    wpt_instance instance; /* only the receivers that have weight */
    double *weight;
    double enough_mw; /* a box whose bound is no higher is closed */
    wpt_tree tree;
    double closed_mw; /* the highest bound of a closed box */

    /* The best covariance met in any box. */
    double best_mw;
    wpt_complex *best;

    wpt_scratch *work;
    wpt_interval *intervals; /* [WPT_BOXES][K] */
    wpt_sample *samples;
    wpt_relaxation relaxation;
} wpt_branching;

/* Bounds the whole space. Weights that add less than negligible_mw are dropped, and the others
 * scaled to sum to 1. Takes its arrays from `work`; free the tree after a failure too. */
wpt_status wpt_branching_start(wpt_branching *search, const wpt_instance *instance,
                               const double *weight, double negligible_mw, double enough_mw,
                               wpt_scratch *work);

/* Halves the highest open boxes into at most WPT_BOXES, and counts those. After a failure the
 * search proves nothing. */
wpt_status wpt_branching_step(wpt_branching *search, uint64_t *boxes);

/* Proven: the boxes, open and closed, cover every covariance. */
double wpt_branching_bound_mw(const wpt_branching *search);

#endif
