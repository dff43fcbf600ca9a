/* The structured method's first point. Each step starts afresh: starting from the multipliers of
 * the step before saves at most a fifth of the iterations, and ends in slightly worse schedules. */
#include "solvers/vector/interior.h"

/* A bound that cannot bind is moved here, so that all lanes have the same rows. The lower one is in
 * units of the most power that the slot can have: much further off, it would cost precision. */
static const double FAR_BELOW = -0.5, FAR_ABOVE = 1.5;

/* The share of the room within its bounds that centring a slot may use. */
static const double ROOM_USED = 0.75;

/* The most of its way to the centre that the start is moved. */
static const double CENTRING = 0.5;

/* For now the slacks hold the bounds themselves. */
static void load_slot(const slot_batch *batch, const wpt_step *step, size_t n, size_t lane)
{
    const size_t R = step->net.rectifiers, D = step->net.dimension;
    const bool real = n < step->slots;
    const double far_below = FAR_BELOW * (real ? wpt_step_most_power(step, n) : 1);
    for (size_t r = 0, i = n * R; r < R; r++, i++) {
        slot_row *row = &batch->rows[r];
        batch->w[r][lane] = real ? step->weight[i] : 0;
        row->lower.slack[lane] = real && step->lower[i] > 0 ? step->lower[i] : far_below;
        row->upper.slack[lane] = real && step->upper[i] < 1 ? step->upper[i] : FAR_ABOVE;
    }
    for (size_t k = R; k < cone_rows(batch->shape); k++) {
        batch->w[k][lane] = real && step->duration ? -step->duration[n] / step->budget : 0;
        batch->rows[k].lower.slack[lane] = far_below;
        batch->rows[k].upper.slack[lane] = 1 / (double)step->net.groups;
    }
    if (real)
        cone_write(batch->shape, step->start + n * D * D, lane, batch->pair->S);
}

/* Takes the step's start, from the slot `first` on. Lanes past the last slot get one that has no
 * weight. */
static void load_batch(const slot_batch *batch, const wpt_step *step, size_t first)
{
    for (size_t lane = 0; lane < LANES; lane++)
        load_slot(batch, step, first + lane, lane);
    cone_measure(batch->shape, batch->pair->S, batch->x);
    for (size_t k = 0; k < cone_rows(batch->shape); k++) {
        slot_row *row = &batch->rows[k];
        row->lower.slack = batch->x[k] - row->lower.slack;
        row->upper.slack -= batch->x[k];
    }
}

/* Moves S toward level I / (D + 1): by the share `most` of the way, or as far as its bounds allow.
 */
static void centre(const slot_batch *batch, vec level, double most)
{
    const cone_shape *shape = batch->shape;
    const vec diagonal = level / (double)(shape->net.dimension + 1);
    vec share = splat(most);
    cone_scale_and_shift(shape, splat(0), diagonal, batch->pair->dS);
    cone_measure(shape, batch->pair->dS, batch->dx);
    for (size_t r = 0; r < shape->net.rectifiers; r++) {
        const vec way = batch->dx[r] - batch->x[r];
        const vec room = choose(way > 0, batch->rows[r].upper.slack, -batch->rows[r].lower.slack);
        share = choose(way == 0, share, lesser(ROOM_USED * room / way, share));
    }
    cone_scale_and_shift(shape, 1 - share, share * diagonal, batch->pair->S);
    for (size_t k = 0; k < cone_rows(shape); k++)
        slots_move_row(batch, k, share * (batch->dx[k] - batch->x[k]));
}

/* This much on its diagonal makes Z positive definite. */
static vec shift_needed(const slot_batch *batch)
{
    return 1.05 * root(real_dot(batch->shape->size, batch->pair->Z, batch->pair->Z));
}

/* Sets the bounds' multipliers, with products s m of mu, and their part of Z. Returns the budget's
 * lambda that would make Z positive definite in the slots that the budget keeps below their limits.
 */
static double price_shares(const slot_batch *batch, const vec *lambda, double mu)
{
    const size_t R = batch->shape->net.rectifiers;
    for (size_t k = 0; k < cone_rows(batch->shape); k++) {
        slot_row *row = &batch->rows[k];
        row->lower.multiplier = mu / row->lower.slack;
        row->upper.multiplier = mu / row->upper.slack;
        batch->dy[k] = k < R
                           ? row->upper.multiplier - row->lower.multiplier - batch->w[k] * lambda[k]
                           : splat(0);
    }
    cone_combine(batch->shape, batch->dy, batch->pair->Z);
    const vec cost = -batch->w[R];
    return -lane_min(choose(cost > 1, -shift_needed(batch) / cost, splat(0)));
}

/* The groups' multipliers make up what the budget's leaves of that. */
static void price_power(const slot_batch *batch, double budget_lambda)
{
    const size_t R = batch->shape->net.rectifiers;
    const vec from_budget = -batch->w[R] * budget_lambda;
    const vec from_groups =
        greater(shift_needed(batch) - from_budget, splat(0)) + batch->rows[R].upper.multiplier;
    for (size_t k = R; k < cone_rows(batch->shape); k++)
        batch->rows[k].upper.multiplier = from_groups + batch->rows[k].lower.multiplier;
    cone_scale_and_shift(batch->shape, splat(1), from_budget + from_groups, batch->pair->Z);
}

/* The slacks at E = 0. */
static void measure_slacks(interior *m, const wpt_step *step)
{
    for (size_t k = 0; k < m->count; k++)
        m->slack[k] = k < m->K ? step->constant[k] : 1;
    for (const slot_batch *batch = m->batches; batch < m->batches + m->batch_count; batch++)
        for (size_t i = 0; i < m->fed_rows; i++)
            m->sum[i] += batch->w[i] * batch->x[i];
    interior_collect(m, 1, m->slack);
}

/* Each slot first gives up some of its power. Half of what that leaves of the budget then goes to
 * all slots alike, since some may have had none. */
static void centre_within_budget(interior *m, const wpt_step *step)
{
    double time = 0;
    for (size_t n = 0; n < step->slots; n++)
        time += step->duration[n];
    for (const slot_batch *batch = m->batches; batch < m->batches + m->batch_count; batch++)
        centre(batch, cone_trace(&m->shape, batch->pair->S), CENTRING);
    measure_slacks(m, step);
    const double share = fmin(0.5 * m->slack[m->K] * step->budget / time, CENTRING);
    for (const slot_batch *batch = m->batches; batch < m->batches + m->batch_count; batch++)
        centre(batch, splat(1), share);
}

/* E starts below the rows by a share of what it could gain, or of what centring has cost. */
static void start_E(interior *m, const wpt_step *step)
{
    for (const slot_batch *batch = m->batches; batch < m->batches + m->batch_count; batch++)
        for (size_t r = 0; r < step->net.rectifiers; r++)
            m->sum[r] += batch->w[r] * lesser(batch->rows[r].upper.slack, splat(1));
    interior_collect(m, 1, m->aim);
    const double value = interior_least_slack(m);
    double room = INFINITY;
    for (size_t k = 0; k < m->K; k++)
        room = fmin(room, m->slack[k] + m->aim[k] - value);
    m->E = value - 0.1 * fmax(fmin(room, 1), step->start_value - value) - step->gap;
    for (size_t k = 0; k < m->K; k++)
        m->slack[k] -= m->E;
}

static void start_primal(interior *m, const wpt_step *step)
{
    for (size_t b = 0; b < m->batch_count; b++) {
        load_batch(&m->batches[b], step, b * LANES);
        if (!step->duration)
            centre(&m->batches[b], splat(1), CENTRING);
    }
    if (step->duration)
        centre_within_budget(m, step);
    measure_slacks(m, step);
    start_E(m, step);
}

static void start_dual(interior *m, const wpt_step *step)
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
    for (size_t b = 0; b < m->batch_count; b++)
        budget_lambda = fmax(budget_lambda, price_shares(&m->batches[b], m->spread, mu));
    for (size_t b = 0; b < m->batch_count; b++)
        price_power(&m->batches[b], budget_lambda);
    if (step->duration)
        m->lambda[m->K] = budget_lambda;
}

void interior_start(interior *m, const wpt_step *step)
{
    start_primal(m, step);
    start_dual(m, step);
}
