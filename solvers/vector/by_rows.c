/* Eliminates a slot's cone through its rows. With the cone's dx = A(T) - P dy, d = 1 / stiffness
 * and G = (P + diag(d))^-1,
 *
 *     dy = G (A(T) + d (e - w dlambda)),     C = d - d G d. */
#include "solvers/vector/slots.h"
#include "solvers/vector/triangle.h"

/* The share of d that rounding can take from d - d G d. Adding it keeps the difference positive. */
static const double CANCELLATION = 1e-14;

/* This and the next leave A(T) in dy. */
static void linearize(const slot_group *group, vec *coupling)
{
    const size_t R = group->shape->rows;
    vec *scale = group->work + R * R;
    for (size_t k = 0; k < R; k++) {
        group->d[k] = k < cone_rows(group->shape) ? 1 / group->stiffness[k] : splat(0);
        scale[k] = group->w[k] * group->d[k];
        coupling[triangle_at(k, k)] += (1 + CANCELLATION) * group->w[k] * scale[k];
        group->dy[k] = -group->x[k];
    }
    cone_linearize(group->shape, group->pair, group->d);
    triangle_subtract_inverse(R, group->pair->factor, scale, group->work, coupling);
}

static void correct(const slot_group *group, vec mu)
{
    cone_correct(group->shape, group->pair, mu);
    cone_measure(group->shape, group->pair->target, group->dy);
}

/* Leaves A(T) + d e in dy. */
static void respond(const slot_group *group)
{
    for (size_t k = 0; k < cone_rows(group->shape); k++)
        group->dx[k] = group->dy[k] += group->d[k] * group->e[k];
    triangle_solve(group->shape->rows, group->pair->factor, group->dx);
    for (size_t k = 0; k < cone_rows(group->shape); k++)
        group->dx[k] = group->d[k] * (group->dx[k] - group->e[k]);
}

static void direct(const slot_group *group, const vec *dlambda)
{
    for (size_t k = 0; k < cone_rows(group->shape); k++)
        group->dy[k] -= group->d[k] * group->w[k] * dlambda[k];
    triangle_solve(group->shape->rows, group->pair->factor, group->dy);
    cone_direct(group->shape, group->pair, group->dy);
    cone_measure(group->shape, group->pair->dS, group->dx);
}

const slot_form BY_ROWS = {linearize, correct, respond, direct};
