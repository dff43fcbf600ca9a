/* LANES slots of the step (P5.3), as the structured method sees them.
 *
 * Each row x of a slot has two bounds, with slacks s and multipliers m, and the slot's dual is
 * y = m_upper - m_lower - w lambda. Linearizing s m = mu gives dy = e - w dlambda + dx / d, where
 * 1 / d is the sum of m / s. Eliminating the cone as well leaves dx = dx_0 + C w dlambda, so the
 * slots meet only through dlambda, in one system of order K. */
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
    slot_bound lower, upper;
} slot_row;

typedef struct slot_form slot_form;

typedef struct {
    const slot_form *form;
    const cone_shape *shape;
    const cone *pair;
    slot_row *rows;               /* [K + limits] */
    vec *w, *x, *dx, *d, *e, *dy; /* [shape->rows] */
    vec *work;                    /* [shape->rows + 1][shape->order], shared by all groups */
} slot_group;

/* A way to eliminate the cone. Each finds w, x and d set, and the last two e as well. */
struct slot_form {
    /* Factors, aims at mu = 0, and adds w C w to a triangle. */
    void (*linearize)(const slot_group *group, vec *coupling);
    /* Aims at mu with Mehrotra's correction. */
    void (*correct)(const slot_group *group, vec mu);
    /* Sets dx to dx_0. */
    void (*respond)(const slot_group *group);
    /* After that, sets dS, dZ, dx and dy. */
    void (*direct)(const slot_group *group, const vec *dlambda);
};

/* They factor a matrix of order shape->rows, and one of order shape->map.columns. */
extern const slot_form BY_ROWS, BY_ENTRIES;

/* Sets a strictly feasible primal point, from the slots `first` and up. Lanes past the last slot
 * get one that has no weight. Then the same for the dual, with products s m near mu. */
void slots_start_primal(const slot_group *group, const wpt_step *step, size_t first);
void slots_start_dual(const slot_group *group, const double *lambda, double mu);

/* The form's first two, with the bounds' part. */
void slots_linearize(const slot_group *group, vec *coupling);
void slots_correct(const slot_group *group, double mu);

/* Adds w dx_0 to sum[K]. */
void slots_respond(const slot_group *group, vec *sum);

/* Completes the direction, adds w dx to sum[K], and shortens the steps to respect the bounds. */
void slots_direct(const slot_group *group, const vec *dlambda, vec *sum, step_lengths *limit);

/* The sum of all complementary products after such steps. */
double slots_gap(const slot_group *group, step_lengths step);
void slots_advance(const slot_group *group, step_lengths step);

#endif
