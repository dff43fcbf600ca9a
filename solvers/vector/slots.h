/* A batch of LANES slots of the step (P5.3), as the structured method sees them.
 *
 * Each row x of a slot has two bounds, with slacks s and multipliers m, and the slot's dual is
 * y = m_upper - m_lower - w lambda. Linearizing s m = mu gives dy = e - w dlambda + stiffness dx,
 * where the stiffness is the sum of m / s. Eliminating the cone as well leaves
 * dx = dx_0 + C w dlambda, so the slots meet only through dlambda.
 *
 * Here w is a row's weight in the row of the block that it feeds, and lambda is the multiplier of
 * that row. A share feeds its receiver's row, and a group's power feeds the budget's. */
#ifndef WPT_SLOTS_H
#define WPT_SLOTS_H

#include "solvers/backends/step.h"
#include "solvers/vector/cone.h"

/* The path followed is S Z = CONE_WEIGHT mu I. The many bounds would otherwise press S against the
 * edge of its cone, and shorten the steps. */
enum { CONE_WEIGHT = 3 };

typedef struct {
    vec slack, multiplier, inverse; /* s, m and 1 / s */
    vec change;                     /* dm; until the direction is known, dm if the slack stayed */
} slot_bound;

typedef struct {
    slot_bound lower, upper;
} slot_row;

typedef struct slot_form slot_form;

typedef struct {
    const slot_form *form;
    const cone_shape *shape;
    const row_map *whole_map; /* of cone_whole_map, for BY_ENTRIES */
    const cone *pair;
    slot_row *rows;                           /* [R + G] */
    vec *w, *x, *dx, *stiffness, *d, *e, *dy; /* [shape->rows] */
    size_t coupled; /* a multiple of 4; the rows from here on have no weight */
    vec *work;      /* [shape->rows + 1][shape->order], shared by all batches */
} slot_batch;

/* A way to eliminate the cone. Each finds w, x, the stiffness and e set. */
struct slot_form {
    /* Factors, aims at mu = 0, and adds w C w to a triangle of order `coupled` or more. */
    void (*linearize)(const slot_batch *batch, vec *coupling);
    /* Aims at mu with Mehrotra's correction. */
    void (*correct)(const slot_batch *batch, vec mu);
    /* Sets dx to dx_0. */
    void (*respond)(const slot_batch *batch);
    /* After that, sets dS, dZ, dx and dy. */
    void (*direct)(const slot_batch *batch, const vec *dlambda);
};

/* They factor a matrix of order shape->rows, and one of order shape->map.columns. */
extern const slot_form BY_ROWS, BY_ENTRIES;

KERNEL void slots_move_row(const slot_batch *batch, size_t k, vec move)
{
    batch->x[k] += move;
    batch->rows[k].lower.slack += move;
    batch->rows[k].upper.slack -= move;
}

/* The form's first two, with the bounds' part. After the first, dx_0 is C w lambda. */
void slots_linearize(const slot_batch *batch, vec *coupling);
void slots_correct(const slot_batch *batch, double mu);

/* Adds w dx_0 to each row of sum. */
void slots_respond(const slot_batch *batch, vec *sum);

/* Completes the direction, adds w dx to each row of sum, and shortens the steps to respect the
 * bounds. */
void slots_direct(const slot_batch *batch, const vec *dlambda, vec *sum, step_lengths *limit);

/* The sum of all complementary products. */
double slots_gap(const slot_batch *batch);
void slots_advance(const slot_batch *batch, step_lengths step);

#endif
