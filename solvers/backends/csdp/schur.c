/* CSDP's Schur matrix, O_ij = tr(A_i Z^-1 A_j X). The linker takes this op_o instead of CSDP's,
 * whose static pointer is all that keeps the library from running on several threads. It also
 * knows that most blocks of our constraints have a low rank. CSDP reads the upper triangle. */
#include "solvers/backends/csdp/program.h"

#include <complex.h>
#include <gsl/gsl_cblas.h>
#include <math.h>
#include <string.h>

typedef struct {
    double *entries;
    size_t stride;
} schur_matrix;

static void add_to(schur_matrix O, int i, int j, double value)
{
    const size_t row = (size_t)(i < j ? i : j) - 1, column = (size_t)(i < j ? j : i) - 1;
    O.entries[column * O.stride + row] += value;
}

/* Scalars that appear in most constraints are gathered, and added by one call of the BLAS. */
static void add_scalars(schur_matrix O, const wpt_csdp_program *program, const double *Zi,
                        const double *X)
{
    const size_t order = program->constraints_used;
    double *gathered = program->gathered;
    for (size_t p = 0; p < program->size.scalars; p++) {
        const wpt_csdp_use *first = program->uses + program->first_use[p];
        const wpt_csdp_use *end = program->uses + program->first_use[p + 1];
        if (2 * (size_t)(end - first) > order) {
            const double factor = sqrt(Zi[p] * X[p]);
            memset(gathered, 0, order * sizeof *gathered);
            for (const wpt_csdp_use *i = first; i < end; i++)
                gathered[i->constraint - 1] = factor * i->value;
            gathered += order;
            continue;
        }
        for (const wpt_csdp_use *j = first; j < end; j++) {
            double *column = O.entries + (size_t)(j->constraint - 1) * O.stride;
            const double factor = j->value * Zi[p] * X[p];
            for (const wpt_csdp_use *i = first; i <= j; i++)
                column[i->constraint - 1] += factor * i->value;
        }
    }
    const size_t count = (size_t)(gathered - program->gathered) / order;
    cblas_dsyrk(CblasColMajor, CblasUpper, CblasNoTrans, (int)order, (int)count, 1,
                program->gathered, (int)order, 1, O.entries, (int)O.stride);
}

/* u u^H embeds as p p^T + r r^T, with p = (Re u, Im u) and r = (-Im u, Re u). This gives p^T v and
 * r^T v. */
static void project(size_t D, const wpt_complex *u, const double *v, double *p_v, double *r_v)
{
    double p = 0, r = 0;
    for (size_t i = 0; i < D; i++) {
        p += creal(u[i]) * v[i] + cimag(u[i]) * v[D + i];
        r += creal(u[i]) * v[D + i] - cimag(u[i]) * v[i];
    }
    *p_v = p;
    *r_v = r;
}

/* z^T A x */
static double bilinear(const wpt_csdp_term *A, const double *z, const double *x)
{
    double sum = 0;
    for (size_t t = 0; t < A->rank; t++) {
        double p_z, r_z, p_x, r_x;
        project((size_t)A->block.blocksize / 2, A->outers[t].direction, z, &p_z, &r_z);
        project((size_t)A->block.blocksize / 2, A->outers[t].direction, x, &p_x, &r_x);
        sum += A->outers[t].weight * (p_z * p_x + r_z * r_x);
    }
    for (int e = 1; A->rank == 0 && e <= A->block.numentries; e++) {
        const int i = A->block.iindices[e] - 1, j = A->block.jindices[e] - 1;
        sum += A->block.entries[e] * (i == j ? z[i] * x[i] : z[i] * x[j] + z[j] * x[i]);
    }
    return sum;
}

/* These two add the products of a term with itself and the later terms of its block. Writing the
 * term as a sum of c v w^T, each product is the sum of c (Z^-1 v)^T A_j (X w). */
static void add_outer(schur_matrix O, const struct sparseblock *A, const wpt_csdp_outer *outer,
                      const double *Zi, const double *X, double *work)
{
    const size_t n = (size_t)A->blocksize;
    double *z_p = work, *z_r = z_p + n, *x_p = z_r + n, *x_r = x_p + n;
    for (size_t i = 0; i < n; i++) {
        project(n / 2, outer->direction, Zi + i * n, &z_p[i], &z_r[i]);
        project(n / 2, outer->direction, X + i * n, &x_p[i], &x_r[i]);
    }
    for (const struct sparseblock *next = A; next; next = next->nextbyblock) {
        const wpt_csdp_term *B = (const wpt_csdp_term *)next;
        add_to(O, A->constraintnum, next->constraintnum,
               outer->weight * (bilinear(B, z_p, x_p) + bilinear(B, z_r, x_r)));
    }
}

static void add_entries(schur_matrix O, const struct sparseblock *A, const double *Zi,
                        const double *X)
{
    const size_t n = (size_t)A->blocksize;
    for (const struct sparseblock *next = A; next; next = next->nextbyblock) {
        const wpt_csdp_term *B = (const wpt_csdp_term *)next;
        double sum = 0;
        for (int e = 1; e <= A->numentries; e++) {
            const size_t i = (size_t)A->iindices[e] - 1, j = (size_t)A->jindices[e] - 1;
            sum += A->entries[e] * bilinear(B, Zi + i * n, X + j * n);
            if (i != j)
                sum += A->entries[e] * bilinear(B, Zi + j * n, X + i * n);
        }
        add_to(O, A->constraintnum, next->constraintnum, sum);
    }
}

static void add_block(schur_matrix O, const struct sparseblock *first, const double *Zi,
                      const double *X, double *work)
{
    for (const struct sparseblock *A = first; A; A = A->nextbyblock) {
        const wpt_csdp_term *term = (const wpt_csdp_term *)A;
        for (size_t t = 0; t < term->rank; t++)
            add_outer(O, A, &term->outers[t], Zi, X, work);
        if (term->rank == 0)
            add_entries(O, A, Zi, X);
    }
}

void op_o(int k, struct constraintmatrix *constraints, struct sparseblock **byblocks,
          struct blockmatrix Zi, struct blockmatrix X, double *O, struct blockmatrix work1,
          struct blockmatrix work2)
{
    (void)constraints, (void)work1, (void)work2;
    wpt_csdp_program *program = wpt_csdp_current();
    program->iterations++;
    const schur_matrix matrix = {O, (size_t)k | 1}; /* CSDP keeps the stride odd */
    memset(O, 0, (size_t)k * matrix.stride * sizeof *O);
    for (int b = 1; b < X.nblocks; b++)
        add_block(matrix, byblocks[b], Zi.blocks[b].data.mat, X.blocks[b].data.mat, program->work);
    add_scalars(matrix, program, wpt_csdp_scalars(Zi), wpt_csdp_scalars(X));
}
