/* Eliminates a slot's cone through the D^2 entries of S. S and Z change roles in the direction of
 * cone.h, which becomes dZ = T - sym(Z dS S^-1). Equating that with A*(dy) gives
 *
 *     H dS = T - A*(e - w dlambda),     H = sym(Z . S^-1) + A* diag(1 / d) A,     C = A H^-1 A*. */
#include "solvers/vector/matrix.h"
#include "solvers/vector/slots.h"
#include "solvers/vector/triangle.h"

/* Im(a conj(b)) */
KERNEL vec cross(cvec a, cvec b)
{
    return a.im * b.re - a.re * b.im;
}

/* Sets H to the map from dS to sym(Z dS V), both flattened, and pads it with the identity. */
static void set_curvature(size_t D, size_t order, const cvec *Z, const cvec *V, vec *H)
{
    for (size_t a = 0; a < order; a++)
        for (size_t b = a < D * D ? a + 1 : 0; b < a / 4 * 4 + 4; b++)
            H[triangle_at(a, b)] = splat(a == b);
    for (size_t i = 0, a = 0; i < D; i++)
        for (size_t j = 0; j < D; j++, a++)
            for (size_t k = 0; k <= i; k++)
                for (size_t l = 0; l < (k < i ? D : j + 1); l++) {
                    const size_t ik = i * D + k, il = i * D + l, jk = j * D + k, jl = j * D + l;
                    H[triangle_at(a, k * D + l)] =
                        (real_dot(1, Z + jl, V + ik) + real_dot(1, Z + ik, V + jl) +
                         cross(Z[il], V[jk]) - cross(Z[jk], V[il])) /
                        2;
                }
}

/* H += A* diag(1 / d) A */
static void add_bounds(const slot_group *group, vec *H)
{
    const cone_shape *shape = group->shape;
    const size_t K = shape->receivers, D = shape->dimension, order = shape->order;
    for (size_t k = 0; k < K; k++) {
        const vec scale = 1 / root(group->d[k]);
        const double *row = shape->map.entries + panel_at(order, k, 0);
        for (size_t i = 0; i < order; i += 4) {
            UNROLLED
            for (size_t r = 0; r < 4; r++)
                group->work[i * K + 4 * k + r] = scale * row[4 * (i + r)];
        }
    }
    triangle_add_square(order, K, group->work, H);
    for (size_t i = 0; i < D; i++) {
        const size_t row = cone_limit_row(shape, i);
        const vec stiffness = 1 / group->d[row];
        for (size_t j = 0; j <= i; j++)
            if (cone_limit_row(shape, j) == row)
                H[triangle_at(i * D + i, j * D + j)] += stiffness;
    }
}

static void linearize(const slot_group *group, vec *coupling)
{
    const cone_shape *shape = group->shape;
    const cone *pair = group->pair;
    const size_t D = shape->dimension, order = shape->order, R = shape->map.rows;
    matrix_invert(D, pair->S, shape->square, pair->inverse);
    set_curvature(D, order, pair->Z, pair->inverse, pair->factor);
    add_bounds(group, pair->factor);
    triangle_factor(order, pair->factor);

    for (size_t k = 0; k < R; k += 4)
        for (size_t i = k * order; i < (k + 4) * order; i += 4) {
            UNROLLED
            for (size_t r = 0; r < 4; r++)
                group->work[i + r] = group->w[k + r] * shape->map.entries[i + r];
        }
    triangle_divide(order, pair->factor, R, group->work);
    triangle_add_square(R, order, group->work, coupling);
    for (size_t i = 0; i < D * D; i++)
        pair->target[i] = scaled(splat(-1), pair->Z[i]);
}

static void correct(const slot_group *group, vec mu)
{
    const size_t D = group->shape->dimension;
    cone mirror = *group->pair;
    mirror.dS = group->pair->dZ;
    matrix_multiply(D, D, mirror.inverse, group->pair->dS, mirror.ratio);
    cone_correct(group->shape, &mirror, mu);
}

/* Sets dx, and leaves the flattened dS in shape->flat, for the part `known` of dy. */
static void solve(const slot_group *group, const vec *known)
{
    const cone_shape *shape = group->shape;
    const cvec *T = group->pair->target;
    cone_combine_flat(shape, known, shape->flat);
    for (size_t i = 0; i < shape->dimension * shape->dimension; i++)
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
    map_unflatten(shape->dimension, shape->flat, group->pair->dS);
    for (size_t k = 0; k < cone_rows(shape); k++)
        group->dy[k] += group->dx[k] / group->d[k];
    cone_combine(shape, group->dy, group->pair->dZ);
}

const slot_form BY_ENTRIES = {linearize, correct, respond, direct};
