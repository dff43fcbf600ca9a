#include "solvers/gradient/search.h"

#include "solvers/backends/vector.h"
#include "solvers/gradient/sampling.h"

#include <math.h>

enum { ROUNDS = 15, STEPS = 20, SAMPLED_STEPS = 80 };

/* A wide minimum is easy to climb, and the multipliers remove its bias. Sampled rounds have none,
 * so they end sharper. */
static const double FIRST_SOFTNESS = 0.5, SHARPENING = 0.8, LEAST_SOFTNESS = 0.02;
static const double SAMPLED_SHARPENING = 0.7, LEAST_SAMPLED_SOFTNESS = 0.01;

/* The length of the first sampled step. It falls to 0 as the square of the rounds that are left. */
static const double FIRST_STRIDE = 0.4;

/* From this round on, slots try twice as many beams, until that no longer helps. */
enum { FIRST_WIDENING = 6 };

/* Few slots get as many starts as keep to these numbers. */
enum { MOST_STARTS = 32, MOST_SAMPLED_STARTS = 16, MOST_STARTING_SLOTS = 128 };

/* The noise on the starts of the first attempt, and how many times stronger it is in each next. */
static const double FIRST_NOISE = 0.15, NOISE_GROWTH = 3;

/* The widest vectors hold so many slots. Shapes do not depend on the machine. */
enum { TILE = 16 };

typedef struct {
    wpt_gradient_search *task;
    wpt_stream stream;
    wpt_landscape land;
    wpt_climb round;
    wpt_sampling sampling;
} search;

static size_t at_most(size_t a, size_t b)
{
    return a < b ? a : b;
}

size_t wpt_ample_slots(const wpt_network *net, size_t antennas)
{
    const size_t R = net->rectifiers, half = (antennas > R ? antennas : R) / 2;
    const size_t slots = at_most(R, half > 2 * TILE ? half : 2 * TILE);
    return (slots + TILE - 1) / TILE * TILE;
}

static uint32_t steps_of(const wpt_gradient_search *task)
{
    if (task->deviation)
        return SAMPLED_STEPS;
    return task->steps ? task->steps : STEPS;
}

/* Under a budget, the power at which the weakest receiver's own beam is most efficient. */
static double starting_power(const search *s)
{
    const wpt_instance *instance = s->task->instance;
    double best = 1, best_efficiency = 0;
    for (int halvings = 0; ldexp(1, -halvings) >= instance->mean_share; halvings++) {
        const double power = ldexp(1, -halvings);
        const double efficiency =
            wpt_harvester_dc_mw(instance->harvester, power * s->land.rf_unit_mw) / power;
        if (efficiency > best_efficiency) {
            best = power;
            best_efficiency = efficiency;
        }
    }
    return best;
}

static void draw_starts(search *s)
{
    const wpt_gradient_search *task = s->task;
    const wpt_network *net = &s->land.net;
    wpt_draft_shape shape = {.count = 1, .slots = task->slots, .rank = 1};
    if (task->few_slots) {
        const double rows = (double)(net->rectifiers + net->groups);
        shape.rank = at_most(task->max_rank, 1 + (size_t)ceil(sqrt(rows / (double)task->slots)));
        shape.count = at_most(task->deviation ? MOST_SAMPLED_STARTS : MOST_STARTS,
                              (MOST_STARTING_SLOTS + task->slots - 1) / task->slots);
    }
    const double noise = FIRST_NOISE * pow(NOISE_GROWTH, task->attempt);
    s->round.count = shape.count;
    s->round.drafts = wpt_draw_drafts(net, shape, starting_power(s), noise, &s->stream, task->work);
}

static void prepare_round(search *s, size_t index)
{
    const size_t curves = s->land.curve_count;
    const double i = (double)index;
    s->round.curve = &s->land.curves[at_most(index * curves / (ROUNDS - 1), curves - 1)];
    if (!s->task->deviation) {
        s->round.softness = fmax(FIRST_SOFTNESS * pow(SHARPENING, i), LEAST_SOFTNESS);
        return;
    }
    s->round.softness = fmax(FIRST_SOFTNESS * pow(SAMPLED_SHARPENING, i), LEAST_SAMPLED_SOFTNESS);
    s->sampling.first_stride = FIRST_STRIDE * pow(1 - i / ROUNDS, 2);
    s->sampling.last_stride = FIRST_STRIDE * pow(1 - (i + 1) / ROUNDS, 2);
    wpt_draw_offsets(&s->sampling, s->round.steps, &s->stream);
}

static wpt_status climb(const search *s, const wpt_climb *round)
{
    const wpt_gradient_search *task = s->task;
    if (wpt_should_stop(task->settings))
        return WPT_INTERRUPTED;
    if (task->work->failed)
        return WPT_NO_MEMORY;
    return task->deviation ? wpt_vector()->climb_sampled(round, &s->sampling, task->work)
                           : wpt_vector()->climb(round, task->work);
}

/* Runs the round twice, the second time with more beams, and keeps the better draft. */
static wpt_status climb_wider(search *s, bool *helped)
{
    wpt_climb wide = s->round;
    const size_t rank = at_most(2 * wide.drafts->rank, s->task->max_rank);
    wide.drafts = wpt_widen_draft(&s->land.net, wide.drafts, rank, &s->stream, s->task->work);
    wpt_status status = climb(s, &s->round);
    if (status == WPT_OK)
        status = climb(s, &wide);
    *helped = status == WPT_OK && wide.drafts->soft_value_mw > s->round.drafts->soft_value_mw;
    if (*helped)
        s->round = wide;
    return status;
}

static wpt_status keep_best(const search *s)
{
    wpt_gradient_search *task = s->task;
    task->last = s->round.drafts;
    for (wpt_draft *draft = task->last; draft < s->round.drafts + s->round.count; draft++)
        if (draft->value_mw > task->last->value_mw)
            task->last = draft;
    if (task->deviation)
        task->best = task->last;
    else if (!task->best || task->last->value_mw > task->best->value_mw)
        task->best = wpt_copy_draft(&s->land.net, task->last, task->best, task->work);
    if (task->work->failed)
        return WPT_NO_MEMORY;
    if (task->history)
        wpt_history_note(task->history, task->rounds, task->best->value_mw);
    return WPT_OK;
}

/* A round of no steps, so soft that the multipliers stay. */
static wpt_status measure_starts(const search *s)
{
    wpt_climb round = s->round;
    round.curve = &s->land.curves[s->land.curve_count - 1];
    round.softness = 1e6;
    round.steps = 0;
    const wpt_status status = climb(s, &round);
    return status == WPT_OK ? keep_best(s) : status;
}

wpt_status wpt_climb_slots(wpt_gradient_search *task)
{
    search s = {.task = task,
                .stream = wpt_stream_of(task->settings, WPT_GRADIENT_STREAM + task->attempt),
                .land = wpt_landscape_take(task->instance, task->work)};
    s.round = (wpt_climb){.land = &s.land, .steps = steps_of(task)};
    draw_starts(&s);
    if (task->deviation)
        s.sampling =
            wpt_sampling_take(&s.land, task->deviation, s.round.steps, &s.stream, task->work);
    wpt_status status = task->work->failed ? WPT_NO_MEMORY : WPT_OK;
    if (status == WPT_OK && task->history)
        status = measure_starts(&s);
    bool widening = s.round.count == 1;
    for (size_t i = 0; status == WPT_OK && i < ROUNDS; i++) {
        prepare_round(&s, i);
        if (widening && i >= FIRST_WIDENING && s.round.drafts->rank < task->max_rank)
            status = climb_wider(&s, &widening);
        else
            status = climb(&s, &s.round);
        task->rounds++;
        status = status == WPT_OK ? keep_best(&s) : status;
    }
    task->sharp = s.land.curve_count > 1;
    return status;
}

wpt_status wpt_ripen_draft(const wpt_instance *instance, wpt_draft *draft, wpt_scratch *work)
{
    enum { LONG_ROUNDS = 3, LONG_STEPS = 50 };
    const wpt_landscape land = wpt_landscape_take(instance, work);
    if (work->failed)
        return WPT_NO_MEMORY;
    const wpt_climb round = {.land = &land,
                             .curve = &land.curves[land.curve_count - 1],
                             .drafts = draft,
                             .count = 1,
                             .softness = 5 * LEAST_SOFTNESS,
                             .steps = LONG_STEPS};
    wpt_status status = WPT_OK;
    for (int i = 0; status == WPT_OK && i < LONG_ROUNDS; i++)
        status = wpt_vector()->climb(&round, work);
    return status;
}
