/* Stochastic ascent of the mean softened value (objective.h) over random channels. The steps follow
 * a running mean of the gradients, over their running length, so their own length is as given. */
#include "solvers/vector/objective.h"
#include "solvers/vector/routines.h"

#include <string.h>

/* How much of the two running means a step keeps. */
static const float MOMENTUM = 0.7F;

typedef struct {
    const wpt_sampling *sampling;
    objective f;
    float *channels;
    fvec *point, *gradient, *sum, *velocity;
} search;

static void draw_channels(const search *s, uint32_t offset)
{
    const float *mean = s->f.land->channels, *deviation = s->sampling->deviation;
    const float *noise = s->sampling->noise + offset;
    const size_t count = wpt_channel_floats(&s->f.land->net);
    float *restrict channels = s->channels;
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        channels[i] = mean[i] + deviation[i] * noise[i];
}

/* e^x, up to a bound that no value in the landscape's unit comes near. */
KERNEL fvec exponential(fvec x)
{
    const float most = 10;
    fvec unused;
    return expf(most) * fdecay(flesser(x - most, 0), &unused);
}

/* Sets s->sum to the sum of the gradients of a step's draws, and returns the sum of their values.
 */
static fvec sample(search *s, const uint32_t *offset)
{
    fvec total = {0};
    memset(s->sum, 0, s->f.size * sizeof *s->sum);
    for (uint32_t i = 0; i < WPT_DRAWS_PER_STEP; i++) {
        draw_channels(s, offset[i]);
        const fvec value = exponential(objective_evaluate(&s->f, s->point, s->gradient));
        fadd_scaled(s->f.size, value, s->gradient, s->sum);
        total += value;
    }
    return total;
}

/* Returns the mean value that it met. */
static fvec run_steps(search *s, uint32_t steps)
{
    const wpt_sampling *sampling = s->sampling;
    fvec total = {0}, square = {0};
    memset(s->velocity, 0, s->f.size * sizeof *s->velocity);
    for (uint32_t step = 0; step < steps; step++) {
        total += sample(s, sampling->offset + step * WPT_DRAWS_PER_STEP);
        const fvec latest = point_dot(&s->f, s->sum, s->sum);
        square = step == 0 ? latest : MOMENTUM * square + (1 - MOMENTUM) * latest;
        const double stride = sampling->first_stride +
                              (sampling->last_stride - sampling->first_stride) * step / steps;
        const fvec push = (float)stride * (1 - MOMENTUM) / froot(square);
        const fmask finite = (push > 0) & (push < INFINITY);
        for (size_t i = 0; i < s->f.size; i++) {
            s->velocity[i] =
                MOMENTUM * s->velocity[i] + fchoose(finite, push * s->sum[i], fsplat(0));
            s->point[i] += s->velocity[i];
        }
    }
    return total / (float)(steps * WPT_DRAWS_PER_STEP);
}

/* Which receiver is the weakest changes from draw to draw, so their multipliers stay equal. */
static void conclude(const wpt_network *net, double mean_mw, wpt_draft *draft)
{
    draft->value_mw = draft->soft_value_mw = mean_mw;
    for (size_t k = 0; k < net->receivers; k++)
        draft->multiplier[k] = 1 / (double)net->receivers;
}

wpt_status climb_sampled(const wpt_climb *task, const wpt_sampling *sampling, wpt_scratch *scratch)
{
    const wpt_network *net = &task->land->net;
    const size_t mark = scratch->used;
    search s = {.sampling = sampling, .f = objective_take(task, scratch)};
    s.f.channels = s.channels =
        WPT_TAKE(scratch, wpt_channel_floats(net) + 2 * WPT_SPARE_ROWS * net->dimension, float);
    fvec **const points[] = {&s.point, &s.gradient, &s.sum, &s.velocity};
    for (size_t i = 0; i < sizeof points / sizeof *points; i++)
        *points[i] = WPT_TAKE(scratch, s.f.size, fvec);
    const wpt_status status = scratch->failed ? WPT_NO_MEMORY : WPT_OK;
    for (size_t first = 0; status == WPT_OK && first < task->count; first += s.f.schedules) {
        const size_t count = objective_load(&s.f, task, first, s.point);
        const fvec mean = run_steps(&s, task->steps);
        objective_store(&s.f, s.point, task->drafts + first, count);
        for (size_t i = 0; i < count; i++)
            conclude(net, mean[i] * task->land->value_unit_mw, task->drafts + first + i);
    }
    wpt_scratch_release(scratch, mark);
    return status;
}
