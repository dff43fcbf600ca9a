/* Random channels for the gradient method. A draw is the landscape's channels, plus the deviations
 * times a run of one long list of noise. That costs far less than fresh normal numbers would. */
#ifndef WPT_SAMPLING_H
#define WPT_SAMPLING_H

#include "solvers/core/stream.h"
#include "solvers/gradient/landscape.h"

enum { WPT_DRAWS_PER_STEP = 4 };

typedef struct {
    float *deviation;                 /* as the landscape's channels */
    float *noise;                     /* standard normal */
    uint32_t *offset;                 /* [steps][WPT_DRAWS_PER_STEP], where each run starts */
    double first_stride, last_stride; /* the lengths of a round's steps; a draft has length 1 */
} wpt_sampling;

/* For a deviation[R][T][D] of the directions. The caller checks scratch->failed. */
wpt_sampling wpt_sampling_take(const wpt_landscape *land, const double *deviation, size_t steps,
                               wpt_stream *stream, wpt_scratch *scratch);

void wpt_draw_offsets(wpt_sampling *sampling, size_t steps, wpt_stream *stream);

#endif
