#include "solvers/vector/cone.h"

#include "solvers/core/hermitian.h"
#include "solvers/vector/matrix.h"
#include "solvers/vector/triangle.h"

cone_shape cone_shape_take(const wpt_network *net, wpt_scratch *scratch)
{
    const size_t K = net->rectifiers, D = net->dimension, R = triangle_order(K),
                 size = triangle_order(D * D);
    const size_t L = net->groups;
    cone_shape shape = {.receivers = K, .limits = L, .rows = triangle_order(K + L), .dimension = D};
    shape.directions = WPT_TAKE(scratch, R * D, cvec);
    shape.order = shape.rows;
    shape.map = (row_map){R, size, WPT_TAKE(scratch, R * size, double)};
    shape.left = WPT_TAKE(scratch, R * D, cvec);
    shape.right = WPT_TAKE(scratch, R * D, cvec);
    shape.square = WPT_TAKE(scratch, D * D, cvec);
    shape.flat = WPT_TAKE(scratch, size, vec);
    for (size_t i = 0; !scratch->failed && i < D; i++) {
        for (size_t k = 0; k < K; k++) {
            const wpt_complex *u = wpt_directions_of(net, k);
            shape.directions[k * D + i] = (cvec){splat(creal(u[i])), splat(-cimag(u[i]))};
            for (size_t j = 0; j < D; j++) {
                const wpt_complex entry = wpt_conj_times(u[j], u[i]);
                shape.map.entries[panel_at(size, k, i * D + j)] = creal(entry) + cimag(entry);
            }
        }
    }
    return shape;
}

void cones_take(const cone_shape *shape, size_t count, cone *cones, wpt_scratch *scratch)
{
    const size_t size = shape->dimension * shape->dimension, triangle = triangle_size(shape->order);
    cvec *M = WPT_TAKE(scratch, count * 7 * size, cvec);
    vec *factors = WPT_TAKE(scratch, count * triangle, vec);
    for (size_t i = 0; !scratch->failed && i < count; i++, M += 7 * size)
        cones[i] = (cone){M,
                          M + size,
                          M + 2 * size,
                          M + 3 * size,
                          M + 4 * size,
                          M + 5 * size,
                          M + 6 * size,
                          factors + i * triangle};
}

void cone_measure_flat(const cone_shape *shape, const vec *flat, vec *x)
{
    const size_t D = shape->dimension;
    map_apply(&shape->map, flat, x);
    for (size_t k = shape->receivers; k < shape->rows; k++)
        x[k] = splat(0);
    for (size_t i = 0; i < D; i++)
        x[cone_limit_row(shape, i)] += flat[i * D + i];
}

void cone_combine_flat(const cone_shape *shape, const vec *y, vec *flat)
{
    const size_t D = shape->dimension;
    map_apply_transposed(&shape->map, y, flat);
    for (size_t i = 0; i < D; i++)
        flat[i * D + i] += y[cone_limit_row(shape, i)];
}

void cone_measure(const cone_shape *shape, const cvec *M, vec *x)
{
    map_flatten(&shape->map, shape->dimension, M, shape->flat);
    cone_measure_flat(shape, shape->flat, x);
}

void cone_combine(const cone_shape *shape, const vec *y, cvec *M)
{
    cone_combine_flat(shape, y, shape->flat);
    map_unflatten(shape->dimension, shape->flat, M);
}

void cone_linearize(const cone_shape *shape, const cone *pair, const vec *d)
{
    const size_t K = shape->receivers, R = shape->rows, D = shape->dimension;
    const cvec *U = shape->directions, *left = shape->left, *right = shape->right;
    vec *P = pair->factor;
    matrix_invert(D, pair->Z, shape->square, pair->inverse);
    matrix_multiply(K, D, U, pair->S, shape->left);
    matrix_multiply(K, D, U, pair->inverse, shape->right);
    for (size_t i = triangle_at(K / 4 * 4, 0); i < triangle_size(R); i++)
        P[i] = splat(0);
    for (size_t k = 0; k < K; k += 2)
        for (size_t l = 0; l <= k; l += 2) {
            const cvec *u = U + l * D;
            const products a = row_products(D, left + k * D, left + k * D + D, u, u + D);
            const products b = row_products(D, right + k * D, right + k * D + D, u, u + D);
            vec *corner = P + triangle_at(k, l);
            UNROLLED
            for (size_t e = 0; e < 4; e++)
                corner[e / 2 * 4 + e % 2] = real_dot(1, &a.at[e % 2][e / 2], &b.at[e % 2][e / 2]);
        }
    for (size_t i = 0; i < D; i++) {
        const size_t row = cone_limit_row(shape, i);
        for (size_t l = 0; l < K; l++)
            P[triangle_at(row, l)] += real_dot(1, left + l * D + i, right + l * D + i);
        for (size_t j = 0; j < D && cone_limit_row(shape, j) <= row; j++)
            P[triangle_at(row, cone_limit_row(shape, j))] +=
                real_dot(1, pair->S + i * D + j, pair->inverse + i * D + j);
    }
    for (size_t k = 0; k < R; k++)
        P[triangle_at(k, k)] += k < K + shape->limits ? d[k] : splat(1);
    triangle_factor(R, P);
    for (size_t i = 0; i < D * D; i++)
        pair->target[i] = scaled(splat(-1), pair->S[i]);
}

void cone_correct(const cone_shape *shape, const cone *pair, vec mu)
{
    const size_t D = shape->dimension;
    for (size_t i = 0; i < D * D; i++)
        pair->target[i] = add_scaled(pair->target[i], mu, pair->inverse[i]);
    matrix_multiply(D, D, pair->dS, pair->ratio, shape->square);
    matrix_subtract_hermitian(D, pair->target, shape->square, pair->target);
}

void cone_direct(const cone_shape *shape, const cone *pair, const vec *dy)
{
    const size_t D = shape->dimension;
    cone_combine(shape, dy, pair->dZ);
    matrix_multiply(D, D, pair->inverse, pair->dZ, pair->ratio);
    matrix_multiply(D, D, pair->S, pair->ratio, shape->square);
    matrix_subtract_hermitian(D, pair->target, shape->square, pair->dS);
}

step_lengths cone_limit(const cone_shape *shape, const cone *pair, step_lengths limit,
                        double precision)
{
    const size_t D = shape->dimension;
    limit.primal =
        matrix_longest_step(D, pair->S, pair->dS, limit.primal, precision, shape->square);
    limit.dual = matrix_longest_step(D, pair->Z, pair->dZ, limit.dual, precision, shape->square);
    return limit;
}

vec cone_gap(const cone_shape *shape, const cone *pair, step_lengths step)
{
    vec sum = {0};
    for (size_t i = 0; i < shape->dimension * shape->dimension; i++) {
        const cvec s = add_scaled(pair->S[i], step.primal, pair->dS[i]);
        const cvec z = add_scaled(pair->Z[i], step.dual, pair->dZ[i]);
        sum += real_dot(1, &s, &z);
    }
    return sum;
}

void cone_advance(const cone_shape *shape, const cone *pair, step_lengths step)
{
    for (size_t i = 0; i < shape->dimension * shape->dimension; i++) {
        pair->S[i] = add_scaled(pair->S[i], step.primal, pair->dS[i]);
        pair->Z[i] = add_scaled(pair->Z[i], step.dual, pair->dZ[i]);
    }
}

void cone_read(const cone_shape *shape, const cone *pair, size_t lane, wpt_complex *S)
{
    for (size_t i = 0; i < shape->dimension * shape->dimension; i++)
        S[i] = CMPLX(pair->S[i].re[lane], pair->S[i].im[lane]);
}
