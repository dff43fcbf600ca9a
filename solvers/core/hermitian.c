#include "solvers/core/hermitian.h"

#include "solvers/core/error.h"

#include <gsl/gsl_cblas.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sort_vector.h>
#include <math.h>
#include <string.h>

static const double NEGLIGIBLE_PIVOT = 1e-14;

wpt_complex wpt_inner(size_t n, const wpt_complex *a, const wpt_complex *b)
{
    wpt_complex sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += wpt_conj_times(a[i], b[i]);
    return sum;
}

double wpt_beam_power(size_t n, size_t blocks, const wpt_complex *h, size_t count,
                      const wpt_complex *V)
{
    const size_t size = n / blocks;
    double power = 0;
    for (size_t j = 0; j < count; j++)
        for (size_t b = 0, first = 0; b < blocks; b++, first += size)
            power += wpt_abs2(wpt_inner(size, h + first, V + j * n + first));
    return power;
}

double wpt_block_quadratic_form(size_t n, size_t stride, const wpt_complex *block,
                                const wpt_complex *v)
{
    double sum = 0;
    for (size_t i = 0; i < n; i++) {
        const wpt_complex *row = block + i * stride;
        wpt_complex below = 0;
        for (size_t j = 0; j < i; j++)
            below += wpt_conj_times(conj(row[j]), v[j]);
        sum += creal(row[i]) * wpt_abs2(v[i]) + 2 * creal(wpt_conj_times(v[i], below));
    }
    return sum;
}

double wpt_quadratic_form(size_t n, const wpt_complex *matrix, const wpt_complex *v)
{
    return wpt_block_quadratic_form(n, n, matrix, v);
}

void wpt_quadratic_forms(size_t n, const wpt_complex *matrix, size_t count, const wpt_complex *V,
                         double *forms)
{
    enum { LEAST_FOR_BLAS = 12, ROOM = 8 * WPT_MAX_ANTENNAS };
    if (n < LEAST_FOR_BLAS) {
        for (size_t k = 0; k < count; k++)
            forms[k] = wpt_quadratic_form(n, matrix, V + k * n);
        return;
    }
    const wpt_complex one = 1, zero = 0;
    wpt_complex images[ROOM];
    for (size_t first = 0; first < count; first += ROOM / n) {
        const size_t rows = count - first < ROOM / n ? count - first : ROOM / n;
        cblas_zgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (int)rows, (int)n, (int)n, &one,
                    V + first * n, (int)n, matrix, (int)n, &zero, images, (int)n);
        for (size_t k = 0; k < rows; k++)
            forms[first + k] = creal(wpt_inner(n, V + (first + k) * n, images + k * n));
    }
}

double wpt_block_trace(size_t n, size_t stride, const wpt_complex *block)
{
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += creal(block[i * stride + i]);
    return sum;
}

double wpt_trace(size_t n, const wpt_complex *matrix)
{
    return wpt_block_trace(n, n, matrix);
}

void wpt_add_outer_to_block(size_t n, size_t stride, wpt_complex *block, double weight,
                            const wpt_complex *v)
{
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < i; j++) {
            block[i * stride + j] += weight * wpt_conj_times(v[j], v[i]);
            block[j * stride + i] = conj(block[i * stride + j]);
        }
        block[i * stride + i] += weight * wpt_abs2(v[i]);
    }
}

void wpt_add_outer(size_t n, wpt_complex *matrix, double weight, const wpt_complex *v)
{
    wpt_add_outer_to_block(n, n, matrix, weight, v);
}

/* The Givens rotation of two rows that leaves the second with a zero in this column. */
static void rotate(size_t n, size_t column, wpt_complex *first, wpt_complex *second)
{
    const double norm = sqrt(wpt_abs2(first[column]) + wpt_abs2(second[column]));
    if (norm < 1e-100)
        return;
    const wpt_complex c = first[column] / norm, s = second[column] / norm;
    for (size_t i = 0; i < n; i++) {
        const wpt_complex a = first[i], b = second[i];
        first[i] = wpt_conj_times(c, a) + wpt_conj_times(s, b);
        second[i] = wpt_conj_times(conj(c), b) - wpt_conj_times(conj(s), a);
    }
}

/* A QR factorization with column pivoting. */
size_t wpt_gather_rows(size_t count, size_t n, size_t stride, double negligible, wpt_complex *V)
{
    for (size_t kept = 0; kept < count; kept++) {
        size_t strongest = 0;
        double most = 0, left = 0;
        for (size_t i = 0; i < n; i++) {
            double power = 0;
            for (size_t j = kept; j < count; j++)
                power += wpt_abs2(V[j * stride + i]);
            left += power;
            if (power > most) {
                most = power;
                strongest = i;
            }
        }
        if (left <= negligible)
            return kept;
        for (size_t j = kept + 1; j < count; j++)
            rotate(n, strongest, V + kept * stride, V + j * stride);
    }
    return count;
}

static int decompose(gsl_matrix_complex *matrix, gsl_vector *values, wpt_complex *vectors)
{
    const size_t n = values->size;
    gsl_eigen_hermv_workspace *workspace = gsl_eigen_hermv_alloc(n);
    if (!workspace)
        return GSL_ENOMEM;
    gsl_matrix_complex_view basis = gsl_matrix_complex_view_array((double *)vectors, n, n);
    const int code = gsl_eigen_hermv(matrix, values, &basis.matrix, workspace);
    gsl_eigen_hermv_sort(values, &basis.matrix, GSL_EIGEN_SORT_VAL_DESC);
    gsl_matrix_complex_transpose(&basis.matrix);
    gsl_eigen_hermv_free(workspace);
    return code;
}

static int find_spectrum(gsl_matrix_complex *matrix, gsl_vector *values)
{
    gsl_eigen_herm_workspace *workspace = gsl_eigen_herm_alloc(values->size);
    if (!workspace)
        return GSL_ENOMEM;
    const int code = gsl_eigen_herm(matrix, values, workspace);
    gsl_sort_vector(values);
    gsl_vector_reverse(values);
    gsl_eigen_herm_free(workspace);
    return code;
}

wpt_status wpt_eigen(size_t n, const wpt_complex *matrix, double *values, wpt_complex *vectors)
{
    for (size_t i = 0; i < n * n; i++)
        if (!isfinite(wpt_abs2(matrix[i])))
            return wpt_refuse("the covariance must be finite"); /* GSL would never return */
    /* A spare row: OpenBLAS's complex dot product reads one stride past the end of a column. */
    gsl_matrix_complex *copy = gsl_matrix_complex_calloc(n + 1, n);
    if (!copy)
        return WPT_NO_MEMORY;
    memcpy(copy->data, matrix, n * n * sizeof *matrix);
    gsl_vector_view spectrum = gsl_vector_view_array(values, n);
    gsl_matrix_complex_view square = gsl_matrix_complex_submatrix(copy, 0, 0, n, n);
    const int code = vectors ? decompose(&square.matrix, &spectrum.vector, vectors)
                             : find_spectrum(&square.matrix, &spectrum.vector);
    gsl_matrix_complex_free(copy);
    return code == GSL_SUCCESS ? WPT_OK : code == GSL_ENOMEM ? WPT_NO_MEMORY : WPT_FAILED;
}

size_t wpt_factor(size_t n, const wpt_complex *matrix, wpt_complex *V)
{
    const double negligible = NEGLIGIBLE_PIVOT * wpt_trace(n, matrix);
    double left[WPT_MAX_ANTENNAS]; /* of the diagonal */
    for (size_t i = 0; i < n; i++)
        left[i] = creal(matrix[i * n + i]);
    for (size_t rank = 0; rank < n; rank++) {
        size_t pivot = 0;
        for (size_t i = 1; i < n; i++)
            pivot = left[i] > left[pivot] ? i : pivot;
        if (!(left[pivot] > negligible))
            return rank;
        wpt_complex *v = V + rank * n;
        for (size_t i = 0; i < n; i++)
            v[i] = conj(matrix[pivot * n + i]);
        for (const wpt_complex *earlier = V; earlier < v; earlier += n)
            for (size_t i = 0; i < n; i++)
                v[i] -= wpt_conj_times(earlier[pivot], earlier[i]);
        const double scale = 1 / sqrt(left[pivot]);
        for (size_t i = 0; i < n; i++) {
            v[i] *= scale;
            left[i] -= wpt_abs2(v[i]);
        }
        left[pivot] = 0;
    }
    return n;
}

bool wpt_is_positive_definite(size_t n, double shift, double sign, const wpt_complex *matrix,
                              wpt_complex *work)
{
    for (size_t i = 0; i < n; i++) {
        wpt_complex *row = work + i * n;
        for (size_t j = 0; j < i; j++)
            row[j] = (sign * matrix[i * n + j] - wpt_inner(j, work + j * n, row)) /
                     creal(work[j * n + j]);
        const double pivot = shift + creal(sign * matrix[i * n + i] - wpt_inner(i, row, row));
        if (!(pivot > 0))
            return false;
        row[i] = sqrt(pivot);
    }
    return true;
}
