#include "solvers/columns/starts.h"

#include "solvers/columns/simplex.h"
#include "solvers/core/hermitian.h"
#include "solvers/harvesters/harvester.h"

#include <Random123/philox.h>
#include <math.h>

/* So many starts share one gentle curve. */
enum { BATCH = 8 };

/* Uniform on the square with corners -1 - i and 1 + i. */
static wpt_complex draw(wpt_stream *stream)
{
    const philox4x64_ctr_t counter = {{stream->draws++, 0, 0, UINT64_MAX}};
    const philox4x64_key_t key = {{stream->seed, stream->realization}};
    const philox4x64_ctr_t bits = philox4x64(counter, key);
    return CMPLX((double)(bits.v[0] >> 11) * 0x1p-52 - 1, (double)(bits.v[1] >> 11) * 0x1p-52 - 1);
}

static double draw_fraction(wpt_stream *stream)
{
    return (creal(draw(stream)) + 1) / 2;
}

/* With a chance in proportion to what the receiver could add to the sum. */
static size_t draw_receiver(wpt_stream *stream, const wpt_ascent *task)
{
    const size_t K = task->instance->receivers;
    const double *peak_mw = task->instance->peak_mw;
    double left = draw_fraction(stream) * wpt_dot(K, task->weight, peak_mw);
    size_t k = 0;
    while (k + 1 < K && (left -= task->weight[k] * peak_mw[k]) > 0)
        k++;
    return k;
}

/* In turn: noise, a mix of a few receivers' directions, and a slot in use pushed toward one. */
static void draw_start(wpt_stream *stream, const wpt_ascent *task, size_t in_use, size_t index)
{
    const size_t D = task->instance->dimension, size = task->rank * D;
    wpt_complex *V = task->beams + index * size;
    size_t directions = index % 3 == 0 ? 0 : task->rank + index / 3 % 4;
    for (size_t i = 0; i < size; i++)
        V[i] = (directions ? 0.02 : 1) * draw(stream);
    if (!wpt_start_is_fresh(index) && in_use > 0) {
        const size_t slot = (size_t)(draw_fraction(stream) * (double)in_use) % in_use;
        for (size_t i = 0; i < size; i++)
            V[i] += task->beams[slot * size + i];
        directions = 1;
    }
    for (size_t d = 0; d < directions; d++) {
        const wpt_complex *u = task->instance->directions + draw_receiver(stream, task) * D;
        const wpt_complex factor = draw(stream);
        for (size_t i = 0; i < D; i++)
            V[(index + d) % task->rank * D + i] += wpt_conj_times(factor, u[i]);
    }
}

/* Where f bends down most within a random range; 0 if it is convex there. */
static double draw_knee_mw(wpt_stream *stream, const wpt_ascent *task)
{
    const wpt_harvester *harvester = task->instance->harvester;
    const double reach_mw = task->instance->top_mw[draw_receiver(stream, task)];
    const wpt_operating_point origin = {0, 0};
    const wpt_operating_point end =
        wpt_harvester_point(harvester, draw_fraction(stream) * reach_mw);
    const double knee_mw =
        wpt_harvester_peak(harvester, wpt_chord_slope(origin, end), origin, end).rf_mw;
    return knee_mw < end.rf_mw ? knee_mw : 0;
}

/* A steep harvester shows no slope away from its knee, so these starts first climb a gentle
 * sigmoid with about the same knee. */
static wpt_status climb_gentle_curve(wpt_stream *stream, wpt_ascent batch, double knee_mw,
                                     wpt_scratch *scratch)
{
    const wpt_complex chance = draw(stream);
    const double b_mw = 0.85 * knee_mw * exp(0.15 * creal(chance));
    const double a_per_mw = 5 * exp(0.5 * cimag(chance)) / b_mw;
    const wpt_harvester gentle = {.type = &WPT_SIGMOID, .parameters = {1, a_per_mw, b_mw}};
    wpt_instance instance = *batch.instance;
    double weight[WPT_MAX_RECEIVERS];
    for (size_t k = 0; k < instance.receivers; k++)
        weight[k] = batch.weight[k] * instance.peak_mw[k] * instance.need[k] /
                    wpt_harvester_dc_mw(&gentle, instance.top_mw[k]);
    instance.harvester = &gentle;
    batch.instance = &instance;
    batch.weight = weight;
    batch.tolerance = 1e-4;
    batch.max_steps = 20;
    return wpt_vector()->ascend(&batch, scratch);
}

wpt_status wpt_draw_starts(wpt_stream *stream, const wpt_ascent *task, size_t in_use,
                           wpt_scratch *scratch)
{
    for (size_t index = in_use; index < task->count; index++)
        draw_start(stream, task, in_use, index);
    wpt_status status = WPT_OK;
    for (size_t first = in_use; status == WPT_OK && first < task->count; first += BATCH) {
        wpt_ascent batch = *task;
        batch.count = task->count - first < BATCH ? task->count - first : BATCH;
        batch.beams += first * task->rank * task->instance->dimension;
        const double knee_mw = draw_fraction(stream) < 0.8 ? draw_knee_mw(stream, task) : 0;
        if (knee_mw > 0)
            status = climb_gentle_curve(stream, batch, knee_mw, scratch);
    }
    return status;
}
