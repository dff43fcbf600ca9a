#include "solvers/vector/slots.h"

KERNEL vec aim_at_zero(slot_bound *bound)
{
    bound->inverse = 1 / bound->slack;
    bound->change = -bound->multiplier;
    return bound->multiplier * bound->inverse;
}

void slots_linearize(const slot_batch *batch, vec *coupling)
{
    for (size_t k = 0; k < cone_rows(batch->shape); k++) {
        slot_bound *lower = &batch->rows[k].lower, *upper = &batch->rows[k].upper;
        batch->stiffness[k] = aim_at_zero(lower) + aim_at_zero(upper);
        batch->e[k] = upper->change - lower->change;
    }
    batch->form->linearize(batch, coupling);
}

KERNEL void aim_at(slot_bound *bound, double mu, vec slack_change)
{
    bound->change = (mu - slack_change * bound->change) * bound->inverse - bound->multiplier;
}

void slots_correct(const slot_batch *batch, double mu)
{
    for (size_t k = 0; k < cone_rows(batch->shape); k++) {
        slot_bound *lower = &batch->rows[k].lower, *upper = &batch->rows[k].upper;
        aim_at(lower, mu, batch->dx[k]);
        aim_at(upper, mu, -batch->dx[k]);
        batch->e[k] = upper->change - lower->change;
    }
    batch->form->correct(batch, splat(CONE_WEIGHT * mu));
}

void slots_respond(const slot_batch *batch, vec *sum)
{
    batch->form->respond(batch);
    for (size_t k = 0; k < cone_rows(batch->shape); k++)
        sum[k] += batch->w[k] * batch->dx[k];
}

void slots_direct(const slot_batch *batch, const vec *dlambda, vec *sum, step_lengths *limit)
{
    batch->form->direct(batch, dlambda);
    vec primal_rate = 1 / limit->primal, dual_rate = 1 / limit->dual;
    for (size_t k = 0; k < cone_rows(batch->shape); k++) {
        slot_row *row = &batch->rows[k];
        slot_bound *lower = &row->lower, *upper = &row->upper;
        const vec dx = batch->dx[k], difference = batch->dy[k] + batch->w[k] * dlambda[k];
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
        sum[k] += batch->w[k] * dx;
    }
    *limit = (step_lengths){1 / primal_rate, 1 / dual_rate};
}

double slots_gap(const slot_batch *batch)
{
    vec sum = real_dot(batch->shape->size, batch->pair->S, batch->pair->Z);
    for (const slot_row *row = batch->rows; row < batch->rows + cone_rows(batch->shape); row++)
        sum += row->lower.slack * row->lower.multiplier + row->upper.slack * row->upper.multiplier;
    return lane_sum(sum);
}

void slots_advance(const slot_batch *batch, step_lengths step)
{
    cone_advance(batch->shape, batch->pair, step);
    for (size_t k = 0; k < cone_rows(batch->shape); k++) {
        slot_bound *lower = &batch->rows[k].lower, *upper = &batch->rows[k].upper;
        slots_move_row(batch, k, step.primal * batch->dx[k]);
        lower->multiplier += step.dual * lower->change;
        upper->multiplier += step.dual * upper->change;
    }
}
