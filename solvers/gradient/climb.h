/* The task that the gradient method gives the vector routines. */
#ifndef WPT_CLIMB_H
#define WPT_CLIMB_H

#include "solvers/gradient/sampling.h"

/* A schedule in the making. Every slot has the same number of beams. */
typedef struct {
    size_t slots, rank;
    double *duration;   /* [slots] */
    wpt_complex *beams; /* [slots][rank][D], within the limits of a slot */
    double *multiplier; /* [K + 2]: of the receivers, the block's time and its energy */

    /* In single precision: the value, and the softened one on the curve that was last climbed.
     * After a sampled round, both are the mean of the softened values that it met. */
    double value_mw, soft_value_mw;
} wpt_draft;

/* Improves drafts of one shape, each on its own. */
typedef struct {
    const wpt_landscape *land;
    const wpt_curve *curve;
    wpt_draft *drafts;
    size_t count;
    double softness; /* the relative width over which the least of the receivers is blurred */
    uint32_t steps;
} wpt_climb;

#endif
