/* Real symmetric matrices, one a lane, whose order is a multiple of 4. The lower triangle is kept
 * in panels of four rows, each column by column, so that the kernels read it in order. */
#ifndef WPT_TRIANGLE_H
#define WPT_TRIANGLE_H

#include "solvers/vector/lanes.h"

KERNEL size_t triangle_order(size_t rows)
{
    return (rows + 3) / 4 * 4;
}

/* Where entry (i, j) is. A panel is stored to the end of its diagonal tile. */
KERNEL size_t triangle_at(size_t i, size_t j)
{
    return 8 * (i / 4) * (i / 4 + 1) + 4 * j + i % 4;
}

KERNEL size_t triangle_size(size_t order)
{
    return triangle_at(order, 0);
}

/* Where entry (i, j) of a rectangle with this many columns is, in the same panels. */
KERNEL size_t panel_at(size_t columns, size_t i, size_t j)
{
    return i / 4 * 4 * columns + 4 * j + i % 4;
}

/* Replaces A by its Cholesky factor L, with the diagonal inverted. A pivot lost to rounding is
 * replaced, so the result is always the factor of a positive definite matrix near A. */
void triangle_factor(size_t order, vec *A);

/* v = A^-1 v */
void triangle_solve(size_t order, const vec *L, vec *v);

/* sum -= diag(scale) A^-1 diag(scale). Needs work[order][order]. */
void triangle_subtract_inverse(size_t order, const vec *L, const vec *scale, vec *work, vec *sum);

/* These two take a rectangle A[rows][order] that is the same in every lane. The first sets
 * X = diag(weight) A L^-T. The second adds A^T diag(weight) A to sum, and needs work[rows][2]. */
void triangle_divide(size_t order, const vec *L, size_t rows, const double *A, const vec *weight,
                     vec *X);
void triangle_add_weighted_square(size_t order, size_t rows, const double *A, const vec *weight,
                                  vec *work, vec *sum);

/* sum += X X^T, for the rectangle X[order][columns]. */
void triangle_add_square(size_t order, size_t columns, const vec *X, vec *sum);

#endif
