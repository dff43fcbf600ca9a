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

static void linearize(const slot_group *group, vec *coupling)
{
    const cone_shape *shape = group->shape;
    const cone *pair = group->pair;
    const size_t W = shape->width, order = shape->order;
    const double *A = group->whole_map->entries;
    vec *H = memset(pair->factor, 0, triangle_size(order) * sizeof(vec));
    cone_invert(shape, pair->S, pair->inverse);
    for (size_t at = 0; at < shape->size; at += W * W)
        set_curvature(W, at, pair->Z + at, pair->inverse + at, H);
    for (size_t padding = shape->size; padding < order; padding++)
        H[triangle_at(padding, padding)] = splat(1);
    triangle_add_weighted_square(order, shape->rows, A, group->stiffness, group->work, H);
    triangle_factor(order, H);

    triangle_divide(order, H, group->coupled, A, group->w, group->work);
    triangle_add_square(group->coupled, order, group->work, coupling);
    for (size_t i = 0; i < shape->size; i++)
        pair->target[i] = scaled(splat(-1), pair->Z[i]);
}

static void correct(const slot_group *group, vec mu)
{
    cone mirror = *group->pair;
    mirror.dS = group->pair->dZ;
    cone_multiply(group->shape, mirror.inverse, group->pair->dS, mirror.ratio);
    cone_correct(group->shape, &mirror, mu);
}

/* Sets dx, and leaves the flattened dS in shape->flat, for the part `known` of dy. */
static void solve(const slot_group *group, const vec *known)
{
    const cone_shape *shape = group->shape;
    const cvec *T = group->pair->target;
    map_apply_transposed(group->whole_map, known, shape->flat);
    for (size_t i = 0; i < shape->size; i++)
        shape->flat[i] = T[i].re + T[i].im - shape->flat[i];
    triangle_solve(shape->order, group->pair->factor, shape->flat);
    map_apply(group->whole_map, shape->flat, group->dx);
}

static void respond(const slot_group *group)
{
    solve(group, group->e);
}

static void direct(const slot_group *group, const vec *dlambda)
{
    const cone_shape *shape = group->shape;
    for (size_t k = 0; k < cone_rows(shape); k++)
        group->dy[k] = group->e[k] - group->w[k] * dlambda[k];
    solve(group, group->dy);
    map_unflatten(shape->size, shape->width, shape->flat, group->pair->dS);
    for (size_t k = 0; k < cone_rows(shape); k++)
        group->dy[k] += group->dx[k] * group->stiffness[k];
    cone_combine(shape, group->dy, group->pair->dZ);
}

const slot_form BY_ENTRIES = {linearize, correct, respond, direct};
