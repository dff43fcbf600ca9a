#include "solvers/backends/csdp/formulation.h"

#include "solvers/core/hermitian.h"

#include <math.h>

/* Both forms number their scalars alike: the slacks of the K rows, of the slots' limits, and of
 * the bounds that can bind, slot by slot. The rows form has E last. */

static size_t count_bounds(const wpt_step *step)
{
    size_t count = 0;
    for (size_t i = 0; i < step->slots * step->net.receivers; i++)
        count += (size_t)(step->lower[i] > 0) + (size_t)(step->upper[i] < 1);
    return count;
}

/* A factor that brings a strong receiver's row to order 1. */
static double row_scale(const wpt_step *step, size_t k)
{
    double sum = 0;
    for (size_t n = 0; n < step->slots; n++)
        sum += step->weight[n * step->net.receivers + k];
    return 1 / fmax(1, fmax(sum, fabs(step->constant[k])));
}

static void add_bound_row(wpt_csdp_program *program, size_t slot, const wpt_complex *direction,
                          double limit, double slack_sign)
{
    const size_t slack = program->constraints_used;
    wpt_csdp_begin_constraint(program, limit);
    wpt_csdp_add_outer(program, slot, 1, direction);
    wpt_csdp_add_scalar(program, slack, slack_sign);
}

/* CSDP's variables cannot be negative, so the last one is E - start_value + 1. */
static void formulate_rows(wpt_csdp_program *program, const wpt_step *step)
{
    const size_t K = step->net.receivers, D = step->net.dimension, N = step->slots;
    const size_t L = step->net.groups, objective = program->size.scalars - 1;
    wpt_csdp_scalars(program->C)[objective] = 1;
    program->start_objective = 1;
    for (size_t k = 0; k < K; k++) {
        const double scale = row_scale(step, k);
        wpt_csdp_begin_constraint(program, scale * (step->start_value - 1 - step->constant[k]));
        for (size_t n = 0; n < N; n++)
            wpt_csdp_add_outer(program, n, scale * step->weight[n * K + k],
                               step->net.directions + k * D);
        wpt_csdp_add_scalar(program, k, -1);
        wpt_csdp_add_scalar(program, objective, -scale);
    }
    for (size_t limit = 0; limit < N * L; limit++) {
        const size_t first = limit % L * (D / L);
        wpt_csdp_begin_constraint(program, 1);
        for (size_t m = first; m < first + D / L; m++)
            wpt_csdp_add_entry(program, limit / L, m, m, (double)L);
        wpt_csdp_add_scalar(program, K + limit, 1);
    }
    for (size_t n = 0, i = 0; n < N; n++)
        for (size_t k = 0; k < K; k++, i++) {
            if (step->lower[i] > 0)
                add_bound_row(program, n, step->net.directions + k * D, step->lower[i], -1);
            if (step->upper[i] < 1)
                add_bound_row(program, n, step->net.directions + k * D, step->upper[i], 1);
        }
}

/* The variable that puts `unit` at (i, j) of S_n, and what it adds to each slack. The slot's bounds
 * begin at scalar `slack`. */
static void add_entry_variable(wpt_csdp_program *program, const wpt_step *step, size_t n, size_t i,
                               size_t j, wpt_complex unit, size_t slack)
{
    const size_t K = step->net.receivers, D = step->net.dimension, L = step->net.groups;
    double share[WPT_MAX_RECEIVERS];
    wpt_csdp_begin_constraint(program, 0);
    wpt_csdp_add_entry(program, n, i, j, 2 * unit);
    for (size_t k = 0; k < K; k++) {
        const wpt_complex *u = step->net.directions + k * D;
        share[k] = (i == j ? 1 : 2) * creal(wpt_conj_times(u[i], unit * u[j]));
        wpt_csdp_add_scalar(program, k, row_scale(step, k) * step->weight[n * K + k] * share[k]);
    }
    wpt_csdp_add_scalar(program, K + n * L + i * L / D, i == j ? -(double)L : 0);
    for (size_t k = 0; k < K; k++) {
        if (step->lower[n * K + k] > 0)
            wpt_csdp_add_scalar(program, slack++, share[k]);
        if (step->upper[n * K + k] < 1)
            wpt_csdp_add_scalar(program, slack++, -share[k]);
    }
}

/* Z = sum y_i A_i - C holds the S_n and the slacks, and CSDP minimizes -E. */
static void formulate_entries(wpt_csdp_program *program, const wpt_step *step)
{
    const size_t K = step->net.receivers, D = step->net.dimension, L = step->net.groups;
    double *C = wpt_csdp_scalars(program->C);
    size_t slack = K + step->slots * L;
    for (size_t n = 0; n < step->slots; n++) {
        for (size_t i = 0; i < D; i++) {
            add_entry_variable(program, step, n, i, i, 1, slack);
            for (size_t j = i + 1; j < D; j++) {
                add_entry_variable(program, step, n, i, j, 1, slack);
                add_entry_variable(program, step, n, i, j, I, slack);
            }
        }
        for (size_t limit = n * L; limit < (n + 1) * L; limit++)
            C[K + limit] = -1;
        for (size_t i = n * K; i < (n + 1) * K; i++) {
            if (step->lower[i] > 0)
                C[slack++] = step->lower[i];
            if (step->upper[i] < 1)
                C[slack++] = -step->upper[i];
        }
    }
    wpt_csdp_begin_constraint(program, -1);
    for (size_t k = 0; k < K; k++) {
        wpt_csdp_add_scalar(program, k, -row_scale(step, k));
        C[k] = -row_scale(step, k) * step->constant[k];
    }
    program->maximizes_in_y = true;
    program->start_objective = step->start_value;
}

static wpt_csdp_size size_of(wpt_csdp_form form, const wpt_step *step)
{
    const size_t K = step->net.receivers, D = step->net.dimension, N = step->slots;
    const size_t limits = N * step->net.groups, bounds = count_bounds(step);
    const size_t slacks = K + limits + bounds;
    wpt_csdp_size size = {.dimension = D, .blocks = N, .scalars = slacks};
    if (form == WPT_FORM_ROWS) {
        size.scalars++;
        size.constraints = slacks;
        size.terms = N * K + limits + bounds + slacks;
        size.matrix_entries = (N * K + N + bounds) * 2 * D * D;
        size.scalar_entries = slacks + K;
    } else {
        size.constraints = N * D * D + 1;
        size.terms = 2 * size.constraints;
        size.matrix_entries = 2 * size.constraints;
        size.scalar_entries = D * D * (N * (K + 1) + bounds) + K;
    }
    return size;
}

wpt_status wpt_csdp_formulate(wpt_csdp_program *program, wpt_csdp_form form, const wpt_step *step,
                              wpt_scratch *scratch)
{
    const wpt_status status = wpt_csdp_init(program, size_of(form, step), scratch);
    if (status != WPT_OK)
        return status;
    (form == WPT_FORM_ROWS ? formulate_rows : formulate_entries)(program, step);
    program->gap = step->gap;
    program->gap_share = step->gap_share;
    program->settings = step->settings;
    return WPT_OK;
}

wpt_status wpt_csdp_solve_step_as(wpt_csdp_form form, const wpt_step *step, wpt_scratch *scratch,
                                  wpt_step_result *result)
{
    const size_t D = step->net.dimension, L = step->net.groups, mark = scratch->used;
    wpt_csdp_program program;
    wpt_status status = wpt_csdp_formulate(&program, form, step, scratch);
    if (status == WPT_OK)
        status = wpt_csdp_solve(&program);
    if (wpt_succeeded(status)) {
        const struct blockmatrix primal = form == WPT_FORM_ROWS ? program.X : program.Z;
        const struct blockmatrix dual = form == WPT_FORM_ROWS ? program.Z : program.X;
        for (size_t n = 0; n < step->slots; n++)
            wpt_csdp_read_block(primal, n, result->covariance + n * D * D);
        for (size_t k = 0; result->multiplier && k < step->net.receivers; k++)
            result->multiplier[k] = row_scale(step, k) * wpt_csdp_scalars(dual)[k];
        for (size_t i = 0; result->antenna_price && i < step->slots * D; i++)
            result->antenna_price[i] =
                (double)L * wpt_csdp_scalars(dual)[step->net.receivers + i * L / D];
        double violation = 0;
        result->value = wpt_step_value(step, result->covariance, &violation);
        result->iterations = program.iterations;
        if (!isfinite(result->value) || violation > 1e-4)
            status = WPT_FAILED;
    }
    wpt_scratch_release(scratch, mark);
    return status;
}

wpt_status wpt_csdp_solve_step(const wpt_step *step, wpt_scratch *scratch, wpt_step_result *result)
{
    const bool fewer_entries =
        size_of(WPT_FORM_ENTRIES, step).constraints < size_of(WPT_FORM_ROWS, step).constraints;
    return wpt_csdp_solve_step_as(fewer_entries ? WPT_FORM_ENTRIES : WPT_FORM_ROWS, step, scratch,
                                  result);
}
