/* Complex vectors of length n, and Hermitian matrices of order n stored in full. */
#ifndef WPT_HERMITIAN_H
#define WPT_HERMITIAN_H

#include "solvers/wptsim.h"

#include <complex.h>

/* glibc hides CMPLX from clang. */
#ifndef CMPLX
#define CMPLX(re, im) __builtin_complex((double)(re), (double)(im))
#endif

static inline double wpt_abs2(wpt_complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* conj(a) b, without the checks for infinities that C's operator makes. */
static inline wpt_complex wpt_conj_times(wpt_complex a, wpt_complex b)
{
    return CMPLX(creal(a) * creal(b) + cimag(a) * cimag(b),
                 creal(a) * cimag(b) - cimag(a) * creal(b));
}

/* a^H b */
wpt_complex wpt_inner(size_t n, const wpt_complex *a, const wpt_complex *b);

static inline double wpt_sum(size_t n, const double *values)
{
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += values[i];
    return sum;
}

/* The sum of |h^H v|^2 over the beams V[count][n], where each of so many equal blocks of a beam
 * counts by itself. */
double wpt_beam_power(size_t n, size_t blocks, const wpt_complex *h, size_t count,
                      const wpt_complex *V);

/* v^H S v, from the lower triangle. */
double wpt_quadratic_form(size_t n, const wpt_complex *matrix, const wpt_complex *v);

/* The same for each row of V[count][n], from both triangles. */
void wpt_quadratic_forms(size_t n, const wpt_complex *matrix, size_t count, const wpt_complex *V,
                         double *forms);

double wpt_trace(size_t n, const wpt_complex *matrix);

/* matrix += weight v v^H */
void wpt_add_outer(size_t n, wpt_complex *matrix, double weight, const wpt_complex *v);

/* The form, the trace and that sum for a diagonal block of order n, whose rows are `stride` apart.
 */
double wpt_block_quadratic_form(size_t n, size_t stride, const wpt_complex *block,
                                const wpt_complex *v);
double wpt_block_trace(size_t n, size_t stride, const wpt_complex *block);
void wpt_add_outer_to_block(size_t n, size_t stride, wpt_complex *block, double weight,
                            const wpt_complex *v);

/* Rotates V[count][n], whose rows are `stride` apart, so that the sum of v v^H stays and its power
 * gathers in the first rows. Returns how many of them hold all but the power `negligible`. */
size_t wpt_gather_rows(size_t count, size_t n, size_t stride, double negligible, wpt_complex *V);

/* From the lower triangle: eigenvalues in falling order, and the unit eigenvectors as the rows of
 * vectors[n][n], which may be NULL. */
wpt_status wpt_eigen(size_t n, const wpt_complex *matrix, double *values, wpt_complex *vectors);

/* These two are not LAPACK's zpstrf and zpotrf, which take three to four times as long at the usual
 * order of 4. zpotrf is quicker only above the order 16, and zpstrf at no order for a low rank. */

/* Cholesky's method with pivoting: writes a semidefinite matrix as the sum of v v^H over the first
 * rows of V[n][n], and counts those. Leaves out only what is rounding noise. */
size_t wpt_factor(size_t n, const wpt_complex *matrix, wpt_complex *V);

/* Whether Cholesky's method gets through shift I + sign matrix. Needs work[n][n]. */
bool wpt_is_positive_definite(size_t n, double shift, double sign, const wpt_complex *matrix,
                              wpt_complex *work);

#endif
