#include "solvers/columns/simplex.h"

#include <gsl/gsl_cblas.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

static const double OPTIMALITY = 1e-8, FEASIBILITY = 1e-13, LEAST_PIVOT = 1e-10;

/* Pricing every column for every pivot would cost most of the time, so a few good ones are
 * shortlisted and used up first. */
enum { SHORTLIST = 16 };

/* On shorter vectors, a call of BLAS costs more than it saves. */
enum { LEAST_FOR_BLAS = 56 };

double wpt_dot(size_t n, const double *a, const double *b)
{
    if (n >= LEAST_FOR_BLAS)
        return cblas_ddot((int)n, a, 1, b, 1);
    double sum[4] = {0};
    size_t i = 0;
    for (; i + 4 <= n; i += 4)
        for (size_t r = 0; r < 4; r++)
            sum[r] += a[i + r] * b[i + r];
    for (; i < n; i++)
        sum[0] += a[i] * b[i];
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

static void add_multiple(size_t n, double factor, const double *restrict a, double *restrict sum)
{
    if (n >= LEAST_FOR_BLAS) {
        cblas_daxpy((int)n, factor, a, 1, sum, 1);
        return;
    }
    size_t i = 0;
    for (; i + 2 <= n; i += 2) {
        sum[i] += factor * a[i];
        sum[i + 1] += factor * a[i + 1];
    }
    if (i < n)
        sum[i] += factor * a[i];
}

wpt_simplex wpt_simplex_take(size_t rows, size_t capacity, wpt_scratch *scratch)
{
    wpt_simplex lp = {.rows = rows};
    lp.entries = WPT_TAKE(scratch, capacity * rows, double);
    lp.target = WPT_TAKE(scratch, rows, double);
    lp.basis = WPT_TAKE(scratch, 2 * rows, ptrdiff_t);
    lp.amount = WPT_TAKE(scratch, rows, double);
    lp.price = WPT_TAKE(scratch, rows, double);
    lp.inverse = WPT_TAKE(scratch, rows * rows, double);
    lp.work = WPT_TAKE(scratch, rows, double);
    return lp;
}

void wpt_simplex_reset(wpt_simplex *lp)
{
    const size_t K = lp->rows;
    memset(lp->inverse, 0, K * K * sizeof(double));
    for (size_t k = 0; k < K; k++) {
        lp->basis[k] = (ptrdiff_t)k;
        lp->amount[k] = lp->target[k];
        lp->price[k] = lp->inverse[k * K + k] = 1;
    }
    lp->pivots = 0;
}

static double gain_of(const wpt_simplex *lp, ptrdiff_t variable)
{
    if (variable < 0)
        return -lp->price[-1 - variable];
    return wpt_dot(lp->rows, lp->price, lp->entries + (size_t)variable * lp->rows) - 1;
}

/* Writes the variable's column, in terms of the basis, to work. */
static void express(const wpt_simplex *lp, ptrdiff_t variable)
{
    const size_t K = lp->rows;
    for (size_t i = 0; i < K; i++)
        lp->work[i] = variable < 0
                          ? -lp->inverse[i * K + (size_t)(-1 - variable)]
                          : wpt_dot(K, lp->inverse + i * K, lp->entries + (size_t)variable * K);
}

static void pivot(wpt_simplex *lp, size_t row, ptrdiff_t variable)
{
    const size_t K = lp->rows;
    const double gain = gain_of(lp, variable), factor = 1 / lp->work[row];
    double *chosen = lp->inverse + row * K;
    for (size_t k = 0; k < K; k++)
        chosen[k] *= factor;
    lp->amount[row] *= factor;
    for (size_t i = 0; i < K; i++)
        if (i != row) {
            add_multiple(K, -lp->work[i], chosen, lp->inverse + i * K);
            lp->amount[i] -= lp->work[i] * lp->amount[row];
        }
    add_multiple(K, -gain, chosen, lp->price);
    lp->basis[row] = variable;
    lp->pivots++;
}

/* Clears the rounding that pivots gather, by bringing the basic variables in anew, each on its
 * largest entry. Starts over if the basis proves singular or infeasible. */
static void refresh(wpt_simplex *lp)
{
    const size_t K = lp->rows;
    ptrdiff_t *wanted = memcpy(lp->basis + K, lp->basis, K * sizeof *wanted);
    wpt_simplex_reset(lp);
    for (size_t i = 0; i < K; i++)
        lp->basis[i] = PTRDIFF_MAX;
    bool sound = true;
    for (size_t j = 0; sound && j < K; j++) {
        size_t row = K;
        express(lp, wanted[j]);
        for (size_t i = 0; i < K; i++)
            if (lp->basis[i] == PTRDIFF_MAX &&
                (row == K || fabs(lp->work[i]) > fabs(lp->work[row])))
                row = i;
        sound = fabs(lp->work[row]) > 1e-14;
        pivot(lp, row, wanted[j]);
    }
    for (size_t i = 0; i < K; i++)
        sound = sound && lp->amount[i] > -1e-7;
    if (!sound)
        wpt_simplex_reset(lp);
    lp->pivots = 0;
}

/* Harris's ratio test: of the rows that block about as soon, the one with the largest entry. */
static size_t leaving_row(const wpt_simplex *lp)
{
    double most = INFINITY;
    size_t row = lp->rows;
    for (size_t i = 0; i < lp->rows; i++) {
        lp->amount[i] = lp->amount[i] > 0 ? lp->amount[i] : 0;
        if (lp->work[i] > LEAST_PIVOT && lp->amount[i] + FEASIBILITY < most * lp->work[i])
            most = (lp->amount[i] + FEASIBILITY) / lp->work[i];
    }
    for (size_t i = 0; i < lp->rows; i++)
        if (lp->work[i] > LEAST_PIVOT && lp->amount[i] <= most * lp->work[i] &&
            (row == lp->rows || lp->work[i] > lp->work[row]))
            row = i;
    return row;
}

typedef struct {
    ptrdiff_t variable;
    double gain;
} candidate;

/* The variables of the largest gains, best first. */
static size_t shortlist(const wpt_simplex *lp, candidate *list)
{
    size_t count = 0;
    for (ptrdiff_t j = -(ptrdiff_t)lp->rows; j < (ptrdiff_t)lp->columns; j++) {
        const double gain = gain_of(lp, j);
        if (!(gain > (count < SHORTLIST ? OPTIMALITY : list[SHORTLIST - 1].gain)))
            continue;
        size_t i = count < SHORTLIST ? count++ : count - 1;
        for (; i > 0 && list[i - 1].gain < gain; i--)
            list[i] = list[i - 1];
        list[i] = (candidate){j, gain};
    }
    return count;
}

bool wpt_simplex_solve(wpt_simplex *lp)
{
    candidate list[SHORTLIST];
    size_t count = 0;
    for (size_t tries = 0; tries < 100 * lp->rows + 100; tries++) {
        if (lp->pivots > 8 * lp->rows)
            refresh(lp);
        candidate best = {0, count ? fmax(list[0].gain / 10, OPTIMALITY) : INFINITY};
        bool has_candidate = false;
        for (size_t i = 0; i < count; i++) {
            const double gain = gain_of(lp, list[i].variable);
            if (gain > best.gain)
                best = (candidate){list[i].variable, gain}, has_candidate = true;
        }
        if (!has_candidate) {
            if ((count = shortlist(lp, list)) == 0)
                return true;
            best = list[0];
        }
        express(lp, best.variable);
        const size_t row = leaving_row(lp);
        if (row == lp->rows)
            return false;
        pivot(lp, row, best.variable);
    }
    return false;
}
