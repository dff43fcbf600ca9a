/* The structured method for a wpt_step: Mehrotra's predictor-corrector, from a point that is
 * feasible on both sides and stays so. The slots share the rows of the block. Those of the K
 * receivers have slacks s = constant + sum w x - E, and multipliers lambda that sum to 1. A budget
 * is one more row, s = 1 + sum w x, with negative weights. Eliminating the slots (slots.h) leaves
 *
 *     (sum w C w + diag(s / lambda)) dlambda - dE = aim - sum w dx_0,
 *
 * where dE enters only the receivers' rows, and their dlambda sum to 0. */
#include "solvers/vector/routines.h"
#include "solvers/vector/slots.h"
#include "solvers/vector/triangle.h"

#include <string.h>

enum { MAX_ITERATIONS = 80 };

/* The most of its way to the centre that the start is moved. */
static const double CENTRING = 0.5;

typedef struct {
    size_t K, count, order; /* the block's rows: the receivers', all, and all with padding */
    size_t group_count;
    cone_shape shape;
    row_map whole_map;
    slot_group *groups;
    size_t fed_rows; /* how many of a slot's rows feed the block's, */
    size_t *feeds;   /* and which row each feeds */
    double E, dE;
    double *slack, *lambda, *dslack, *aim; /* [count] */
    /* The system is the same in every lane, so that it can use the slots' kernels. */
    vec *system, *dlambda, *response_to_E;
    /* For each of a slot's rows: w C w, a sum over the slots, and its lambda or dlambda. */
    vec *coupling, *sum, *spread;
    double products; /* how many complementary pairs there are, by weight */
} method;

static bool take_slots(method *m, const wpt_step *step, const slot_form *form, wpt_scratch *scratch)
{
    const size_t G = m->group_count = (step->slots + LANES - 1) / LANES;
    m->shape = cone_shape_take(&step->net, scratch);
    const size_t R = m->shape.rows, used = cone_rows(&m->shape);
    m->fed_rows = step->duration ? used : step->net.rectifiers;
    m->products = (double)(m->count + G * LANES * (CONE_WEIGHT * step->net.dimension + 2 * used));
    if (form == &BY_ENTRIES) {
        m->shape.order = m->shape.map.columns;
        m->whole_map = cone_whole_map(&m->shape, scratch);
    }
    cone *cones = WPT_TAKE(scratch, G, cone);
    cones_take(&m->shape, G, cones, scratch);
    slot_row *rows = WPT_TAKE(scratch, G * used, slot_row);
    vec *v = WPT_TAKE(scratch, G * 7 * R, vec);
    vec *work = WPT_TAKE(scratch, (R + 1) * m->shape.order, vec);
    m->groups = WPT_TAKE(scratch, G, slot_group);
    for (size_t g = 0; !scratch->failed && g < G; g++, v += 7 * R)
        m->groups[g] = (slot_group){.form = form,
                                    .shape = &m->shape,
                                    .whole_map = &m->whole_map,
                                    .pair = cones + g,
                                    .rows = rows + g * used,
                                    .w = v,
                                    .x = v + R,
                                    .dx = v + 2 * R,
                                    .d = v + 3 * R,
                                    .e = v + 4 * R,
                                    .dy = v + 5 * R,
                                    .stiffness = v + 6 * R,
                                    .coupled = triangle_order(m->fed_rows),
                                    .work = work};
    return !scratch->failed;
}

static bool take_memory(method *m, const wpt_step *step, const slot_form *form,
                        wpt_scratch *scratch)
{
    const size_t K = step->net.receivers, count = step->duration ? K + 1 : K;
    *m = (method){.K = K, .count = count, .order = triangle_order(count)};
    if (!take_slots(m, step, form, scratch))
        return false;
    m->feeds = WPT_TAKE(scratch, m->fed_rows, size_t);
    m->slack = WPT_TAKE(scratch, count, double);
    m->lambda = WPT_TAKE(scratch, count, double);
    m->dslack = WPT_TAKE(scratch, count, double);
    m->aim = WPT_TAKE(scratch, count, double);
    m->system = WPT_TAKE(scratch, triangle_size(m->order), vec);
    m->dlambda = WPT_TAKE(scratch, m->order, vec);
    m->response_to_E = WPT_TAKE(scratch, m->order, vec);
    m->coupling = WPT_TAKE(scratch, triangle_size(m->shape.rows), vec);
    m->sum = WPT_TAKE(scratch, m->shape.rows, vec);
    m->spread = WPT_TAKE(scratch, m->shape.rows, vec);
    for (size_t i = 0; !scratch->failed && i < m->fed_rows; i++)
        m->feeds[i] = i < step->net.rectifiers ? i / wpt_rectifiers_each(&step->net) : K;
    return !scratch->failed;
}

/* Adds m->sum to the rows of the block that it feeds, and clears it. */
static void collect(const method *m, double factor, double *rows)
{
    for (size_t i = 0; i < m->fed_rows; i++)
        rows[m->feeds[i]] += factor * lane_sum(m->sum[i]);
    memset(m->sum, 0, m->shape.rows * sizeof(vec));
}

static double least_slack(const method *m)
{
    double least = m->slack[0];
    for (size_t k = 1; k < m->K; k++)
        least = m->slack[k] < least ? m->slack[k] : least;
    return least;
}

/* The slacks at E = 0. */
static void measure_slacks(method *m, const wpt_step *step)
{
    for (size_t k = 0; k < m->count; k++)
        m->slack[k] = k < m->K ? step->constant[k] : 1;
    for (const slot_group *group = m->groups; group < m->groups + m->group_count; group++)
        for (size_t i = 0; i < m->fed_rows; i++)
            m->sum[i] += group->w[i] * group->x[i];
    collect(m, 1, m->slack);
}

/* Each slot first gives up some of its power. Half of what that leaves of the budget then goes to
 * all slots alike, since some may have had none. */
static void centre_within_budget(method *m, const wpt_step *step)
{
    double time = 0;
    for (size_t n = 0; n < step->slots; n++)
        time += step->duration[n];
    for (const slot_group *group = m->groups; group < m->groups + m->group_count; group++)
        slots_centre(group, cone_trace(&m->shape, group->pair->S), CENTRING);
    measure_slacks(m, step);
    const double share = fmin(0.5 * m->slack[m->K] * step->budget / time, CENTRING);
    for (const slot_group *group = m->groups; group < m->groups + m->group_count; group++)
        slots_centre(group, splat(1), share);
}

/* E starts below the rows by a share of what it could gain, or of what centring has cost. */
static void start_E(method *m, const wpt_step *step)
{
    for (const slot_group *group = m->groups; group < m->groups + m->group_count; group++)
        for (size_t r = 0; r < step->net.rectifiers; r++)
            m->sum[r] += group->w[r] * lesser(group->rows[r].upper.slack, splat(1));
    collect(m, 1, m->aim);
    const double value = least_slack(m);
    double room = INFINITY;
    for (size_t k = 0; k < m->K; k++)
        room = fmin(room, m->slack[k] + m->aim[k] - value);
    m->E = value - 0.1 * fmax(fmin(room, 1), step->start_value - value) - step->gap;
    for (size_t k = 0; k < m->K; k++)
        m->slack[k] -= m->E;
}

static void start_primal(method *m, const wpt_step *step)
{
    for (size_t g = 0; g < m->group_count; g++) {
        slots_load(&m->groups[g], step, g * LANES);
        if (!step->duration)
            slots_centre(&m->groups[g], splat(1), CENTRING);
    }
    if (step->duration)
        centre_within_budget(m, step);
    measure_slacks(m, step);
    start_E(m, step);
}

static void start_dual(method *m, const wpt_step *step)
{
    double total = 0;
    for (size_t k = 0; k < m->K; k++)
        total += 1 / m->slack[k];
    for (size_t k = 0; k < m->count; k++)
        m->lambda[k] = 1 / (total * m->slack[k]);
    for (size_t i = 0; i < m->fed_rows; i++)
        m->spread[i] = splat(m->lambda[m->feeds[i]]);
    const double mu = 0.5 / (total * (double)step->slots);
    double budget_lambda = step->duration ? m->lambda[m->K] : 0;
    for (size_t g = 0; g < m->group_count; g++)
        budget_lambda = fmax(budget_lambda, slots_price_shares(&m->groups[g], m->spread, mu));
    for (size_t g = 0; g < m->group_count; g++)
        slots_price_power(&m->groups[g], budget_lambda);
    if (step->duration)
        m->lambda[m->K] = budget_lambda;
}

static void linearize(method *m)
{
    memset(m->coupling, 0, triangle_size(m->shape.rows) * sizeof(vec));
    for (size_t g = 0; g < m->group_count; g++)
        slots_linearize(&m->groups[g], m->coupling);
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
static double sum_of(const method *m, const vec *v)
{
    double sum = 0;
    for (size_t k = 0; k < m->K; k++)
        sum += v[k][0];
    return sum;
}

static void solve_system(method *m)
{
    for (size_t g = 0; g < m->group_count; g++)
        slots_respond(&m->groups[g], m->sum);
    collect(m, -1, m->aim);
    for (size_t k = 0; k < m->count; k++)
        m->dlambda[k] = splat(m->aim[k]);
    triangle_solve(m->order, m->system, m->dlambda);
    m->dE = -sum_of(m, m->dlambda) / sum_of(m, m->response_to_E);
    for (size_t k = 0; k < m->count; k++)
        m->dlambda[k] += m->dE * m->response_to_E[k];
}

/* At mu = 0 the right side is the system's own product with -lambda, so lambda + dlambda is a
 * multiple of the response to E. Only the entries give C precisely enough to rely on that. */
static void predict(method *m)
{
    if (m->groups->form == &BY_ENTRIES) {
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

static void correct(method *m, double mu)
{
    for (size_t k = 0; k < m->count; k++)
        m->aim[k] = (mu - m->dslack[k] * m->dlambda[k][0]) / m->lambda[k] - m->slack[k];
    for (size_t g = 0; g < m->group_count; g++)
        slots_correct(&m->groups[g], mu);
    solve_system(m);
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
    for (size_t i = 0; i < m->fed_rows; i++)
        m->spread[i] = m->dlambda[m->feeds[i]];
    for (size_t g = 0; g < m->group_count; g++)
        slots_direct(&m->groups[g], m->spread, m->sum, &step);
    for (size_t k = 0; k < m->count; k++)
        m->dslack[k] = k < m->K ? -m->dE : 0;
    collect(m, 1, m->dslack);
    for (size_t k = 0; k < m->count; k++) {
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

static double duality_gap(const method *m)
{
    double gap = 0;
    for (size_t k = 0; k < m->count; k++)
        gap += m->slack[k] * m->lambda[k];
    for (size_t g = 0; g < m->group_count; g++)
        gap += slots_gap(&m->groups[g]);
    return gap;
}

static void advance(method *m, step_lengths step)
{
    m->E += step.primal[0] * m->dE;
    for (size_t k = 0; k < m->count; k++) {
        m->slack[k] += step.primal[0] * m->dslack[k];
        m->lambda[k] += step.dual[0] * m->dlambda[k][0];
    }
    for (size_t g = 0; g < m->group_count; g++)
        slots_advance(&m->groups[g], step);
}

/* The predictor would close the whole gap, dE of it from the primal side. What its steps leave of
 * the gap decides how far the corrector aims. */
static step_lengths find_step(method *m, double gap, double least_aim)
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

static wpt_status iterate(method *m, const wpt_step *problem, wpt_step_result *result)
{
    for (result->iterations = 0;; result->iterations++) {
        const double gap = duality_gap(m);
        result->value = m->E + least_slack(m);
        const double wanted =
            fmax(problem->gap, problem->gap_share * (result->value - problem->start_value));
        if (gap - least_slack(m) <= wanted)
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

static void read_result(const method *m, const wpt_step *step, wpt_step_result *result)
{
    const size_t D = step->net.dimension;
    for (size_t n = 0; n < step->slots; n++) {
        const slot_group *group = &m->groups[n / LANES];
        cone_read(&m->shape, group->pair->S, n % LANES, result->covariance + n * D * D);
        for (size_t i = 0; result->antenna_price && i < D; i++)
            result->antenna_price[n * D + i] =
                group->rows[m->shape.antennas[i].row].upper.multiplier[n % LANES];
    }
    if (result->multiplier)
        memcpy(result->multiplier, m->lambda, m->K * sizeof *m->lambda);
    result->budget_price = step->duration ? m->lambda[m->K] / step->budget : 0;
}

static wpt_status solve_by(const slot_form *form, const wpt_step *step, wpt_scratch *scratch,
                           wpt_step_result *result)
{
    const size_t mark = scratch->used;
    method m;
    wpt_status status = WPT_NO_MEMORY;
    if (take_memory(&m, step, form, scratch)) {
        start_primal(&m, step);
        start_dual(&m, step);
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
