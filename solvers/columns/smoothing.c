#include "solvers/columns/smoothing.h"

#include "solvers/core/hermitian.h"

#include <math.h>

/* The first blur's width, and how many times narrower each next one is. */
static const double WIDEST = 0.25, NARROWING = 3;

/* A receiver's share below this is as good as none. */
static const double LEAST_SHARE = 1e-3;

/* A blur is needed if the curve bends by this share of its height within the width. */
static const double SHARP_BEND = 0.05;

enum { CELLS_PER_WIDTH = 2, MAX_CELLS = 1 << 16 };

static bool bends_sharply(const wpt_blur *blur)
{
    for (size_t i = CELLS_PER_WIDTH; i + CELLS_PER_WIDTH < blur->cells; i++) {
        const double *f = blur->dc_mw + i, above = f[CELLS_PER_WIDTH];
        if (fabs(above - 2 * f[0] + f[-CELLS_PER_WIDTH]) > SHARP_BEND * above)
            return true;
    }
    return false;
}

/* A one-sided exponential filter in each direction makes the two-sided one. */
static void filter(wpt_blur *blur)
{
    const double memory = exp(-1.0 / CELLS_PER_WIDTH);
    double *f = blur->dc_mw;
    for (size_t i = 1; i < blur->cells; i++)
        f[i] += memory * (f[i - 1] - f[i]);
    for (size_t i = blur->cells - 1; i > 0; i--)
        f[i - 1] += memory * (f[i] - f[i - 1]);
}

wpt_smoothing wpt_smooth(const wpt_instance *instance, wpt_scratch *scratch)
{
    double least_mw = INFINITY;
    const size_t each = wpt_rectifiers_each(&instance->net);
    for (size_t k = 0; k < instance->net.receivers; k++)
        least_mw = fmin(least_mw, wpt_sum(each, instance->top_mw + k * each) / (double)each);
    const double first_log = log(LEAST_SHARE * instance->mean_share * least_mw);
    const double range = log(2 * wpt_largest_reach_mw(instance)) - first_log;
    wpt_smoothing smoothing = {0};
    while (smoothing.count < WPT_MAX_BLURS) {
        const double width = WIDEST / pow(NARROWING, (double)smoothing.count);
        wpt_blur blur = {width, first_log, CELLS_PER_WIDTH / width, 0, NULL};
        if (!(range * blur.cells_per_log < MAX_CELLS))
            break;
        blur.cells = (size_t)(range * blur.cells_per_log);
        blur.dc_mw = WPT_TAKE(scratch, blur.cells, double);
        for (size_t i = 0; !scratch->failed && i < blur.cells; i++)
            blur.dc_mw[i] = wpt_harvester_dc_mw(instance->harvester,
                                                exp(first_log + (double)i / blur.cells_per_log));
        if (scratch->failed || !bends_sharply(&blur))
            break;
        filter(&blur);
        smoothing.blurs[smoothing.count++] = blur;
    }
    /* A curve that only the widest blur changes, as the letter's, is gentle enough as it is. */
    return smoothing.count > 1 ? smoothing : (wpt_smoothing){0};
}
