/* Small complex matrices, one a lane, stored in full with D columns. */
#ifndef WPT_MATRIX_H
#define WPT_MATRIX_H

#include "solvers/vector/lanes.h"

typedef struct {
    cvec at[2][2];
} products;

/* The sums over t of a_i[t] conj(b_j[t]), for two rows of each kind. */
KERNEL products row_products(size_t D, const cvec *a0, const cvec *a1, const cvec *b0,
                             const cvec *b1)
{
    products sum = {0};
    for (size_t t = 0; t < D; t++) {
        sum.at[0][0] = add_product(sum.at[0][0], a0[t], b0[t]);
        sum.at[0][1] = add_product(sum.at[0][1], a0[t], b1[t]);
        sum.at[1][0] = add_product(sum.at[1][0], a1[t], b0[t]);
        sum.at[1][1] = add_product(sum.at[1][1], a1[t], b1[t]);
    }
    return sum;
}

/* C[rows][D] = A[rows][D] B[D][D]^H */
void matrix_multiply(size_t rows, size_t D, const cvec *A, const cvec *B, cvec *C);

/* out = base - (N + N^H) / 2 */
void matrix_subtract_hermitian(size_t D, const cvec *base, const cvec *N, cvec *out);

/* The inverse of a Hermitian positive definite matrix. Needs work[D]. */
void matrix_invert(size_t D, const cvec *A, cvec *work, cvec *inverse);

/* The longest step, up to `limit` and found to within the share `precision`, for which
 * A + step dA stays positive definite. Needs work[D][D]. */
vec matrix_longest_step(size_t D, const cvec *A, const cvec *dA, vec limit, double precision,
                        cvec *work);

#endif
