/* The step length of CSDP's iterations. The linker takes this linesearch instead of CSDP's, whose
 * Lanczos iteration breaks down when a matrix has fewer than five distinct eigenvalues and then
 * allows a full step. That made it fail on programs for three receivers. */
#include "solvers/backends/csdp/program.h"

#include <gsl/gsl_cblas.h>
#include <string.h>

static bool stays_inside(int n, const double *M, double step, double *work)
{
    int info = 0;
    for (int i = 0; i < n * n; i++)
        work[i] = step * M[i];
    for (int i = 0; i < n; i++)
        work[i * n + i] += 1;
    dpotrf_("L", &n, work, &n, &info);
    return info == 0;
}

/* The longest step up to `limit`, to within 1%, that keeps I + step M positive definite. */
static double block_limit(int n, const double *M, double limit, double *work)
{
    double good = 0, bad = limit, step = limit;
    for (int i = 0; i < 60 && bad - good > 0.01 * bad; i++) {
        if (stays_inside(n, M, step, work))
            good = step;
        else
            bad = step;
        step = (good + bad) / 2;
    }
    return good;
}

/* The share `stepfrac` of the way to the cone's edge along dX, but at most `start`. With X = R^T R,
 * cholinv is R^-1, and the edge is where I + step R^-T dX R^-1 becomes singular. */
// NOLINTBEGIN(readability-non-const-parameter): CSDP declares it
double linesearch(int n, struct blockmatrix dX, struct blockmatrix work1, struct blockmatrix work2,
                  struct blockmatrix work3, struct blockmatrix cholinv, double *q, double *z,
                  double *workvec, double stepfrac, double start, int printlevel)
// NOLINTEND(readability-non-const-parameter)
{
    (void)n, (void)q, (void)z, (void)workvec, (void)printlevel;
    double limit = start / stepfrac;
    store_unpacked(cholinv, work2);
    const double *change = wpt_csdp_scalars(dX), *inverse_root = wpt_csdp_scalars(work2);
    for (int i = 0; i < dX.blocks[dX.nblocks].blocksize; i++) {
        const double rate = -change[i] * inverse_root[i] * inverse_root[i];
        if (limit * rate > 1)
            limit = 1 / rate;
    }
    for (int b = 1; b < dX.nblocks; b++) {
        const int order = dX.blocks[b].blocksize;
        const double *inverse = work2.blocks[b].data.mat;
        double *M = work1.blocks[b].data.mat;
        memcpy(M, dX.blocks[b].data.mat, (size_t)order * (size_t)order * sizeof *M);
        cblas_dtrmm(CblasColMajor, CblasRight, CblasUpper, CblasNoTrans, CblasNonUnit, order, order,
                    1, inverse, order, M, order);
        cblas_dtrmm(CblasColMajor, CblasLeft, CblasUpper, CblasTrans, CblasNonUnit, order, order, 1,
                    inverse, order, M, order);
        limit = block_limit(order, M, limit, work3.blocks[b].data.mat);
    }
    return limit < start / stepfrac ? stepfrac * limit : start;
}
