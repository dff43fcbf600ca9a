#include "solvers/vector/cone.h"

#include "solvers/core/hermitian.h"
#include "solvers/vector/matrix.h"
#include "solvers/vector/triangle.h"

#include <string.h>

/* The rectifiers' directions[map.rows][width] of one term, on one block. */
KERNEL cvec *directions_of(const cone_shape *shape, size_t block, size_t term)
{
    return shape->directions + (block * shape->net.terms + term) * shape->map.rows * shape->width;
}

static void add_term(const cone_shape *shape, size_t rectifier, size_t term, size_t block)
{
    const size_t W = shape->width;
    const wpt_complex *u =
        wpt_directions_of(&shape->net, rectifier) + term * shape->net.dimension + block * W;
    cvec *direction = directions_of(shape, block, term) + rectifier * W;
    for (size_t i = 0, column = block * W * W; i < W; i++) {
        direction[i] = (cvec){splat(creal(u[i])), splat(-cimag(u[i]))};
        for (size_t j = 0; j < W; j++, column++) {
            const wpt_complex entry = wpt_conj_times(u[j], u[i]);
            shape->map.entries[panel_at(shape->map.columns, rectifier, column)] +=
                creal(entry) + cimag(entry);
        }
    }
}

cone_shape cone_shape_take(const wpt_network *net, wpt_scratch *scratch)
{
    const size_t D = net->dimension, W = D / net->blocks;
    const size_t rows = triangle_order(net->rectifiers), columns = triangle_order(D * W);
    cone_shape shape = {.net = *net, .width = W, .size = D * W};
    shape.order = shape.rows = triangle_order(cone_rows(&shape));
    shape.antennas = WPT_TAKE(scratch, D, cone_antenna);
    shape.directions = WPT_TAKE(scratch, rows * net->terms * D, cvec);
    shape.map = (row_map){rows, columns, WPT_TAKE(scratch, rows * columns, double)};
    shape.left = WPT_TAKE(scratch, rows * W, cvec);
    shape.right = WPT_TAKE(scratch, rows * W, cvec);
    shape.square = WPT_TAKE(scratch, shape.size, cvec);
    shape.flat = WPT_TAKE(scratch, columns, vec);
    if (scratch->failed)
        return shape;
    for (size_t i = 0; i < D; i++)
        shape.antennas[i] = (cone_antenna){i * W + i % W, net->rectifiers + i * net->groups / D};
    for (size_t r = 0; r < net->rectifiers; r++)
        for (size_t t = 0; t < net->terms; t++)
            for (size_t b = 0; b < net->blocks; b++)
                add_term(&shape, r, t, b);
    return shape;
}

void cones_take(const cone_shape *shape, size_t count, cone *cones, wpt_scratch *scratch)
{
    const size_t size = shape->size, triangle = triangle_size(shape->order);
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

row_map cone_whole_map(const cone_shape *shape, wpt_scratch *scratch)
{
    const size_t columns = shape->map.columns;
    const row_map map = {shape->rows, columns, WPT_TAKE(scratch, shape->rows * columns, double)};
    if (scratch->failed)
        return map;
    memcpy(map.entries, shape->map.entries, shape->map.rows * columns * sizeof(double));
    for (size_t i = 0; i < shape->net.dimension; i++)
        map.entries[panel_at(columns, shape->antennas[i].row, shape->antennas[i].entry)] = 1;
    return map;
}

void cone_write(const cone_shape *shape, const wpt_complex *full, size_t lane, cvec *M)
{
    const size_t D = shape->net.dimension, W = shape->width;
    for (size_t i = 0; i < D; i++) {
        const wpt_complex *row = full + i * D + i / W * W;
        for (size_t j = 0; j < W; j++) {
            M[i * W + j].re[lane] = creal(row[j]);
            M[i * W + j].im[lane] = cimag(row[j]);
        }
    }
}

void cone_read(const cone_shape *shape, const cvec *M, size_t lane, wpt_complex *full)
{
    const size_t D = shape->net.dimension, W = shape->width;
    memset(full, 0, D * D * sizeof *full);
    for (size_t i = 0; i < D; i++) {
        wpt_complex *row = full + i * D + i / W * W;
        for (size_t j = 0; j < W; j++)
            row[j] = CMPLX(M[i * W + j].re[lane], M[i * W + j].im[lane]);
    }
}

vec cone_trace(const cone_shape *shape, const cvec *M)
{
    vec trace = {0};
    for (size_t i = 0; i < shape->net.dimension; i++)
        trace += M[shape->antennas[i].entry].re;
    return trace;
}

void cone_scale_and_shift(const cone_shape *shape, vec factor, vec shift, cvec *M)
{
    for (size_t i = 0; i < shape->size; i++)
        M[i] = scaled(factor, M[i]);
    for (size_t i = 0; i < shape->net.dimension; i++)
        M[shape->antennas[i].entry].re += shift;
}

void cone_multiply(const cone_shape *shape, const cvec *A, const cvec *B, cvec *C)
{
    const size_t W = shape->width;
    for (size_t at = 0; at < shape->size; at += W * W)
        matrix_multiply(W, W, A + at, B + at, C + at);
}

void cone_invert(const cone_shape *shape, const cvec *A, cvec *inverse)
{
    const size_t W = shape->width;
    for (size_t at = 0; at < shape->size; at += W * W)
        matrix_invert(W, A + at, shape->square, inverse + at);
}

vec cone_longest_step(const cone_shape *shape, const cvec *A, const cvec *dA, vec limit,
                      double precision)
{
    const size_t W = shape->width;
    for (size_t at = 0; at < shape->size; at += W * W)
        limit = matrix_longest_step(W, A + at, dA + at, limit, precision, shape->square);
    return limit;
}

void cone_measure(const cone_shape *shape, const cvec *M, vec *x)
{
    map_flatten(&shape->map, shape->size, M, shape->flat);
    map_apply(&shape->map, shape->flat, x);
    for (size_t k = shape->net.rectifiers; k < shape->rows; k++)
        x[k] = splat(0);
    for (size_t i = 0; i < shape->net.dimension; i++)
        x[shape->antennas[i].row] += shape->flat[shape->antennas[i].entry];
}

void cone_combine(const cone_shape *shape, const vec *y, cvec *M)
{
    map_apply_transposed(&shape->map, y, shape->flat);
    for (size_t i = 0; i < shape->net.dimension; i++)
        shape->flat[shape->antennas[i].entry] += y[shape->antennas[i].row];
    map_unflatten(shape->size, shape->width, shape->flat, M);
}

/* Sets P_kl to Re(u_k^H S v_l v_l^H Z^-1 u_k), or adds that to it, for two terms u and v of a
 * block. The rows of shape->left and shape->right hold u^H S and u^H Z^-1. */
KERNEL void pair_terms(const cone_shape *shape, const cvec *directions, bool adds, vec *P)
{
    const size_t W = shape->width, R = shape->net.rectifiers;
    for (size_t k = 0; k < R; k += 2) {
        const cvec *left = shape->left + k * W, *right = shape->right + k * W, *v = directions;
        vec *corner = P + triangle_at(k, 0);
        for (size_t l = 0; l <= k; l += 2, v += 2 * W, corner += 8) {
            const products a = row_products(W, left, left + W, v, v + W);
            const products b = row_products(W, right, right + W, v, v + W);
            UNROLLED
            for (size_t e = 0; e < 4; e++) {
                const cvec first = a.at[e % 2][e / 2], second = b.at[e % 2][e / 2];
                const vec product = first.re * second.re + first.im * second.im;
                vec *entry = corner + e / 2 * 4 + e % 2;
                *entry = adds ? *entry + product : product;
            }
        }
    }
}

static void add_shares_with_shares(const cone_shape *shape, size_t block, size_t u_term, vec *P)
{
    for (size_t term = 0; term < shape->net.terms; term++)
        if (block + u_term + term == 0)
            pair_terms(shape, shape->directions, false, P);
        else
            pair_terms(shape, directions_of(shape, block, term), true, P);
}

static void add_groups_with_shares(const cone_shape *shape, size_t block, vec *P)
{
    const size_t W = shape->width, D = shape->net.dimension;
    const size_t run = shape->net.groups > shape->net.blocks ? D / shape->net.groups : W;
    for (size_t i = 0; i < W; i += run) {
        vec *row = P + triangle_at(shape->antennas[block * W + i].row, 0);
        for (size_t l = 0; l < shape->net.rectifiers; l++)
            row[4 * l] += real_dot(run, shape->left + l * W + i, shape->right + l * W + i);
    }
}

static void add_groups_with_groups(const cone_shape *shape, const cone *pair, size_t block, vec *P)
{
    const size_t W = shape->width;
    const cone_antenna *antennas = shape->antennas + block * W;
    for (size_t i = 0, at = block * W * W; i < W; i++, at += W)
        for (size_t j = 0; j < W && antennas[j].row <= antennas[i].row; j++)
            P[triangle_at(antennas[i].row, antennas[j].row)] +=
                real_dot(1, pair->S + at + j, pair->inverse + at + j);
}

void cone_linearize(const cone_shape *shape, const cone *pair, const vec *d)
{
    const size_t R = shape->net.rectifiers, W = shape->width;
    vec *P = pair->factor;
    for (size_t i = triangle_at(R / 4 * 4, 0); i < triangle_size(shape->rows); i++)
        P[i] = splat(0);
    cone_invert(shape, pair->Z, pair->inverse);
    for (size_t block = 0; block < shape->net.blocks; block++) {
        for (size_t term = 0; term < shape->net.terms; term++) {
            const cvec *u = directions_of(shape, block, term);
            matrix_multiply(R, W, u, pair->S + block * W * W, shape->left);
            matrix_multiply(R, W, u, pair->inverse + block * W * W, shape->right);
            add_shares_with_shares(shape, block, term, P);
            add_groups_with_shares(shape, block, P);
        }
        add_groups_with_groups(shape, pair, block, P);
    }
    for (size_t k = 0; k < shape->rows; k++)
        P[triangle_at(k, k)] += k < cone_rows(shape) ? d[k] : splat(1);
    triangle_factor(shape->rows, P);
    for (size_t i = 0; i < shape->size; i++)
        pair->target[i] = scaled(splat(-1), pair->S[i]);
}

/* out = T - sym(A ratio^H) */
static void subtract_from_target(const cone_shape *shape, const cone *pair, const cvec *A,
                                 cvec *out)
{
    const size_t W = shape->width;
    for (size_t at = 0; at < shape->size; at += W * W) {
        matrix_multiply(W, W, A + at, pair->ratio + at, shape->square);
        matrix_subtract_hermitian(W, pair->target + at, shape->square, out + at);
    }
}

void cone_correct(const cone_shape *shape, const cone *pair, vec mu)
{
    for (size_t i = 0; i < shape->size; i++)
        pair->target[i] = add_scaled(pair->target[i], mu, pair->inverse[i]);
    subtract_from_target(shape, pair, pair->dS, pair->target);
}

void cone_direct(const cone_shape *shape, const cone *pair, const vec *dy)
{
    cone_combine(shape, dy, pair->dZ);
    cone_multiply(shape, pair->inverse, pair->dZ, pair->ratio);
    subtract_from_target(shape, pair, pair->S, pair->dS);
}

step_lengths cone_limit(const cone_shape *shape, const cone *pair, step_lengths limit,
                        double precision)
{
    return (step_lengths){cone_longest_step(shape, pair->S, pair->dS, limit.primal, precision),
                          cone_longest_step(shape, pair->Z, pair->dZ, limit.dual, precision)};
}

vec cone_gap(const cone_shape *shape, const cone *pair, step_lengths step)
{
    vec sum = {0};
    for (size_t i = 0; i < shape->size; i++) {
        const cvec s = add_scaled(pair->S[i], step.primal, pair->dS[i]);
        const cvec z = add_scaled(pair->Z[i], step.dual, pair->dZ[i]);
        sum += real_dot(1, &s, &z);
    }
    return sum;
}

void cone_advance(const cone_shape *shape, const cone *pair, step_lengths step)
{
    for (size_t i = 0; i < shape->size; i++) {
        pair->S[i] = add_scaled(pair->S[i], step.primal, pair->dS[i]);
        pair->Z[i] = add_scaled(pair->Z[i], step.dual, pair->dZ[i]);
    }
}
