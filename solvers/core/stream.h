/* Random numbers for the solvers. They depend only on the seed and the realization. */
#ifndef WPT_STREAM_H
#define WPT_STREAM_H

#include "solvers/wptsim.h"

typedef struct {
    uint64_t seed, realization, purpose, draws;
} wpt_stream;

/* Streams of different purposes are independent. Each attempt of the last takes the next number. */
enum { WPT_PRICING_STREAM, WPT_START_STREAM, WPT_GRADIENT_STREAM = 16 };

static inline wpt_stream wpt_stream_of(const wpt_settings *settings, uint64_t purpose)
{
    return (wpt_stream){settings->seed, settings->realization, purpose, 0};
}

/* Uniform on the square with corners -1 - i and 1 + i. */
wpt_complex wpt_draw_complex(wpt_stream *stream);

/* Uniform from 0 up to 1. */
double wpt_draw_fraction(wpt_stream *stream);

/* Both parts are standard normal. */
wpt_complex wpt_draw_normal(wpt_stream *stream);

#endif
