#include "solvers/vector/slots.h"

/* A bound that cannot bind is moved here, so that all lanes have the same rows. The lower one is in
 * units of the most power that the slot can have: much further off, it would cost precision. */
static const double FAR_BELOW = -0.5, FAR_ABOVE = 1.5;

/* The share of the room within its bounds that centring a slot may use. */
static const double ROOM_USED = 0.75;

/* For now the slacks hold the bounds themselves. */
static void load_slot(const slot_group *group, const wpt_step *step, size_t n, size_t lane)
{
    const size_t R = step->net.rectifiers, D = step->net.dimension;
    const bool real = n < step->slots;
    const double far_below = FAR_BELOW * (real ? wpt_step_most_power(step, n) : 1);
    for (size_t r = 0, i = n * R; r < R; r++, i++) {
        slot_row *row = &group->rows[r];
        group->w[r][lane] = real ? step->weight[i] : 0;
        row->lower.slack[lane] = real && step->lower[i] > 0 ? step->lower[i] : far_below;
        row->upper.slack[lane] = real && step->upper[i] < 1 ? step->upper[i] : FAR_ABOVE;
    }
    for (size_t k = R; k < cone_rows(group->shape); k++) {
        group->w[k][lane] = real && step->duration ? -step->duration[n] / step->budget : 0;
        group->rows[k].lower.slack[lane] = far_below;
        group->rows[k].upper.slack[lane] = 1 / (double)step->net.groups;
    }
    if (real)
        cone_write(group->shape, step->start + n * D * D, lane, group->pair->S);
}

void slots_load(const slot_group *group, const wpt_step *step, size_t first)
{
    for (size_t lane = 0; lane < LANES; lane++)
        load_slot(group, step, first + lane, lane);
    cone_measure(group->shape, group->pair->S, group->x);
    for (size_t k = 0; k < cone_rows(group->shape); k++) {
        slot_row *row = &group->rows[k];
        row->lower.slack = group->x[k] - row->lower.slack;
        row->upper.slack -= group->x[k];
    }
}

KERNEL void move_row(const slot_group *group, size_t k, vec move)
{
    group->x[k] += move;
    group->rows[k].lower.slack += move;
    group->rows[k].upper.slack -= move;
}

void slots_centre(const slot_group *group, vec level, double most)
{
    const cone_shape *shape = group->shape;
    const vec diagonal = level / (double)(shape->net.dimension + 1);
    vec share = splat(most);
    cone_scale_and_shift(shape, splat(0), diagonal, group->pair->dS);
    cone_measure(shape, group->pair->dS, group->dx);
    for (size_t r = 0; r < shape->net.rectifiers; r++) {
        const vec way = group->dx[r] - group->x[r];
        const vec room = choose(way > 0, group->rows[r].upper.slack, -group->rows[r].lower.slack);
        share = choose(way == 0, share, lesser(ROOM_USED * room / way, share));
    }
    cone_scale_and_shift(shape, 1 - share, share * diagonal, group->pair->S);
    for (size_t k = 0; k < cone_rows(shape); k++)
        move_row(group, k, share * (group->dx[k] - group->x[k]));
}

/* This much on its diagonal makes Z positive definite. */
static vec shift_needed(const slot_group *group)
{
    return 1.05 * root(real_dot(group->shape->size, group->pair->Z, group->pair->Z));
}

double slots_price_shares(const slot_group *group, const vec *lambda, double mu)
{
    const size_t R = group->shape->net.rectifiers;
    for (size_t k = 0; k < cone_rows(group->shape); k++) {
        slot_row *row = &group->rows[k];
        row->lower.multiplier = mu / row->lower.slack;
        row->upper.multiplier = mu / row->upper.slack;
        group->dy[k] = k < R
                           ? row->upper.multiplier - row->lower.multiplier - group->w[k] * lambda[k]
                           : splat(0);
    }
    cone_combine(group->shape, group->dy, group->pair->Z);
    const vec cost = -group->w[R];
    return -lane_min(choose(cost > 1, -shift_needed(group) / cost, splat(0)));
}

void slots_price_power(const slot_group *group, double budget_lambda)
{
    const size_t R = group->shape->net.rectifiers;
    const vec from_budget = -group->w[R] * budget_lambda;
    const vec from_groups =
        greater(shift_needed(group) - from_budget, splat(0)) + group->rows[R].upper.multiplier;
    for (size_t k = R; k < cone_rows(group->shape); k++)
        group->rows[k].upper.multiplier = from_groups + group->rows[k].lower.multiplier;
    cone_scale_and_shift(group->shape, splat(1), from_budget + from_groups, group->pair->Z);
}

KERNEL vec aim_at_zero(slot_bound *bound)
{
    bound->inverse = 1 / bound->slack;
    bound->change = -bound->multiplier;
    return bound->multiplier * bound->inverse;
}

void slots_linearize(const slot_group *group, vec *coupling)
{
    for (size_t k = 0; k < cone_rows(group->shape); k++) {
        slot_bound *lower = &group->rows[k].lower, *upper = &group->rows[k].upper;
        group->stiffness[k] = aim_at_zero(lower) + aim_at_zero(upper);
        group->e[k] = upper->change - lower->change;
    }
    group->form->linearize(group, coupling);
}

KERNEL void aim_at(slot_bound *bound, double mu, vec slack_change)
{
    bound->change = (mu - slack_change * bound->change) * bound->inverse - bound->multiplier;
}

void slots_correct(const slot_group *group, double mu)
{
    for (size_t k = 0; k < cone_rows(group->shape); k++) {
        slot_bound *lower = &group->rows[k].lower, *upper = &group->rows[k].upper;
        aim_at(lower, mu, group->dx[k]);
        aim_at(upper, mu, -group->dx[k]);
        group->e[k] = upper->change - lower->change;
    }
    group->form->correct(group, splat(CONE_WEIGHT * mu));
}

void slots_respond(const slot_group *group, vec *sum)
{
    group->form->respond(group);
    for (size_t k = 0; k < cone_rows(group->shape); k++)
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
        const vec far_lower = lower->change + lower->multiplier * falls;
        const vec far_upper = upper->change + upper->multiplier * rises;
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

double slots_gap(const slot_group *group)
{
    vec sum = real_dot(group->shape->size, group->pair->S, group->pair->Z);
    for (const slot_row *row = group->rows; row < group->rows + cone_rows(group->shape); row++)
        sum += row->lower.slack * row->lower.multiplier + row->upper.slack * row->upper.multiplier;
    return lane_sum(sum);
}

void slots_advance(const slot_group *group, step_lengths step)
{
    cone_advance(group->shape, group->pair, step);
    for (size_t k = 0; k < cone_rows(group->shape); k++) {
        slot_bound *lower = &group->rows[k].lower, *upper = &group->rows[k].upper;
        move_row(group, k, step.primal * group->dx[k]);
        lower->multiplier += step.dual * lower->change;
        upper->multiplier += step.dual * upper->change;
    }
}
