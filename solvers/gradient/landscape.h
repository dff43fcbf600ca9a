/* An instance as the gradient method sees it: in single precision, with RF and DC powers in units
 * that make those of the weakest receiver about 1. */
#ifndef WPT_LANDSCAPE_H
#define WPT_LANDSCAPE_H

#include "solvers/columns/smoothing.h"

/* The harvester: the quadratic B-spline of the cells (columns/smoothing.h), or if there are none
 * the sigmoid f(q) = height (1 - e) / (1 + odds e), with e = exp(-steepness q). */
typedef struct {
    float height, steepness, odds;
    float first_log, cells_per_log;
    size_t cells;
    float *dc;
} wpt_curve;

typedef struct {
    wpt_network net;
    float mean_share;
    double *amplitude; /* [R] the root of each reach */
    float *channels;   /* [R][T][D][2] the directions times that */
    float *log_weight; /* [K] */
    double rf_unit_mw, value_unit_mw;
    size_t curve_count;
    wpt_curve curves[WPT_MAX_BLURS + 1]; /* ever sharper; the last is the harvester's own */
} wpt_landscape;

/* The kernels read so many rows past the last channel, and discard what comes of it. */
enum { WPT_SPARE_ROWS = 4 };

static inline size_t wpt_channel_floats(const wpt_network *net)
{
    return 2 * net->rectifiers * net->terms * net->dimension;
}

/* Of an instance that is not hopeless. The caller checks scratch->failed. */
wpt_landscape wpt_landscape_take(const wpt_instance *instance, wpt_scratch *scratch);

#endif
