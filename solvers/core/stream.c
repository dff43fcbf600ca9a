#include "solvers/core/stream.h"

#include "solvers/core/hermitian.h"

#include <Random123/philox.h>
#include <math.h>

wpt_complex wpt_draw_complex(wpt_stream *stream)
{
    const philox4x64_ctr_t counter = {{stream->draws++, stream->purpose, 0, UINT64_MAX}};
    const philox4x64_key_t key = {{stream->seed, stream->realization}};
    const philox4x64_ctr_t bits = philox4x64(counter, key);
    return CMPLX((double)(bits.v[0] >> 11) * 0x1p-52 - 1, (double)(bits.v[1] >> 11) * 0x1p-52 - 1);
}

double wpt_draw_fraction(wpt_stream *stream)
{
    return (creal(wpt_draw_complex(stream)) + 1) / 2;
}

/* Marsaglia's polar method. */
wpt_complex wpt_draw_normal(wpt_stream *stream)
{
    for (;;) {
        const wpt_complex z = wpt_draw_complex(stream);
        const double square = wpt_abs2(z);
        if (square > 0 && square < 1)
            return z * sqrt(-2 * log(square) / square);
    }
}
