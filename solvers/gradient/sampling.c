#include "solvers/gradient/sampling.h"

#include "solvers/core/hermitian.h"

#include <math.h>

enum { OFFSETS = 1 << 14 };

wpt_sampling wpt_sampling_take(const wpt_landscape *land, const double *deviation, size_t steps,
                               wpt_stream *stream, wpt_scratch *scratch)
{
    const size_t count = wpt_channel_floats(&land->net), each = count / land->net.rectifiers;
    wpt_sampling sampling = {0};
    sampling.deviation = WPT_TAKE(scratch, count, float);
    sampling.noise = WPT_TAKE(scratch, count + OFFSETS, float);
    sampling.offset = WPT_TAKE(scratch, steps * WPT_DRAWS_PER_STEP, uint32_t);
    if (scratch->failed)
        return sampling;
    for (size_t i = 0; i < count; i++)
        sampling.deviation[i] = (float)(land->amplitude[i / each] * deviation[i / 2] * M_SQRT1_2);
    for (size_t i = 0; i < count + OFFSETS; i += 2) {
        const wpt_complex pair = wpt_draw_normal(stream);
        sampling.noise[i] = (float)creal(pair);
        sampling.noise[i + 1] = (float)cimag(pair);
    }
    return sampling;
}

void wpt_draw_offsets(wpt_sampling *sampling, size_t steps, wpt_stream *stream)
{
    for (size_t i = 0; i < steps * WPT_DRAWS_PER_STEP; i++)
        sampling->offset[i] = (uint32_t)(wpt_draw_fraction(stream) * OFFSETS);
}
