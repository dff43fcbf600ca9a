/* LANES slots of the step (P5.3), as the structured method sees them.
 *
 * Each row x of a slot has two bounds, with slacks s and multipliers m, and the slot's dual is
 * y = m_upper - m_lower - w lambda. Linearizing s m = mu gives dy = e - w dlambda + dx / d, where
 * 1 / d is the sum of m / s. With the cone's dx = A(T) - P dy and G = (P + diag(d))^-1,
 *
 *     dy = G (A(T) + d (e - w dlambda)),     dx = dx_0 + (d - d G d) w dlambda.
 *
 * So the slots meet only through dlambda, in one system of order K. */
#ifndef WPT_SLOTS_H
#define WPT_SLOTS_H

#include "solvers/backends/step.h"
#include "solvers/vector/cone.h"

typedef struct {
    vec slack, multiplier, change; /* s, m and dm */
    vec inverse;                   /* 1 / s */
    vec aim;                       /* dm if the slack stayed */
} slot_bound;

typedef struct {
    vec weight;
    slot_bound lower, upper;
} slot_row;

typedef struct {
    const cone_shape *shape;
    const cone *pair;
    slot_row *rows;       /* [K + limits] */
    vec *x, *dx, *d, *dy; /* [shape->rows] */
} slot_group;

/* Sets a strictly feasible primal point, from the slots `first` and up. Lanes past the last slot
 * get one that has no weight. Then the same for the dual, with products s m near mu. */
void slots_start_primal(const slot_group *group, const wpt_step *step, size_t first);
void slots_start_dual(const slot_group *group, const double *lambda, double mu);

/* Factors, aims at mu = 0, and adds w (d - d G d) w to a triangle. Needs work[rows + 1][rows]. */
void slots_linearize(const slot_group *group, vec *work, vec *coupling);

/* Aims at mu with Mehrotra's correction. */
void slots_correct(const slot_group *group, double mu);

/* Adds w dx_0 to sum[K]. */
void slots_respond(const slot_group *group, vec *sum);

/* Completes the direction, adds w dx to sum[K], and shortens the steps to respect the bounds. */
void slots_direct(const slot_group *group, const vec *dlambda, vec *sum, step_lengths *limit);

/* The sum of all complementary products after such steps. */
double slots_gap(const slot_group *group, step_lengths step);
void slots_advance(const slot_group *group, step_lengths step);

#endif
