#include "solvers/backends/csdp/formulation.h"

#include "solvers/core/hermitian.h"

#include <math.h>
#include <string.h>

/* Each block of each slot's covariance is a block of the program, slot by slot. Both forms number
 * their scalars alike: the slacks of the K rows, of the slots' groups, of the bounds that can bind,
 * slot by slot, and of the budget. The rows form has E last. */

static size_t count_bounds(const wpt_step *step)
{
    size_t count = 0;
    for (size_t i = 0; i < step->slots * step->net.rectifiers; i++)
        count += (size_t)(step->lower[i] > 0) + (size_t)(step->upper[i] < 1);
    return count;
}

static size_t count_slacks(const wpt_step *step)
{
    return step->net.receivers + step->slots * step->net.groups + count_bounds(step) +
           (step->duration ? 1 : 0);
}

/* The slack of the group that an antenna is in. */
static size_t group_slack(const wpt_network *net, size_t slot, size_t antenna)
{
    return net->receivers + slot * net->groups + antenna * net->groups / net->dimension;
}

/* A factor that brings a strong receiver's row to order 1. */
static double row_scale(const wpt_step *step, size_t k)
{
    const size_t each = wpt_rectifiers_each(&step->net);
    double sum = 0;
    for (size_t n = 0; n < step->slots; n++)
        sum += wpt_sum(each, step->weight + n * step->net.rectifiers + k * each);
    return 1 / fmax(1, fmax(sum, fabs(step->constant[k])));
}

/* Adds scale weight[i] times the share of rectifier first + i in a slot, for i < count. */
static void add_shares(wpt_csdp_program *program, const wpt_network *net, size_t slot, size_t first,
                       size_t count, double scale, const double *weight)
{
    double term_weight[WPT_MAX_RECEIVERS];
    for (size_t t = 0; t < count * net->terms; t++)
        term_weight[t] = scale * weight[t / net->terms];
    for (size_t b = 0; b < net->blocks; b++)
        wpt_csdp_add_outers(program, slot * net->blocks + b, count * net->terms, term_weight,
                            wpt_directions_of(net, first) + b * program->size.dimension,
                            net->dimension);
}

/* Adds weight times the power of the antennas from `first` up to `end` in a slot. */
static void add_power(wpt_csdp_program *program, const wpt_network *net, size_t slot, size_t first,
                      size_t end, double weight)
{
    const size_t W = program->size.dimension;
    for (size_t m = first; m < end; m++)
        wpt_csdp_add_entry(program, slot * net->blocks + m / W, m % W, m % W, weight);
}

/* In the rows form a constraint's slack has the constraint's own number. */
static void add_slack(wpt_csdp_program *program, double sign)
{
    wpt_csdp_add_scalar(program, program->constraints_used - 1, sign);
}

static void add_bound_row(wpt_csdp_program *program, const wpt_network *net, size_t slot,
                          size_t rectifier, double bound, double slack_sign)
{
    wpt_csdp_begin_constraint(program, bound);
    add_shares(program, net, slot, rectifier, 1, 1, &(double){1});
    add_slack(program, slack_sign);
}

/* CSDP's variables cannot be negative, so the last one is E - start_value + 1. */
static void formulate_rows(wpt_csdp_program *program, const wpt_step *step)
{
    const wpt_network *net = &step->net;
    const size_t R = net->rectifiers, D = net->dimension, G = net->groups, N = step->slots;
    const size_t each = wpt_rectifiers_each(net), objective = program->size.scalars - 1;
    wpt_csdp_scalars(program->C)[objective] = 1;
    program->start_objective = 1;
    for (size_t k = 0; k < net->receivers; k++) {
        const double scale = row_scale(step, k);
        wpt_csdp_begin_constraint(program, scale * (step->start_value - 1 - step->constant[k]));
        for (size_t n = 0; n < N; n++)
            add_shares(program, net, n, k * each, each, scale, step->weight + n * R + k * each);
        add_slack(program, -1);
        wpt_csdp_add_scalar(program, objective, -scale);
    }
    for (size_t n = 0; n < N; n++)
        for (size_t first = 0; first < D; first += D / G) {
            wpt_csdp_begin_constraint(program, 1);
            add_power(program, net, n, first, first + D / G, (double)G);
            add_slack(program, 1);
        }
    for (size_t i = 0; i < N * R; i++) {
        if (step->lower[i] > 0)
            add_bound_row(program, net, i / R, i % R, step->lower[i], -1);
        if (step->upper[i] < 1)
            add_bound_row(program, net, i / R, i % R, step->upper[i], 1);
    }
    if (step->duration) {
        wpt_csdp_begin_constraint(program, 1);
        for (size_t n = 0; n < N; n++)
            add_power(program, net, n, 0, D, step->duration[n] / step->budget);
        add_slack(program, 1);
    }
}

/* A variable of the entries form. It puts `unit` at (i, j) of a slot's covariance. */
typedef struct {
    size_t slot, i, j;
    wpt_complex unit;
} entry_variable;

static double share_of(const wpt_network *net, entry_variable entry, size_t rectifier)
{
    const wpt_complex *u = wpt_directions_of(net, rectifier);
    double share = 0;
    for (size_t t = 0; t < net->terms; t++, u += net->dimension)
        share += creal(wpt_conj_times(u[entry.i], entry.unit * u[entry.j]));
    return entry.i == entry.j ? share : 2 * share;
}

/* The variable, and what it adds to each slack. The slot's bounds begin at scalar `slack`. */
static void add_entry_variable(wpt_csdp_program *program, const wpt_step *step,
                               entry_variable entry, size_t slack)
{
    const wpt_network *net = &step->net;
    const size_t R = net->rectifiers, W = program->size.dimension, n = entry.slot;
    const double power = entry.i == entry.j ? creal(entry.unit) : 0;
    const size_t each = wpt_rectifiers_each(net);
    wpt_csdp_begin_constraint(program, 0);
    wpt_csdp_add_entry(program, n * net->blocks + entry.i / W, entry.i % W, entry.j % W,
                       2 * entry.unit);
    for (size_t k = 0; k < net->receivers; k++) {
        double gain = 0;
        for (size_t r = k * each; r < (k + 1) * each; r++)
            gain += step->weight[n * R + r] * share_of(net, entry, r);
        wpt_csdp_add_scalar(program, k, row_scale(step, k) * gain);
    }
    wpt_csdp_add_scalar(program, group_slack(net, n, entry.i), -power * (double)net->groups);
    for (size_t r = 0; r < R; r++) {
        if (step->lower[n * R + r] > 0)
            wpt_csdp_add_scalar(program, slack++, share_of(net, entry, r));
        if (step->upper[n * R + r] < 1)
            wpt_csdp_add_scalar(program, slack++, -share_of(net, entry, r));
    }
    if (step->duration)
        wpt_csdp_add_scalar(program, program->size.scalars - 1,
                            -power * step->duration[n] / step->budget);
}

/* Z = sum y_i A_i - C holds the S_n and the slacks, and CSDP minimizes -E. */
static void formulate_entries(wpt_csdp_program *program, const wpt_step *step)
{
    const wpt_network *net = &step->net;
    const size_t R = net->rectifiers, W = program->size.dimension;
    double *C = wpt_csdp_scalars(program->C);
    size_t slack = net->receivers + step->slots * net->groups;
    for (size_t n = 0; n < step->slots; n++) {
        const double unit = wpt_step_most_power(step, n);
        for (size_t i = 0; i < net->dimension; i++) {
            add_entry_variable(program, step, (entry_variable){n, i, i, unit}, slack);
            for (size_t j = i + 1; j % W > 0; j++) {
                add_entry_variable(program, step, (entry_variable){n, i, j, unit}, slack);
                add_entry_variable(program, step, (entry_variable){n, i, j, I * unit}, slack);
            }
            C[group_slack(net, n, i)] = -1;
        }
        for (size_t i = n * R; i < (n + 1) * R; i++) {
            if (step->lower[i] > 0)
                C[slack++] = step->lower[i];
            if (step->upper[i] < 1)
                C[slack++] = -step->upper[i];
        }
    }
    if (step->duration)
        C[slack] = -1;
    wpt_csdp_begin_constraint(program, -1);
    for (size_t k = 0; k < net->receivers; k++) {
        wpt_csdp_add_scalar(program, k, -row_scale(step, k));
        C[k] = -row_scale(step, k) * step->constant[k];
    }
    program->maximizes_in_y = true;
    program->start_objective = step->start_value;
}

static wpt_csdp_size size_of(wpt_csdp_form form, const wpt_step *step)
{
    const wpt_network *net = &step->net;
    const size_t K = net->receivers, D = net->dimension, B = net->blocks, N = step->slots;
    const size_t entries = D * D / B, bounds = count_bounds(step), slacks = count_slacks(step);
    wpt_csdp_size size = {.dimension = D / B, .blocks = N * B, .scalars = slacks};
    if (form == WPT_FORM_ROWS) {
        size.scalars++;
        size.constraints = slacks;
        size.terms = (N * (K + 2) + bounds) * B + N * net->groups + slacks;
        size.matrix_entries = 2 * (N * K + bounds) * entries + 4 * N * D;
        size.scalar_entries = slacks + K;
        size.outers = (N * net->rectifiers + bounds) * net->terms * B;
        size.outers_per_block = 3 * net->rectifiers * net->terms;
    } else {
        size.constraints = N * entries + 1;
        size.terms = 2 * size.constraints;
        size.matrix_entries = 2 * size.constraints;
        size.scalar_entries = entries * (N * (K + 2) + bounds) + K;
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

static void read_result(const wpt_step *step, struct blockmatrix primal, const double *price,
                        wpt_step_result *result)
{
    const wpt_network *net = &step->net;
    const size_t D = net->dimension, B = net->blocks;
    memset(result->covariance, 0, step->slots * D * D * sizeof *result->covariance);
    for (size_t block = 0; block < step->slots * B; block++) {
        const size_t first = block % B * (D / B);
        wpt_csdp_read_block(primal, block, D,
                            result->covariance + block / B * D * D + first * D + first);
    }
    for (size_t k = 0; result->multiplier && k < net->receivers; k++)
        result->multiplier[k] = row_scale(step, k) * price[k];
    for (size_t i = 0; result->antenna_price && i < step->slots * D; i++)
        result->antenna_price[i] = (double)net->groups * price[group_slack(net, i / D, i % D)];
    result->budget_price = step->duration ? price[count_slacks(step) - 1] / step->budget : 0;
}

wpt_status wpt_csdp_solve_step_as(wpt_csdp_form form, const wpt_step *step, wpt_scratch *scratch,
                                  wpt_step_result *result)
{
    const size_t mark = scratch->used;
    wpt_csdp_program program;
    wpt_status status = wpt_csdp_formulate(&program, form, step, scratch);
    if (status == WPT_OK)
        status = wpt_csdp_solve(&program);
    if (wpt_succeeded(status)) {
        const struct blockmatrix primal = form == WPT_FORM_ROWS ? program.X : program.Z;
        const struct blockmatrix dual = form == WPT_FORM_ROWS ? program.Z : program.X;
        read_result(step, primal, wpt_csdp_scalars(dual), result);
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
