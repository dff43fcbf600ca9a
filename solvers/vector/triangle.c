#include "solvers/vector/triangle.h"

static const double PIVOT_FLOOR = 1e-14;

/* Two columns of a panel. */
typedef struct {
    vec at[2][4];
} tile;

KERNEL tile load(const vec *target)
{
    tile sum;
    UNROLLED
    for (size_t e = 0; e < 8; e++)
        sum.at[e / 4][e % 4] = target[e];
    return sum;
}

KERNEL void store(vec *target, tile sum)
{
    UNROLLED
    for (size_t e = 0; e < 8; e++)
        target[e] = sum.at[e / 4][e % 4];
}

/* Columns j and j + 1 of `target`, plus or minus the products of a panel's four rows with two other
 * rows, over the columns from `first` up to `end`. Nearly all the arithmetic happens here. */
KERNEL tile accumulate(const vec *target, double sign, const vec *panel, const vec *pair,
                       size_t first, size_t end)
{
    tile sum = load(target);
    for (size_t t = 4 * first; t < 4 * end; t += 4) {
        UNROLLED
        for (size_t r = 0; r < 4; r++) {
            const vec entry = held(panel[t + r]);
            sum.at[0][r] += sign * entry * pair[t];
            sum.at[1][r] += sign * entry * pair[t + 1];
        }
    }
    return sum;
}

KERNEL tile reduce(const vec *target, const vec *panel, const vec *pair, size_t first, size_t end)
{
    return accumulate(target, -1, panel, pair, first, end);
}

/* Divides a tile by the factor's 2 x 2 block on the diagonal. */
KERNEL void store_divided(vec *target, tile sum, vec inverse0, vec below, vec inverse1)
{
    UNROLLED
    for (size_t r = 0; r < 4; r++) {
        const vec first = sum.at[0][r] * inverse0;
        target[r] = first;
        target[4 + r] = (sum.at[1][r] - first * below) * inverse1;
    }
}

KERNEL vec inverse_root(vec pivot, vec original)
{
    const vec size = greater(original, -original);
    return 1 / root(choose(pivot > PIVOT_FLOOR * size, pivot, size));
}

/* Columns j and j + 1 of the panel that holds their pivots, in its rows r and r + 1. */
KERNEL void factor_pivots(vec *panel, size_t j, size_t r)
{
    vec *target = panel + 4 * j;
    const tile sum = reduce(target, panel, panel + r, 0, j);
    const vec inverse0 = inverse_root(sum.at[0][r], target[r]);
    const vec below = sum.at[0][r + 1] * inverse0;
    const vec inverse1 = inverse_root(sum.at[1][r + 1] - below * below, target[r + 5]);
    store_divided(target, sum, inverse0, below, inverse1);
    target[r] = inverse0;
    target[r + 5] = inverse1;
}

void triangle_factor(size_t order, vec *A)
{
    for (size_t j = 0; j < order; j += 2) {
        const vec *pair = A + triangle_at(j, 0), *pivot = pair + 4 * j;
        if (j % 4 == 0)
            factor_pivots(A + triangle_at(j, 0), j, 0);
        else
            factor_pivots(A + triangle_at(j - 2, 0), j, 2);
        for (size_t i = j / 4 * 4 + 4; i < order; i += 4) {
            vec *panel = A + triangle_at(i, 0);
            store_divided(panel + 4 * j, reduce(panel + 4 * j, panel, pair, 0, j), pivot[0],
                          pivot[1], pivot[5]);
        }
    }
}

void triangle_solve(size_t order, const vec *L, vec *v)
{
    for (size_t i = 0; i < order; i += 4) {
        const vec *panel = L + triangle_at(i, 0), *corner = panel + 4 * i;
        vec z[4] = {v[i], v[i + 1], v[i + 2], v[i + 3]}, odd[4] = {{0}};
        for (size_t t = 0; t < i; t += 2) {
            UNROLLED
            for (size_t r = 0; r < 4; r++) {
                z[r] -= panel[4 * t + r] * v[t];
                odd[r] -= panel[4 * t + 4 + r] * v[t + 1];
            }
        }
        v[i] = z[0] = (z[0] + odd[0]) * corner[0];
        v[i + 1] = z[1] = (z[1] + odd[1] - corner[1] * z[0]) * corner[5];
        v[i + 2] = z[2] = (z[2] + odd[2] - corner[2] * z[0] - corner[6] * z[1]) * corner[10];
        v[i + 3] =
            (z[3] + odd[3] - corner[3] * z[0] - corner[7] * z[1] - corner[11] * z[2]) * corner[15];
    }
    for (size_t i = order; i > 0;) {
        i -= 4;
        const vec *panel = L + triangle_at(i, 0), *corner = panel + 4 * i;
        const vec z3 = v[i + 3] *= corner[15];
        const vec z2 = v[i + 2] = (v[i + 2] - corner[11] * z3) * corner[10];
        const vec z1 = v[i + 1] = (v[i + 1] - corner[7] * z3 - corner[6] * z2) * corner[5];
        const vec z0 = v[i] = (v[i] - corner[3] * z3 - corner[2] * z2 - corner[1] * z1) * corner[0];
        for (size_t t = i; t-- > 0;) {
            const vec *column = panel + 4 * t;
            v[t] = v[t] - column[3] * z3 - column[2] * z2 - column[1] * z1 - column[0] * z0;
        }
    }
}

/* Forms Y = diag(scale) L^-T in panels, and subtracts Y Y^T. */
void triangle_subtract_inverse(size_t order, const vec *L, const vec *scale, vec *work, vec *sum)
{
    static const vec ZEROS[8];
    for (size_t i = 0; i < order; i += 4) {
        vec *panel = work + i * order;
        UNROLLED
        for (size_t e = 0; e < 8; e++) {
            panel[4 * i + e] = e % 5 == 0 ? scale[i + e / 5] : splat(0);
            panel[4 * i + 8 + e] = e % 5 == 2 ? scale[i + 2 + e / 5] : splat(0);
        }
    }
    for (size_t j = 0; j < order; j += 2) {
        const vec *pair = L + triangle_at(j, 0), *pivot = pair + 4 * j;
        for (size_t i = 0; i <= j; i += 4) {
            vec *panel = work + i * order;
            store_divided(panel + 4 * j,
                          reduce(j < i + 4 ? panel + 4 * j : ZEROS, panel, pair, i, j), pivot[0],
                          pivot[1], pivot[5]);
        }
    }
    for (size_t i = 0; i < order; i += 4)
        for (size_t j = 0; j < i + 4; j += 2) {
            vec *target = sum + triangle_at(i, j);
            store(target, reduce(target, work + i * order, work + panel_at(order, j, 0), i, order));
        }
}

void triangle_divide(size_t order, const vec *L, size_t rows, const double *A, const vec *weight,
                     vec *X)
{
    for (size_t j = 0; j < order; j += 2) {
        const vec *pair = L + triangle_at(j, 0), *pivot = pair + 4 * j;
        for (size_t i = 0; i < rows; i += 4) {
            vec *panel = X + i * order, given[8];
            UNROLLED
            for (size_t e = 0; e < 8; e++)
                given[e] = weight[i + e % 4] * A[i * order + 4 * j + e];
            store_divided(panel + 4 * j, reduce(given, panel, pair, 0, j), pivot[0], pivot[1],
                          pivot[5]);
        }
    }
}

/* Adds to a tile the products of four columns of A with the two columns of pair[rows][2]. */
KERNEL void add_column_products(size_t order, size_t rows, const double *columns, const vec *pair,
                                vec *target)
{
    tile sum = load(target);
    for (size_t k = 0; k < rows; k += 4, columns += 4 * order, pair += 8) {
        UNROLLED
        for (size_t t = 0; t < 4; t++) {
            const vec first = held(pair[2 * t]), second = held(pair[2 * t + 1]);
            UNROLLED
            for (size_t r = 0; r < 4; r++) {
                sum.at[0][r] += columns[4 * r + t] * first;
                sum.at[1][r] += columns[4 * r + t] * second;
            }
        }
    }
    store(target, sum);
}

void triangle_add_weighted_square(size_t order, size_t rows, const double *A, const vec *weight,
                                  vec *work, vec *sum)
{
    for (size_t j = 0; j < order; j += 2) {
        for (size_t k = 0; k < rows; k += 4) {
            UNROLLED
            for (size_t e = 0; e < 8; e++)
                work[2 * k + e] = weight[k + e / 2] * A[k * order + 4 * (j + e % 2) + e / 2];
        }
        for (size_t i = j / 4 * 4; i < order; i += 4)
            add_column_products(order, rows, A + 4 * i, work, sum + triangle_at(i, j));
    }
}

void triangle_add_square(size_t order, size_t columns, const vec *X, vec *sum)
{
    for (size_t i = 0; i < order; i += 4)
        for (size_t j = 0; j < i + 4; j += 2) {
            vec *target = sum + triangle_at(i, j);
            store(target,
                  accumulate(target, 1, X + i * columns, X + panel_at(columns, j, 0), 0, columns));
        }
}
