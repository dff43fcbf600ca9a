#include "solvers/vector/cone.h"

#include "solvers/core/hermitian.h"
#include "solvers/vector/matrix.h"
#include "solvers/vector/triangle.h"

/* A Hermitian matrix is flattened to the real matrix Re + Im, which keeps inner products. Then A
 * is a real matrix, with rows padded to a multiple of 4. */
KERNEL size_t flat_size(size_t D)
{
    return triangle_order(D * D);
}

cone_shape cone_shape_take(size_t receivers, size_t dimension, bool per_antenna,
                           const wpt_complex *directions, wpt_scratch *scratch)
{
    const size_t K = receivers, D = dimension, R = triangle_order(K), size = flat_size(D);
    const size_t L = per_antenna ? D : 1;
    cone_shape shape = {.receivers = K, .limits = L, .rows = triangle_order(K + L), .dimension = D};
    shape.directions = WPT_TAKE(scratch, R * D, cvec);
    shape.map = WPT_TAKE(scratch, R * size, double);
    shape.left = WPT_TAKE(scratch, R * D, cvec);
    shape.right = WPT_TAKE(scratch, R * D, cvec);
    shape.square = WPT_TAKE(scratch, D * D, cvec);
    shape.flat = WPT_TAKE(scratch, size, vec);
    for (size_t i = 0; !scratch->failed && i < D; i++) {
        for (size_t k = 0; k < K; k++) {
            const wpt_complex *u = directions + k * D;
            shape.directions[k * D + i] = (cvec){splat(creal(u[i])), splat(-cimag(u[i]))};
            for (size_t j = 0; j < D; j++) {
                const wpt_complex entry = wpt_conj_times(u[j], u[i]);
                shape.map[k * size + i * D + j] = creal(entry) + cimag(entry);
            }
        }
    }
    return shape;
}

void cones_take(const cone_shape *shape, size_t count, cone *cones, wpt_scratch *scratch)
{
    const size_t size = shape->dimension * shape->dimension, triangle = triangle_size(shape->rows);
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

/* out[i] = the sum over t of map[i across + t along] in[t]; both counts are multiples of 4. */
KERNEL void apply_map(const double *map, size_t across, size_t along, size_t outputs, size_t inputs,
                      const vec *in, vec *out)
{
    for (size_t i = 0; i < outputs; i += 4) {
        vec even[4] = {{0}}, odd[4] = {{0}};
        for (size_t t = 0; t < inputs; t += 2) {
            UNROLLED
            for (size_t r = 0; r < 4; r++) {
                even[r] += map[(i + r) * across + t * along] * in[t];
                odd[r] += map[(i + r) * across + (t + 1) * along] * in[t + 1];
            }
        }
        UNROLLED
        for (size_t r = 0; r < 4; r++)
            out[i + r] = even[r] + odd[r];
    }
}

KERNEL size_t limit_row(const cone_shape *shape, size_t antenna)
{
    return shape->receivers + (shape->limits > 1 ? antenna : 0);
}

void cone_measure(const cone_shape *shape, const cvec *M, vec *x)
{
    const size_t D = shape->dimension, size = flat_size(D);
    for (size_t i = 0; i < D * D; i++)
        shape->flat[i] = M[i].re + M[i].im;
    for (size_t i = D * D; i < size; i++)
        shape->flat[i] = splat(0);
    apply_map(shape->map, size, 1, triangle_order(shape->receivers), size, shape->flat, x);
    for (size_t k = shape->receivers; k < shape->rows; k++)
        x[k] = splat(0);
    for (size_t i = 0; i < D; i++)
        x[limit_row(shape, i)] += M[i * D + i].re;
}

void cone_combine(const cone_shape *shape, const vec *y, cvec *M)
{
    const size_t D = shape->dimension, size = flat_size(D);
    const vec *flat = shape->flat;
    apply_map(shape->map, 1, size, size, triangle_order(shape->receivers), y, shape->flat);
    for (size_t i = 0; i < D; i++)
        shape->flat[i * D + i] += y[limit_row(shape, i)];
    for (size_t i = 0; i < D; i++)
        for (size_t j = 0; j < D; j++)
            M[i * D + j] = (cvec){(flat[i * D + j] + flat[j * D + i]) / 2,
                                  (flat[i * D + j] - flat[j * D + i]) / 2};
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
        const size_t row = limit_row(shape, i);
        for (size_t l = 0; l < K; l++)
            P[triangle_at(row, l)] += real_dot(1, left + l * D + i, right + l * D + i);
        for (size_t j = 0; j < D && limit_row(shape, j) <= row; j++)
            P[triangle_at(row, limit_row(shape, j))] +=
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
