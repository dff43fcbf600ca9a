#include "solvers/vector/slots.h"

#include "solvers/core/hermitian.h"

/* A bound that cannot bind is moved here, so that all lanes have the same rows. */
static const double FAR_BELOW = -0.5, FAR_ABOVE = 1.5;

/* For now the slacks hold the bounds themselves. */
static void load_slot(const slot_group *group, const wpt_step *step, size_t n, size_t lane)
{
    const size_t K = step->net.receivers, D = step->net.dimension;
    const bool real = n < step->slots;
    for (size_t k = 0; k < cone_rows(group->shape); k++) {
        slot_row *row = &group->rows[k];
        const bool given = real && k < K;
        const size_t i = n * K + k;
        group->w[k][lane] = given ? step->weight[i] : 0;
        row->lower.slack[lane] = given && step->lower[i] > 0 ? step->lower[i] : FAR_BELOW;
        row->upper.slack[lane] = given && step->upper[i] < 1 ? step->upper[i] : FAR_ABOVE;
    }
    for (size_t k = K; k < cone_rows(group->shape); k++)
        group->rows[k].upper.slack[lane] = 1 / (double)group->shape->limits;
    for (size_t i = 0; real && i < D * D; i++) {
        group->pair->S[i].re[lane] = creal(step->start[n * D * D + i]);
        group->pair->S[i].im[lane] = cimag(step->start[n * D * D + i]);
    }
}

/* Moves from the given start toward the centre I / (D + 1), using half the room in the bounds. */
void slots_start_primal(const slot_group *group, const wpt_step *step, size_t first)
{
    const size_t K = step->net.receivers, D = step->net.dimension;
    const double centre = 1 / (double)(D + 1);
    cvec *S = group->pair->S;
    for (size_t lane = 0; lane < LANES; lane++)
        load_slot(group, step, first + lane, lane);
    cone_measure(group->shape, S, group->x);
    vec share = splat(0.5);
    for (size_t k = 0; k < K; k++) {
        const slot_row *row = &group->rows[k];
        const vec x = group->x[k], bound = choose(x < centre, row->upper.slack, row->lower.slack);
        share = choose(x == centre, share, lesser(0.5 * (bound - x) / (centre - x), share));
    }
    for (size_t i = 0; i < D * D; i++)
        S[i] = scaled(1 - share, S[i]);
    for (size_t i = 0; i < D; i++)
        S[i * D + i].re += share * centre;
    cone_measure(group->shape, S, group->x);
    for (size_t k = 0; k < cone_rows(group->shape); k++) {
        slot_row *row = &group->rows[k];
        row->lower.slack = group->x[k] - row->lower.slack;
        row->upper.slack -= group->x[k];
    }
}

/* The limits' multipliers are made large enough for Z to be positive definite. */
void slots_start_dual(const slot_group *group, const double *lambda, double mu)
{
    const size_t K = group->shape->receivers, D = group->shape->dimension;
    cvec *Z = group->pair->Z;
    for (size_t k = 0; k < cone_rows(group->shape); k++) {
        slot_row *row = &group->rows[k];
        row->lower.multiplier = mu / row->lower.slack;
        row->upper.multiplier = mu / row->upper.slack;
        group->dy[k] = k < K
                           ? row->upper.multiplier - row->lower.multiplier - group->w[k] * lambda[k]
                           : splat(0);
    }
    cone_combine(group->shape, group->dy, Z);
    const vec shift = 1.05 * root(real_dot(D * D, Z, Z)) + group->rows[K].upper.multiplier;
    for (size_t k = K; k < cone_rows(group->shape); k++)
        group->rows[k].upper.multiplier = shift + group->rows[k].lower.multiplier;
    for (size_t i = 0; i < D; i++)
        Z[i * D + i].re += shift;
}

KERNEL vec aim_at_zero(slot_bound *bound)
{
    bound->inverse = 1 / bound->slack;
    bound->aim = -bound->multiplier;
    return bound->multiplier * bound->inverse;
}

void slots_linearize(const slot_group *group, vec *coupling)
{
    for (size_t k = 0; k < cone_rows(group->shape); k++)
        group->d[k] = 1 / (aim_at_zero(&group->rows[k].lower) + aim_at_zero(&group->rows[k].upper));
    group->form->linearize(group, coupling);
}

void slots_correct(const slot_group *group, double mu)
{
    for (size_t k = 0; k < cone_rows(group->shape); k++) {
        slot_bound *lower = &group->rows[k].lower, *upper = &group->rows[k].upper;
        lower->aim += (mu - group->dx[k] * lower->change) * lower->inverse;
        upper->aim += (mu + group->dx[k] * upper->change) * upper->inverse;
    }
    group->form->correct(group, splat(mu));
}

void slots_respond(const slot_group *group, vec *sum)
{
    for (size_t k = 0; k < cone_rows(group->shape); k++)
        group->e[k] = group->rows[k].upper.aim - group->rows[k].lower.aim;
    group->form->respond(group);
    for (size_t k = 0; k < group->shape->receivers; k++)
        sum[k] += group->w[k] * group->dx[k];
}

void slots_direct(const slot_group *group, const vec *dlambda, vec *sum, step_lengths *limit)
{
    group->form->direct(group, dlambda);
    vec primal_rate = 1 / limit->primal, dual_rate = 1 / limit->dual;
    for (size_t k = 0; k < cone_rows(group->shape); k++) {
        slot_row *row = &group->rows[k];
        slot_bound *lower = &row->lower, *upper = &row->upper;
        const vec dx = group->dx[k], difference = group->dy[k] + group->w[k] * dlambda[k];
        const vec falls = -dx * lower->inverse, rises = dx * upper->inverse;
        /* The nearer bound's formula would magnify rounding, so dy decides its change. */
        const vec far_lower = lower->aim + lower->multiplier * falls;
        const vec far_upper = upper->aim + upper->multiplier * rises;
        lower->change = choose(lower->slack > upper->slack, far_lower, far_upper - difference);
        upper->change = choose(lower->slack > upper->slack, far_lower + difference, far_upper);
        primal_rate = greater(greater(falls, rises), primal_rate);
        dual_rate =
            greater(greater(-lower->change / lower->multiplier, -upper->change / upper->multiplier),
                    dual_rate);
        sum[k] += group->w[k] * dx;
    }
    *limit = (step_lengths){1 / primal_rate, 1 / dual_rate};
}

double slots_gap(const slot_group *group, step_lengths step)
{
    vec sum = cone_gap(group->shape, group->pair, step);
    for (size_t k = 0; k < cone_rows(group->shape); k++) {
        const slot_bound *lower = &group->rows[k].lower, *upper = &group->rows[k].upper;
        const vec move = step.primal * group->dx[k];
        sum += (lower->slack + move) * (lower->multiplier + step.dual * lower->change) +
               (upper->slack - move) * (upper->multiplier + step.dual * upper->change);
    }
    return lane_sum(sum);
}

void slots_advance(const slot_group *group, step_lengths step)
{
    cone_advance(group->shape, group->pair, step);
    for (size_t k = 0; k < cone_rows(group->shape); k++) {
        slot_bound *lower = &group->rows[k].lower, *upper = &group->rows[k].upper;
        const vec move = step.primal * group->dx[k];
        group->x[k] += move;
        lower->slack += move;
        upper->slack -= move;
        lower->multiplier += step.dual * lower->change;
        upper->multiplier += step.dual * upper->change;
    }
}
