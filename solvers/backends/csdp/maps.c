/* CSDP's maps from a matrix to the constraints, tr(A_i X), and back, sum y_i A_i. The linker takes
 * these instead of CSDP's, which go entry by entry: all the terms u u^H of a block need only one
 * product of complex matrices. */
#include "solvers/backends/csdp/program.h"
#include "solvers/core/hermitian.h"

#include <gsl/gsl_cblas.h>
#include <string.h>

static const wpt_complex ONE = 1, ZERO = 0;

/* The terms u u^H of one block. */
typedef struct {
    int count, D;
    const wpt_csdp_outer **terms;
    wpt_complex *U, *V; /* [count][D]: each u, and room */
    wpt_complex *H;     /* [D][D] room */
} outer_terms;

static outer_terms gather(const wpt_csdp_program *program, int block)
{
    const size_t D = program->size.dimension, room = program->size.outers_per_block * D;
    outer_terms found = {0,
                         (int)D,
                         program->block_outers,
                         program->outer_work,
                         program->outer_work + room,
                         program->outer_work + 2 * room};
    for (const wpt_csdp_term *term = program->terms; term < program->terms + program->terms_used;
         term++)
        for (size_t t = 0; term->block.blocknum == block && t < term->rank; t++) {
            const wpt_csdp_outer *outer = &term->outers[t];
            memcpy(found.U + (size_t)found.count * D, outer->direction, D * sizeof *found.U);
            found.terms[found.count++] = outer;
        }
    return found;
}

static size_t place(const struct sparseblock *A, int i, int j)
{
    return (size_t)(j - 1) * (size_t)A->blocksize + (size_t)(i - 1);
}

static double measure_entries(const struct sparseblock *A, struct blockrec X)
{
    double sum = 0;
    if (X.blockcategory == DIAG) {
        for (int e = 1; e <= A->numentries; e++)
            sum += A->entries[e] * X.data.vec[A->iindices[e]];
        return sum;
    }
    for (int e = 1; e <= A->numentries; e++) {
        const int i = A->iindices[e], j = A->jindices[e];
        const double mirror = i == j ? 0 : X.data.mat[place(A, j, i)];
        sum += A->entries[e] * (X.data.mat[place(A, i, j)] + mirror);
    }
    return sum;
}

static void add_entries(const struct sparseblock *A, double factor, struct blockrec sum)
{
    if (sum.blockcategory == DIAG) {
        for (int e = 1; e <= A->numentries; e++)
            sum.data.vec[A->iindices[e]] += factor * A->entries[e];
        return;
    }
    for (int e = 1; e <= A->numentries; e++) {
        const int i = A->iindices[e], j = A->jindices[e];
        sum.data.mat[place(A, i, j)] += factor * A->entries[e];
        if (i != j)
            sum.data.mat[place(A, j, i)] += factor * A->entries[e];
    }
}

/* tr(A X) = weight Re(u^H H u), where H = X_11 + X_22 + i (X_21 - X_12). */
static void measure_outer(outer_terms set, const double *X, double *result)
{
    const size_t D = (size_t)set.D, n = 2 * D;
    for (size_t j = 0; j < D; j++)
        for (size_t i = 0; i < D; i++)
            set.H[j * D + i] =
                CMPLX(X[j * n + i] + X[(D + j) * n + D + i], X[j * n + D + i] - X[(D + j) * n + i]);
    cblas_zgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, set.D, set.count, set.D, &ONE, set.H,
                set.D, set.U, set.D, &ZERO, set.V, set.D);
    for (size_t t = 0; t < (size_t)set.count; t++)
        result[set.terms[t]->constraint] +=
            set.terms[t]->weight * creal(wpt_inner(D, set.U + t * D, set.V + t * D));
}

void op_a(int k, struct constraintmatrix *constraints, struct blockmatrix X, double *result)
{
    (void)constraints;
    const wpt_csdp_program *program = wpt_csdp_current();
    memset(result + 1, 0, (size_t)k * sizeof *result);
    for (int b = 1; b < X.nblocks; b++)
        measure_outer(gather(program, b), X.blocks[b].data.mat, result);
    for (size_t t = 0; t < program->terms_used; t++) {
        const struct sparseblock *A = &program->terms[t].block;
        if (program->terms[t].rank == 0)
            result[A->constraintnum] += measure_entries(A, X.blocks[A->blocknum]);
    }
}

static void combine_outer(outer_terms set, const double *y, double *sum)
{
    const size_t D = (size_t)set.D, n = 2 * D;
    for (size_t t = 0; t < (size_t)set.count; t++) {
        const double factor = set.terms[t]->weight * y[set.terms[t]->constraint];
        for (size_t i = t * D; i < (t + 1) * D; i++)
            set.V[i] = factor * set.U[i];
    }
    cblas_zgemm(CblasColMajor, CblasNoTrans, CblasConjTrans, set.D, set.D, set.count, &ONE, set.V,
                set.D, set.U, set.D, &ZERO, set.H, set.D);
    for (size_t j = 0; j < D; j++)
        for (size_t i = 0; i < D; i++) {
            const wpt_complex entry = (set.H[j * D + i] + conj(set.H[i * D + j])) / 2;
            sum[j * n + i] = sum[(D + j) * n + D + i] = creal(entry);
            sum[j * n + D + i] = cimag(entry);
            sum[(D + j) * n + i] = -cimag(entry);
        }
}

// NOLINTNEXTLINE(readability-non-const-parameter): CSDP declares it
void op_at(int k, double *y, struct constraintmatrix *constraints, struct blockmatrix result)
{
    (void)k, (void)constraints;
    const wpt_csdp_program *program = wpt_csdp_current();
    memset(wpt_csdp_scalars(result), 0, program->size.scalars * sizeof(double));
    for (int b = 1; b < result.nblocks; b++)
        combine_outer(gather(program, b), y, result.blocks[b].data.mat);
    for (size_t t = 0; t < program->terms_used; t++) {
        const struct sparseblock *A = &program->terms[t].block;
        if (program->terms[t].rank == 0)
            add_entries(A, y[A->constraintnum], result.blocks[A->blocknum]);
    }
}

/* The order of the entries only ever served the two above. */
void sort_entries(int k, struct blockmatrix C, struct constraintmatrix *constraints)
{
    (void)k, (void)C, (void)constraints;
}
