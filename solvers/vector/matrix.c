#include "solvers/vector/matrix.h"

void matrix_multiply(size_t rows, size_t D, const cvec *A, const cvec *B, cvec *C)
{
    /* An odd last row or column is done twice. */
    for (size_t i = 0; i < rows; i += 2)
        for (size_t j = 0; j < D; j += 2) {
            const size_t i1 = i + (i + 1 < rows), j1 = j + (j + 1 < D);
            const products sum = row_products(D, A + i * D, A + i1 * D, B + j * D, B + j1 * D);
            C[i * D + j] = sum.at[0][0];
            C[i * D + j1] = sum.at[0][1];
            C[i1 * D + j] = sum.at[1][0];
            C[i1 * D + j1] = sum.at[1][1];
        }
}

void matrix_subtract_hermitian(size_t D, const cvec *base, const cvec *N, cvec *out)
{
    for (size_t i = 0; i < D; i++)
        for (size_t j = 0; j <= i; j++) {
            const cvec a = N[i * D + j], b = N[j * D + i];
            const cvec entry =
                add_scaled(base[i * D + j], splat(-0.5), (cvec){a.re + b.re, a.im - b.im});
            out[j * D + i] = conjugate(entry);
            out[i * D + j] = entry;
        }
}

/* Sweeps the lower triangle of -A pivot by pivot, which leaves A^-1. */
void matrix_invert(size_t D, const cvec *A, cvec *work, cvec *inverse)
{
    cvec *M = inverse, *column = work;
    for (size_t i = 0; i < D * D; i++)
        M[i] = scaled(splat(-1), A[i]);
    for (size_t p = 0; p < D; p++) {
        const vec factor = -1 / M[p * D + p].re;
        for (size_t i = 0; i < D; i++)
            column[i] = i < p ? conjugate(M[p * D + i]) : M[i * D + p];
        for (size_t i = 0; i < D; i++) {
            const cvec ratio = scaled(factor, column[i]);
            for (size_t j = 0; i != p && j <= i; j++)
                M[i * D + j] = add_product(M[i * D + j], ratio, column[j]);
            M[i < p ? p * D + i : i * D + p] = i < p ? conjugate(ratio) : ratio;
        }
        M[p * D + p] = (cvec){factor, splat(0)};
    }
    for (size_t i = 0; i < D; i++) {
        M[i * D + i].im = splat(0);
        for (size_t j = 0; j < i; j++)
            M[j * D + i] = conjugate(M[i * D + j]);
    }
}

/* Whether Gaussian elimination meets only positive pivots. */
KERNEL mask is_positive_definite(size_t D, const cvec *A, const cvec *dA, vec step, cvec *M)
{
    mask positive = ~(mask){0};
    for (size_t i = 0; i < D; i++)
        for (size_t j = 0; j <= i; j++)
            M[i * D + j] = add_scaled(A[i * D + j], step, dA[i * D + j]);
    for (size_t p = 0; p < D; p++) {
        positive &= M[p * D + p].re > 0;
        const vec factor = -1 / M[p * D + p].re;
        for (size_t i = p + 1; i < D; i++) {
            const cvec ratio = scaled(factor, M[i * D + p]);
            for (size_t j = p + 1; j <= i; j++)
                M[i * D + j] = add_product(M[i * D + j], ratio, M[j * D + p]);
        }
    }
    return positive;
}

/* The same for D <= SMALL, in registers. Rows are multiplied by the pivot, as waiting for a
 * division would take longer than all the rest. */
enum { SMALL = 4 };
KERNEL mask is_small_positive_definite(size_t D, const cvec *A, const cvec *dA, vec step)
{
    cvec M[SMALL][SMALL];
    mask positive = ~(mask){0};
    UNROLLED
    for (size_t i = 0; i < SMALL; i++) {
        UNROLLED
        for (size_t j = 0; j <= i; j++)
            M[i][j] = i < D ? add_scaled(A[i * D + j], step, dA[i * D + j])
                            : (cvec){splat(i == j), splat(0)};
    }
    UNROLLED
    for (size_t p = 0; p < SMALL; p++) {
        const vec pivot = M[p][p].re;
        positive &= pivot > 0;
        UNROLLED
        for (size_t i = p + 1; i < SMALL; i++) {
            UNROLLED
            for (size_t j = p + 1; j <= i; j++)
                M[i][j] = add_product(scaled(pivot, M[i][j]), scaled(splat(-1), M[i][p]), M[j][p]);
        }
    }
    return positive;
}

vec matrix_longest_step(size_t D, const cvec *A, const cvec *dA, vec limit, double precision,
                        cvec *work)
{
    vec good = {0}, bad = limit, step = limit;
    for (int round = 0; round < 30; round++) {
        const mask positive = D <= SMALL ? is_small_positive_definite(D, A, dA, step)
                                         : is_positive_definite(D, A, dA, step, work);
        good = choose(positive, step, good);
        bad = choose(positive, bad, step);
        if (!any_lane(bad - good > precision * bad))
            break;
        step = (good + bad) / 2;
    }
    return good;
}
