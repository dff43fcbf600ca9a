#include "solvers/columns/starts.h"

#include "solvers/columns/simplex.h"
#include "solvers/core/hermitian.h"

#include <math.h>

/* So many starts share their blurs. */
enum { BATCH = 8 };

/* The chance of passing over a blur, and the largest boost in its widths. */
static const double SKIP_CHANCE = 0.4, MOST_BOOST = 3;

/* With a chance in proportion to what the receiver could add to the sum. */
static size_t draw_receiver(wpt_stream *stream, const wpt_ascent *task)
{
    const size_t K = task->instance->net.receivers;
    const double *peak_mw = task->instance->peak_mw;
    double left = wpt_draw_fraction(stream) * wpt_dot(K, task->weight, peak_mw);
    size_t k = 0;
    while (k + 1 < K && (left -= task->weight[k] * peak_mw[k]) > 0)
        k++;
    return k;
}

static size_t draw_index(wpt_stream *stream, size_t count)
{
    return (size_t)(wpt_draw_fraction(stream) * (double)count) % count;
}

/* One of a receiver's directions. */
static const wpt_complex *draw_direction(wpt_stream *stream, const wpt_ascent *task)
{
    const wpt_network *net = &task->instance->net;
    const size_t each = wpt_rectifiers_each(net), count = each * net->terms;
    const wpt_complex *first = wpt_directions_of(net, draw_receiver(stream, task) * each);
    return first + (count > 1 ? draw_index(stream, count) : 0) * net->dimension;
}

/* Under a budget a fresh start needs a power too: that of a slot in use, or any from the peak down
 * to the budget. */
static double draw_power(wpt_stream *stream, const wpt_ascent *task, size_t in_use)
{
    const wpt_network *net = &task->instance->net;
    if (in_use == 0 || wpt_draw_fraction(stream) >= 0.5)
        return fmin(pow(task->instance->mean_share, 1.2 * wpt_draw_fraction(stream) - 0.2), 1);
    const size_t slot = draw_index(stream, in_use);
    return wpt_beams_power(net, task->rank, task->beams + slot * task->rank * net->dimension);
}

/* In turn: noise, a mix of a few receivers' directions, and a slot in use pushed toward one. */
static void draw_start(wpt_stream *stream, const wpt_ascent *task, size_t in_use, size_t index)
{
    const wpt_network *net = &task->instance->net;
    const size_t D = net->dimension, size = task->rank * D;
    wpt_complex *V = task->beams + index * size;
    double power = 0; /* of the slot that it starts from */
    size_t directions = index % 3 == 0 ? 0 : task->rank + index / 3 % 4;
    for (size_t i = 0; i < size; i++)
        V[i] = (directions ? 0.02 : 1) * wpt_draw_complex(stream);
    if (!wpt_start_is_fresh(index) && in_use > 0) {
        const wpt_complex *slot = task->beams + draw_index(stream, in_use) * size;
        power = wpt_beams_power(net, task->rank, slot);
        const double to_unit = 1 / sqrt(power);
        for (size_t i = 0; i < size; i++)
            V[i] += to_unit * slot[i];
        directions = 1;
    }
    for (size_t d = 0; d < directions; d++) {
        const wpt_complex *u = draw_direction(stream, task);
        const wpt_complex factor = wpt_draw_complex(stream);
        for (size_t i = 0; i < D; i++)
            V[(index + d) % task->rank * D + i] += wpt_conj_times(factor, u[i]);
    }
    if (!wpt_has_budget(task->instance))
        return;
    power = power > 0 ? power : draw_power(stream, task, in_use);
    const double factor = sqrt(power / wpt_beams_power(net, task->rank, V));
    for (size_t i = 0; i < size; i++)
        V[i] *= factor;
}

/* From a random blur down to the sharpest. A blur costs a receiver that sits on a step some height,
 * which a random boost makes up for. */
static wpt_status climb_blurs(wpt_stream *stream, const wpt_smoothing *smoothing, wpt_ascent batch,
                              wpt_scratch *scratch)
{
    size_t level = 0;
    while (level < smoothing->count && wpt_draw_fraction(stream) < SKIP_CHANCE)
        level++;
    const double widths = MOST_BOOST * wpt_draw_fraction(stream);
    batch.tolerance = 1e-4;
    batch.max_steps = 20;
    wpt_status status = WPT_OK;
    for (; status == WPT_OK && level < smoothing->count; level++) {
        batch.blur = &smoothing->blurs[level];
        batch.boost = exp(widths * batch.blur->width);
        status = wpt_ascend(&batch, scratch);
    }
    return status;
}

wpt_status wpt_draw_starts(wpt_stream *stream, const wpt_smoothing *smoothing,
                           const wpt_ascent *task, size_t in_use, wpt_scratch *scratch)
{
    for (size_t index = in_use; index < task->count; index++)
        draw_start(stream, task, in_use, index);
    wpt_status status = WPT_OK;
    for (size_t first = in_use; status == WPT_OK && first < task->count; first += BATCH) {
        wpt_ascent batch = *task;
        batch.count = task->count - first < BATCH ? task->count - first : BATCH;
        batch.beams += first * task->rank * task->instance->net.dimension;
        status = climb_blurs(stream, smoothing, batch, scratch);
    }
    return status;
}
