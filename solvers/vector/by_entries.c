/* Eliminates a slot's cone through the entries of S. S and Z change roles in the direction of
 * cone.h, which becomes dZ = T - sym(Z dS S^-1). Equating that with A*(dy) gives
 *
 *     H dS = T - A*(e - w dlambda),     H = sym(Z . S^-1) + A* diag(1 / d) A,     C = A H^-1 A*. */
#include "solvers/vector/slots.h"
#include "solvers/vector/triangle.h"

#include <string.h>

/* Im(a conj(b)) */
KERNEL vec cross(cvec a, cvec b)
{
    return a.im * b.re - a.re * b.im;
}

/* Sets the block of H from `first` on to the map from dS to sym(Z dS V), both flattened. */
static void set_curvature(size_t W, size_t first, const cvec *Z, const cvec *V, vec *H)
{
    for (size_t i = 0, a = first; i < W; i++)
        for (size_t j = 0; j < W; j++, a++)
            for (size_t k = 0; k <= i; k++)
                for (size_t l = 0; l < (k < i ? W : j + 1); l++) {
                    const size_t ik = i * W + k, il = i * W + l, jk = j * W + k, jl = j * W + l;
                    H[triangle_at(a, first + k * W + l)] =
                        (real_dot(1, Z + jl, V + ik) + real_dot(1, Z + ik, V + jl) +
                         cross(Z[il], V[jk]) - cross(Z[jk], V[il])) /
                        2;
                }
}

/* H += A* diag(1 / d) A */
static void add_bounds(const slot_group *group, vec *H)
{
    const cone_shape *shape = group->shape;
    const size_t R = shape->net.rectifiers, order = shape->order;
    for (size_t k = 0; k < R; k++) {
        const vec scale = 1 / root(group->d[k]);
        const double *row = shape->map.entries + panel_at(order, k, 0);
        for (size_t i = 0; i < order; i += 4) {
            UNROLLED
            for (size_t r = 0; r < 4; r++)
                group->work[i * R + 4 * k + r] = scale * row[4 * (i + r)];
        }
    }
    triangle_add_square(order, R, group->work, H);
    for (const cone_antenna *i = shape->antennas; i < shape->antennas + shape->net.dimension; i++) {
        const vec stiffness = 1 / group->d[i->row];
        for (const cone_antenna *j = shape->antennas; j <= i; j++)
            if (j->row == i->row)
                H[triangle_at(i->entry, j->entry)] += stiffness;
    }
}

/* Sets work to the coupled rows of diag(w) A, in panels. */
static void weigh_rows(const slot_group *group)
{
    const cone_shape *shape = group->shape;
    const size_t order = shape->order;
    for (size_t k = 0; k < shape->map.rows; k += 4)
        for (size_t i = k * order; i < (k + 4) * order; i += 4) {
            UNROLLED
            for (size_t r = 0; r < 4; r++)
                group->work[i + r] = group->w[k + r] * shape->map.entries[i + r];
        }
    for (size_t i = shape->map.rows * order; i < group->coupled * order; i++)
        group->work[i] = splat(0);
    for (const cone_antenna *i = shape->antennas; i < shape->antennas + shape->net.dimension; i++)
        if (i->row < group->coupled)
            group->work[panel_at(order, i->row, i->entry)] = group->w[i->row];
}

static void linearize(const slot_group *group, vec *coupling)
{
    const cone_shape *shape = group->shape;
    const cone *pair = group->pair;
    const size_t W = shape->width, order = shape->order;
    vec *H = memset(pair->factor, 0, triangle_size(order) * sizeof(vec));
    cone_invert(shape, pair->S, pair->inverse);
    for (size_t at = 0; at < shape->size; at += W * W)
        set_curvature(W, at, pair->Z + at, pair->inverse + at, H);
    for (size_t padding = shape->size; padding < order; padding++)
        H[triangle_at(padding, padding)] = splat(1);
    add_bounds(group, H);
    triangle_factor(order, H);

    weigh_rows(group);
    triangle_divide(order, H, group->coupled, group->work);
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
    cone_combine_flat(shape, known, shape->flat);
    for (size_t i = 0; i < shape->size; i++)
        shape->flat[i] = T[i].re + T[i].im - shape->flat[i];
    triangle_solve(shape->order, group->pair->factor, shape->flat);
    cone_measure_flat(shape, shape->flat, group->dx);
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
        group->dy[k] += group->dx[k] / group->d[k];
    cone_combine(shape, group->dy, group->pair->dZ);
}

const slot_form BY_ENTRIES = {linearize, correct, respond, direct};
