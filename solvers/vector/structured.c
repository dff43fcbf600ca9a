/* The structured method for a wpt_step: Mehrotra's predictor-corrector, from a point that is
 * feasible on both sides and stays so (interior.h). Eliminating the slots (slots.h) leaves
 *
 *     (sum w C w + diag(s / lambda)) dlambda - dE = aim - sum w dx_0,
 *
 * where dE enters only the receivers' rows, and their dlambda sum to 0. */
#include "solvers/vector/interior.h"
#include "solvers/vector/routines.h"
#include "solvers/vector/triangle.h"

#include <string.h>

enum { MAX_ITERATIONS = 80 };

static void linearize(interior *m)
{
    memset(m->coupling, 0, triangle_size(m->shape.rows) * sizeof(vec));
    for (size_t b = 0; b < m->batch_count; b++)
        slots_linearize(&m->batches[b], m->coupling);
    /* Near the optimum only the border keeps the system regular. Adding a matrix of ones carries
     * that inside, and changes nothing, since dlambda sums to 0. */
    memset(m->system, 0, triangle_size(m->order) * sizeof(vec));
    for (size_t k = 0; k < m->order; k++) {
        for (size_t l = 0; k < m->K && l <= k; l++)
            m->system[triangle_at(k, l)] = splat(1);
        m->system[triangle_at(k, k)] += k < m->count ? m->slack[k] / m->lambda[k] : 1;
        m->response_to_E[k] = splat(k < m->K);
    }
    for (size_t i = 0; i < m->fed_rows; i++)
        for (size_t j = 0; j <= i; j++) {
            const double times = j < i && m->feeds[j] == m->feeds[i] ? 2 : 1;
            m->system[triangle_at(m->feeds[i], m->feeds[j])] +=
                times * lane_sum(m->coupling[triangle_at(i, j)]);
        }
    triangle_factor(m->order, m->system);
    triangle_solve(m->order, m->system, m->response_to_E);
}

/* Of the receivers' rows. */
static double sum_of(const interior *m, const vec *v)
{
    double sum = 0;
    for (size_t k = 0; k < m->K; k++)
        sum += v[k][0];
    return sum;
}

static void solve_system(interior *m)
{
    for (size_t b = 0; b < m->batch_count; b++)
        slots_respond(&m->batches[b], m->sum);
    interior_collect(m, -1, m->aim);
    for (size_t k = 0; k < m->count; k++)
        m->dlambda[k] = splat(m->aim[k]);
    triangle_solve(m->order, m->system, m->dlambda);
    m->dE = -sum_of(m, m->dlambda) / sum_of(m, m->response_to_E);
    for (size_t k = 0; k < m->count; k++)
        m->dlambda[k] += m->dE * m->response_to_E[k];
}

/* At mu = 0 the right side is the system's own product with -lambda, so lambda + dlambda is a
 * multiple of the response to E. Only the entries give C precisely enough to rely on that. */
static void predict(interior *m)
{
    if (m->batches->form == &BY_ENTRIES) {
        const double response = sum_of(m, m->response_to_E);
        m->dE = 1 / response - 1;
        for (size_t k = 0; k < m->count; k++)
            m->dlambda[k] = m->response_to_E[k] / response - m->lambda[k];
        return;
    }
    for (size_t k = 0; k < m->count; k++)
        m->aim[k] = -m->slack[k];
    solve_system(m);
}

static void correct(interior *m, double mu)
{
    for (size_t k = 0; k < m->count; k++)
        m->aim[k] = (mu - m->dslack[k] * m->dlambda[k][0]) / m->lambda[k] - m->slack[k];
    for (size_t b = 0; b < m->batch_count; b++)
        slots_correct(&m->batches[b], mu);
    solve_system(m);
}

static step_lengths shortest(step_lengths step)
{
    return (step_lengths){splat(lane_min(step.primal)), splat(lane_min(step.dual))};
}

/* Completes the direction, and gives steps of at most 1 that go this share of the way to the edge.
 */
static step_lengths find_direction(interior *m, double share, double precision)
{
    step_lengths step = {splat(1 / share), splat(1 / share)};
    for (size_t i = 0; i < m->fed_rows; i++)
        m->spread[i] = m->dlambda[m->feeds[i]];
    for (size_t b = 0; b < m->batch_count; b++)
        slots_direct(&m->batches[b], m->spread, m->sum, &step);
    for (size_t k = 0; k < m->count; k++)
        m->dslack[k] = k < m->K ? -m->dE : 0;
    interior_collect(m, 1, m->dslack);
    for (size_t k = 0; k < m->count; k++) {
        if (m->dslack[k] < 0)
            step.primal = lesser(splat(-m->slack[k] / m->dslack[k]), step.primal);
        if (m->dlambda[k][0] < 0)
            step.dual = lesser(-m->lambda[k] / m->dlambda[k], step.dual);
    }
    step = shortest(step);
    for (size_t b = 0; b < m->batch_count; b++)
        step = shortest(cone_limit(&m->shape, m->batches[b].pair, step, precision));
    return (step_lengths){share * step.primal, share * step.dual};
}

static double duality_gap(const interior *m)
{
    double gap = 0;
    for (size_t k = 0; k < m->count; k++)
        gap += m->slack[k] * m->lambda[k];
    for (size_t b = 0; b < m->batch_count; b++)
        gap += slots_gap(&m->batches[b]);
    return gap;
}

static void advance(interior *m, step_lengths step)
{
    m->E += step.primal[0] * m->dE;
    for (size_t k = 0; k < m->count; k++) {
        m->slack[k] += step.primal[0] * m->dslack[k];
        m->lambda[k] += step.dual[0] * m->dlambda[k][0];
    }
    for (size_t b = 0; b < m->batch_count; b++)
        slots_advance(&m->batches[b], step);
}

/* The predictor would close the whole gap, dE of it from the primal side. What its steps leave of
 * the gap decides how far the corrector aims. */
static step_lengths find_step(interior *m, double gap, double least_aim)
{
    linearize(m);
    predict(m);
    const step_lengths affine = find_direction(m, 1, 0.2);
    const double primal = affine.primal[0], dual = affine.dual[0];
    const double primal_part = fmin(fmax(m->dE / gap, 0), 1);
    const double left = 1 - primal * primal_part - dual * (1 - primal_part);
    correct(m, fmax(left * left * gap, least_aim) / m->products);
    return find_direction(m, 0.97 + 0.025 * fmin(primal, dual), 0.02);
}

static wpt_status iterate(interior *m, const wpt_step *problem, wpt_step_result *result)
{
    for (result->iterations = 0;; result->iterations++) {
        const double gap = duality_gap(m);
        result->value = m->E + interior_least_slack(m);
        const double wanted =
            fmax(problem->gap, problem->gap_share * (result->value - problem->start_value));
        if (gap - interior_least_slack(m) <= wanted)
            return WPT_OK;
        if (wpt_should_stop(problem->settings))
            return WPT_INTERRUPTED;
        const step_lengths step = find_step(m, gap, wanted / 10);
        /* A NaN in a direction makes its step 0. The last iterate is feasible in any case. */
        const double primal = step.primal[0], dual = step.dual[0];
        const bool moves = primal > 0 && dual > 0 && primal + dual > 1e-6;
        if (!moves || result->iterations == MAX_ITERATIONS)
            return gap <= 10 * wanted ? WPT_INACCURATE : WPT_FAILED;
        advance(m, step);
    }
}

static void read_result(const interior *m, const wpt_step *step, wpt_step_result *result)
{
    const size_t D = step->net.dimension;
    for (size_t n = 0; n < step->slots; n++) {
        const slot_batch *batch = &m->batches[n / LANES];
        cone_read(&m->shape, batch->pair->S, n % LANES, result->covariance + n * D * D);
        for (size_t i = 0; result->antenna_price && i < D; i++)
            result->antenna_price[n * D + i] =
                batch->rows[m->shape.antennas[i].row].upper.multiplier[n % LANES];
    }
    if (result->multiplier)
        memcpy(result->multiplier, m->lambda, m->K * sizeof *m->lambda);
    result->budget_price = step->duration ? m->lambda[m->K] / step->budget : 0;
}

static wpt_status solve_by(const slot_form *form, const wpt_step *step, wpt_scratch *scratch,
                           wpt_step_result *result)
{
    const size_t mark = scratch->used;
    interior m;
    wpt_status status = WPT_NO_MEMORY;
    if (interior_take(&m, step, form, scratch)) {
        interior_start(&m, step);
        status = iterate(&m, step, result);
        read_result(&m, step, result);
    }
    wpt_scratch_release(scratch, mark);
    return status;
}

/* The entries are quicker where there are few of them, but the rows lose less to rounding. */
wpt_status solve_structured(const wpt_step *step, wpt_scratch *scratch, wpt_step_result *result)
{
    const wpt_network *net = &step->net;
    const size_t entries = net->dimension * net->dimension / net->blocks;
    wpt_status status = WPT_FAILED;
    if (4 * entries <= 3 * net->rectifiers * net->terms)
        status = solve_by(&BY_ENTRIES, step, scratch, result);
    return status == WPT_FAILED || status == WPT_INACCURATE
               ? solve_by(&BY_ROWS, step, scratch, result)
               : status;
}
