/* Eliminates a slot's cone through its rows. With the cone's dx = A(T) - P dy, d = 1 / stiffness
 * and G = (P + diag(d))^-1,
 *
 *     dy = G (A(T) + d (e - w dlambda)),     C = d - d G d. */
#include "solvers/vector/slots.h"
#include "solvers/vector/triangle.h"

/* The share of d that rounding can take from d - d G d. Adding it keeps the difference positive. */
static const double CANCELLATION = 1e-14;

/* This and the next leave A(T) in dy. */
static void linearize(const slot_batch *batch, vec *coupling)
{
    const size_t R = batch->shape->rows;
    vec *scale = batch->work + R * R;
    for (size_t k = 0; k < R; k++) {
        batch->d[k] = k < cone_rows(batch->shape) ? 1 / batch->stiffness[k] : splat(0);
        scale[k] = batch->w[k] * batch->d[k];
        coupling[triangle_at(k, k)] += (1 + CANCELLATION) * batch->w[k] * scale[k];
        batch->dy[k] = -batch->x[k];
    }
    cone_linearize(batch->shape, batch->pair, batch->d);
    triangle_subtract_inverse(R, batch->pair->factor, scale, batch->work, coupling);
}

static void correct(const slot_batch *batch, vec mu)
{
    cone_correct(batch->shape, batch->pair, mu);
    cone_measure(batch->shape, batch->pair->target, batch->dy);
}

/* Leaves A(T) + d e in dy. */
static void respond(const slot_batch *batch)
{
    for (size_t k = 0; k < cone_rows(batch->shape); k++)
        batch->dx[k] = batch->dy[k] += batch->d[k] * batch->e[k];
    triangle_solve(batch->shape->rows, batch->pair->factor, batch->dx);
    for (size_t k = 0; k < cone_rows(batch->shape); k++)
        batch->dx[k] = batch->d[k] * (batch->dx[k] - batch->e[k]);
}

static void direct(const slot_batch *batch, const vec *dlambda)
{
    for (size_t k = 0; k < cone_rows(batch->shape); k++)
        batch->dy[k] -= batch->d[k] * batch->w[k] * dlambda[k];
    triangle_solve(batch->shape->rows, batch->pair->factor, batch->dy);
    cone_direct(batch->shape, batch->pair, batch->dy);
    cone_measure(batch->shape, batch->pair->dS, batch->dx);
}

const slot_form BY_ROWS = {linearize, correct, respond, direct};
