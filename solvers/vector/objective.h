/* The softened value of whole schedules, and its gradient.
 *
 * A slot's variables are its beams V and, for each group of antennas, a slack s that stands for
 * power that is not sent. Its duration is in proportion to t = |V|^2 + |s|^2, and each group sends
 * its part of V scaled by sqrt(limit / (|V_g|^2 + s_g^2)). So every point is a feasible schedule,
 * once the durations are divided by the larger of their sum and their energy over the mean power.
 *
 * The least of the receivers and the larger of those two are softened in the logarithm, as in the
 * exponential method of multipliers: -softness log sum_k multiplier_k exp(-log d_k / softness).
 *
 * A tile holds one slot in each lane. The lanes are either slots of one schedule, or the same slot
 * of different schedules. A number of a whole schedule is in all of its lanes. */
#ifndef WPT_OBJECTIVE_H
#define WPT_OBJECTIVE_H

#include "solvers/gradient/climb.h"
#include "solvers/vector/singles.h"

typedef struct {
    const wpt_landscape *land;
    wpt_network net;
    size_t rows; /* of the channels: R T */
    const wpt_curve *curve;
    const float *channels; /* the landscape's, or a draw of them */
    float softness;
    float
        unit_power; /* V is kept over its root, so that weak beams move as readily as the slacks */
    size_t slots, rank, tiles;
    size_t schedules; /* 1 or FLANES */
    size_t stride;    /* of a tile: beams[rank][D][2], then slacks[groups] */
    size_t size;      /* of a point: all tiles */

    fvec *log_multiplier; /* [K + 2] */
    fvec *share;          /* [K + 2] of each term in its softened extreme: the next multipliers */
    fvec log_value;       /* not softened */

    fvec *sent, *amplitude, *slope, *dc, *total, *exponent, *inverse_norm, *time, *power;
} objective;

/* The caller checks scratch->failed. */
objective objective_take(const wpt_climb *task, wpt_scratch *scratch);

/* Loading moves up to f->schedules drafts, from the first on, into a point, and counts them.
 * Storing moves them back, with their values and their next multipliers. */
size_t objective_load(objective *f, const wpt_climb *task, size_t first, fvec *point);
void objective_store(objective *f, const fvec *point, wpt_draft *drafts, size_t count);

/* Returns the softened logarithm of the value. The gradient may be NULL. */
fvec objective_evaluate(objective *f, const fvec *point, fvec *gradient);

/* Sums over the lanes of each schedule. */
KERNEL fvec over_schedule(const objective *f, fvec a)
{
    return f->schedules == 1 ? fsplat(flane_sum(a)) : a;
}

KERNEL fvec point_dot(const objective *f, const fvec *a, const fvec *b)
{
    return over_schedule(f, fdot(f->size, a, b));
}

#endif
