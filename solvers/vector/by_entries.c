/* Eliminates a slot's cone through the entries of S. S and Z change roles in the direction of
 * cone.h, which becomes dZ = T - sym(Z dS S^-1). Equating that with A*(dy) gives
 *
 *     H dS = T - A*(e - w dlambda),     H = sym(Z . S^-1) + A* diag(stiffness) A,     C = A H^-1
 * A*. */
#include "solvers/vector/slots.h"
#include "solvers/vector/triangle.h"

#include <string.h>

KERNEL void set_entry(vec *H, size_t a, size_t b, vec value)
{
    H[a > b ? triangle_at(a, b) : triangle_at(b, a)] = value / 2;
}

/* Z_a conj(V_b) + V_a conj(Z_b) */
KERNEL cvec crossed(const cvec *Z, const cvec *V, size_t a, size_t b)
{
    return add_product(add_product((cvec){{0}, {0}}, Z[a], V[b]), V[a], Z[b]);
}

/* Sets the block of H from `first` on to the map from dS to sym(Z dS V), both flattened. The
 * entries that link (i, j) and (j, i) to (k, l) and (l, k) come from the same two products. */
static void set_curvature(size_t W, size_t first, const cvec *Z, const cvec *V, vec *H)
{
    for (size_t i = 0; i < W; i++)
        for (size_t j = 0; j <= i; j++)
            for (size_t k = 0; k <= i; k++)
                for (size_t l = 0; l <= (k < i ? k : j); l++) {
                    const cvec p = crossed(Z, V, i * W + k, j * W + l);
                    const cvec q = crossed(Z, V, i * W + l, j * W + k);
                    const size_t ij = first + i * W + j, ji = first + j * W + i;
                    const size_t kl = first + k * W + l, lk = first + l * W + k;
                    set_entry(H, ij, kl, p.re + q.im);
                    set_entry(H, ij, lk, q.re + p.im);
                    set_entry(H, ji, kl, q.re - p.im);
                    set_entry(H, ji, lk, p.re - q.im);
                }
}

static void linearize(const slot_batch *batch, vec *coupling)
{
    const cone_shape *shape = batch->shape;
    const cone *pair = batch->pair;
    const size_t W = shape->width, order = shape->order;
    const double *A = batch->whole_map->entries;
    vec *H = memset(pair->factor, 0, triangle_size(order) * sizeof(vec));
    cone_invert(shape, pair->S, pair->inverse);
    for (size_t at = 0; at < shape->size; at += W * W)
        set_curvature(W, at, pair->Z + at, pair->inverse + at, H);
    for (size_t padding = shape->size; padding < order; padding++)
        H[triangle_at(padding, padding)] = splat(1);
    triangle_add_weighted_square(order, shape->rows, A, batch->stiffness, batch->work, H);
    triangle_factor(order, H);

    triangle_divide(order, H, batch->coupled, A, batch->w, batch->work);
    triangle_add_square(batch->coupled, order, batch->work, coupling);
    for (size_t i = 0; i < shape->size; i++)
        pair->target[i] = scaled(splat(-1), pair->Z[i]);
}

static void correct(const slot_batch *batch, vec mu)
{
    cone mirror = *batch->pair;
    mirror.dS = batch->pair->dZ;
    cone_multiply(batch->shape, mirror.inverse, batch->pair->dS, mirror.ratio);
    cone_correct(batch->shape, &mirror, mu);
}

/* Sets dx, and leaves the flattened dS in shape->flat, for the part `known` of dy. */
static void solve(const slot_batch *batch, const vec *known)
{
    const cone_shape *shape = batch->shape;
    const cvec *T = batch->pair->target;
    map_apply_transposed(batch->whole_map, known, shape->flat);
    for (size_t i = 0; i < shape->size; i++)
        shape->flat[i] = T[i].re + T[i].im - shape->flat[i];
    triangle_solve(shape->order, batch->pair->factor, shape->flat);
    map_apply(batch->whole_map, shape->flat, batch->dx);
}

static void respond(const slot_batch *batch)
{
    solve(batch, batch->e);
}

static void direct(const slot_batch *batch, const vec *dlambda)
{
    const cone_shape *shape = batch->shape;
    for (size_t k = 0; k < cone_rows(shape); k++)
        batch->dy[k] = batch->e[k] - batch->w[k] * dlambda[k];
    solve(batch, batch->dy);
    map_unflatten(shape->size, shape->width, shape->flat, batch->pair->dS);
    for (size_t k = 0; k < cone_rows(shape); k++)
        batch->dy[k] += batch->dx[k] * batch->stiffness[k];
    cone_combine(shape, batch->dy, batch->pair->dZ);
}

const slot_form BY_ENTRIES = {linearize, correct, respond, direct};
