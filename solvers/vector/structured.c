/* The structured method for a wpt_step: Mehrotra's predictor-corrector, from a point that is
 * feasible on both sides and stays so. The K rows have slacks s = constant + sum_n w x - E and
 * multipliers lambda that sum to 1. Eliminating the slots (slots.h) leaves
 *
 *     (sum_n w C w + diag(s / lambda)) dlambda - dE = aim - sum_n w dx_0,
 *     sum_k dlambda_k = 0. */
#include "solvers/vector/routines.h"
#include "solvers/vector/slots.h"
#include "solvers/vector/triangle.h"

#include <string.h>

enum { MAX_ITERATIONS = 80 };

typedef struct {
    size_t K, group_count;
    cone_shape shape;
    slot_group *groups;
    double E, dE;
    double *slack, *lambda, *dslack, *aim; /* [K] */
    /* The coupling system is the same in every lane, so that it can use the slots' kernels. */
    vec *coupling, *dlambda, *response_to_E;
    vec *sum;
    double products; /* how many complementary pairs there are */
} method;

static bool take_memory(method *m, const wpt_step *step, const slot_form *form,
                        wpt_scratch *scratch)
{
    const size_t K = step->net.receivers, G = (step->slots + LANES - 1) / LANES;
    *m = (method){.K = K, .group_count = G};
    m->shape = cone_shape_take(&step->net, scratch);
    const size_t R = m->shape.rows, used = cone_rows(&m->shape);
    m->products = (double)(K + G * LANES * (step->net.dimension + 2 * used));
    if (form == &BY_ENTRIES)
        m->shape.order = m->shape.map.columns;
    cone *cones = WPT_TAKE(scratch, G, cone);
    cones_take(&m->shape, G, cones, scratch);
    slot_row *rows = WPT_TAKE(scratch, G * used, slot_row);
    vec *v = WPT_TAKE(scratch, G * 6 * R, vec);
    vec *work = WPT_TAKE(scratch, (R + 1) * m->shape.order, vec);
    m->groups = WPT_TAKE(scratch, G, slot_group);
    m->slack = WPT_TAKE(scratch, K, double);
    m->lambda = WPT_TAKE(scratch, K, double);
    m->dslack = WPT_TAKE(scratch, K, double);
    m->aim = WPT_TAKE(scratch, K, double);
    m->coupling = WPT_TAKE(scratch, triangle_size(R), vec);
    m->dlambda = WPT_TAKE(scratch, R, vec);
    m->response_to_E = WPT_TAKE(scratch, R, vec);
    m->sum = WPT_TAKE(scratch, R, vec);
    for (size_t g = 0; !scratch->failed && g < G; g++, v += 6 * R)
        m->groups[g] = (slot_group){form,      &m->shape, cones + g, rows + g * used, v,   v + R,
                                    v + 2 * R, v + 3 * R, v + 4 * R, v + 5 * R,       work};
    return !scratch->failed;
}

static double least_slack(const method *m)
{
    double least = m->slack[0];
    for (size_t k = 1; k < m->K; k++)
        least = m->slack[k] < least ? m->slack[k] : least;
    return least;
}

static void start(method *m, const wpt_step *step)
{
    memcpy(m->slack, step->constant, m->K * sizeof *m->slack);
    for (size_t g = 0; g < m->group_count; g++) {
        const slot_group *group = &m->groups[g];
        slots_start_primal(group, step, g * LANES);
        for (size_t k = 0; k < m->K; k++) {
            m->slack[k] += lane_sum(group->w[k] * group->x[k]);
            m->aim[k] += lane_sum(group->w[k] * lesser(group->rows[k].upper.slack, splat(1)));
        }
    }
    /* E starts below the rows by a share of what it could gain, or of what centring has cost. */
    const double value = least_slack(m);
    double room = INFINITY, total = 0;
    for (size_t k = 0; k < m->K; k++)
        room = fmin(room, m->slack[k] + m->aim[k] - value);
    m->E = value - 0.1 * fmax(fmin(room, 1), step->start_value - value) - step->gap;
    for (size_t k = 0; k < m->K; k++)
        total += 1 / (m->slack[k] -= m->E);
    for (size_t k = 0; k < m->K; k++)
        m->lambda[k] = 1 / (total * m->slack[k]);
    for (size_t g = 0; g < m->group_count; g++)
        slots_start_dual(&m->groups[g], m->lambda, 0.5 / (total * (double)step->slots));
}

static void linearize(method *m)
{
    const size_t K = m->K, R = m->shape.rows;
    memset(m->coupling, 0, triangle_size(R) * sizeof(vec));
    for (size_t g = 0; g < m->group_count; g++)
        slots_linearize(&m->groups[g], m->coupling);
    for (size_t i = 0; i < triangle_size(R); i++)
        m->coupling[i] = splat(lane_sum(m->coupling[i]));
    /* Near the optimum only the border keeps the system regular. Adding a matrix of ones carries
     * that inside, and changes nothing, since dlambda sums to 0. */
    for (size_t k = 0; k < R; k++) {
        for (size_t l = 0; k < K && l <= k; l++)
            m->coupling[triangle_at(k, l)] += 1;
        m->coupling[triangle_at(k, k)] += k < K ? m->slack[k] / m->lambda[k] : 1;
        m->response_to_E[k] = splat(k < K);
    }
    triangle_factor(R, m->coupling);
    triangle_solve(R, m->coupling, m->response_to_E);
    for (size_t k = 0; k < K; k++)
        m->aim[k] = -m->slack[k];
}

static void correct(method *m, double mu)
{
    for (size_t k = 0; k < m->K; k++)
        m->aim[k] += (mu - m->dslack[k] * m->dlambda[k][0]) / m->lambda[k];
    for (size_t g = 0; g < m->group_count; g++)
        slots_correct(&m->groups[g], mu);
}

static void solve_coupling(method *m)
{
    memset(m->sum, 0, m->shape.rows * sizeof(vec));
    for (size_t g = 0; g < m->group_count; g++)
        slots_respond(&m->groups[g], m->sum);
    for (size_t k = 0; k < m->K; k++)
        m->dlambda[k] = splat(m->aim[k] - lane_sum(m->sum[k]));
    triangle_solve(m->shape.rows, m->coupling, m->dlambda);
    double excess = 0, response = 0;
    for (size_t k = 0; k < m->K; k++) {
        excess += m->dlambda[k][0];
        response += m->response_to_E[k][0];
    }
    m->dE = -excess / response;
    for (size_t k = 0; k < m->K; k++)
        m->dlambda[k] += m->dE * m->response_to_E[k];
}

static step_lengths shortest(step_lengths step)
{
    return (step_lengths){splat(lane_min(step.primal)), splat(lane_min(step.dual))};
}

/* Finds the direction, and the steps of at most 1 that go the given share of the way to the edge.
 */
static step_lengths find_direction(method *m, double share, double precision)
{
    step_lengths step = {splat(1 / share), splat(1 / share)};
    solve_coupling(m);
    memset(m->sum, 0, m->shape.rows * sizeof(vec));
    for (size_t g = 0; g < m->group_count; g++)
        slots_direct(&m->groups[g], m->dlambda, m->sum, &step);
    for (size_t k = 0; k < m->K; k++) {
        m->dslack[k] = lane_sum(m->sum[k]) - m->dE;
        if (m->dslack[k] < 0)
            step.primal = lesser(splat(-m->slack[k] / m->dslack[k]), step.primal);
        if (m->dlambda[k][0] < 0)
            step.dual = lesser(-m->lambda[k] / m->dlambda[k], step.dual);
    }
    step = shortest(step);
    for (size_t g = 0; g < m->group_count; g++)
        step = shortest(cone_limit(&m->shape, m->groups[g].pair, step, precision));
    return (step_lengths){share * step.primal, share * step.dual};
}

static double gap_after(const method *m, step_lengths step)
{
    double gap = 0;
    for (size_t k = 0; k < m->K; k++)
        gap += (m->slack[k] + step.primal[0] * m->dslack[k]) *
               (m->lambda[k] + step.dual[0] * m->dlambda[k][0]);
    for (size_t g = 0; g < m->group_count; g++)
        gap += slots_gap(&m->groups[g], step);
    return gap;
}

static void advance(method *m, step_lengths step)
{
    m->E += step.primal[0] * m->dE;
    for (size_t k = 0; k < m->K; k++) {
        m->slack[k] += step.primal[0] * m->dslack[k];
        m->lambda[k] += step.dual[0] * m->dlambda[k][0];
    }
    for (size_t g = 0; g < m->group_count; g++)
        slots_advance(&m->groups[g], step);
}

static wpt_status iterate(method *m, const wpt_step *problem, wpt_step_result *result)
{
    double gap = gap_after(m, (step_lengths){{0}, {0}});
    for (result->iterations = 0;; result->iterations++) {
        result->value = m->E + least_slack(m);
        const double wanted =
            fmax(problem->gap, problem->gap_share * (result->value - problem->start_value));
        if (gap - least_slack(m) <= wanted)
            return WPT_OK;
        if (wpt_should_stop(problem->settings))
            return WPT_INTERRUPTED;
        linearize(m);
        const step_lengths affine = find_direction(m, 1, 0.2);
        const double shrink = gap_after(m, affine) / gap;
        correct(m, fmax(shrink * shrink * shrink * gap, wanted / 10) / m->products);
        const double boldness = 0.95 + 0.04 * fmin(affine.primal[0], affine.dual[0]);
        const step_lengths step = find_direction(m, boldness, 0.02);
        const double next_gap = gap_after(m, step);
        /* Written so that a NaN fails it. The last iterate is feasible in any case. */
        const bool moves =
            step.primal[0] + step.dual[0] > 1e-3 && next_gap > 0 && next_gap < 1e3 * gap;
        if (!moves || result->iterations == MAX_ITERATIONS)
            return gap <= 10 * wanted ? WPT_INACCURATE : WPT_FAILED;
        advance(m, step);
        gap = next_gap;
    }
}

static wpt_status solve_by(const slot_form *form, const wpt_step *step, wpt_scratch *scratch,
                           wpt_step_result *result)
{
    const size_t D = step->net.dimension, mark = scratch->used;
    method m;
    wpt_status status = WPT_NO_MEMORY;
    if (take_memory(&m, step, form, scratch)) {
        start(&m, step);
        status = iterate(&m, step, result);
        for (size_t n = 0; n < step->slots; n++) {
            const slot_group *group = &m.groups[n / LANES];
            cone_read(&m.shape, group->pair, n % LANES, result->covariance + n * D * D);
            for (size_t i = 0; result->antenna_price && i < D; i++)
                result->antenna_price[n * D + i] =
                    group->rows[cone_limit_row(&m.shape, i)].upper.multiplier[n % LANES];
        }
        if (result->multiplier)
            memcpy(result->multiplier, m.lambda, m.K * sizeof *m.lambda);
    }
    wpt_scratch_release(scratch, mark);
    return status;
}

/* The entries are quicker where there are few of them, but the rows lose less to rounding. */
wpt_status solve_structured(const wpt_step *step, wpt_scratch *scratch, wpt_step_result *result)
{
    wpt_status status = WPT_FAILED;
    if (4 * step->net.dimension * step->net.dimension <= 3 * step->net.receivers)
        status = solve_by(&BY_ENTRIES, step, scratch, result);
    return status == WPT_FAILED || status == WPT_INACCURATE
               ? solve_by(&BY_ROWS, step, scratch, result)
               : status;
}
