/* A blurred curve (columns/smoothing.h) and its slope in every lane. */
#ifndef WPT_BLUR_H
#define WPT_BLUR_H

#include "solvers/columns/smoothing.h"
#include "solvers/vector/lanes.h"

/* Of a normal number, to 1e-7: x = 2^n m, and a series in (m - sqrt 2) / (m + sqrt 2). */
KERNEL vec logarithm(vec x)
{
    const mask one = (mask)splat(1), fraction = (mask){0} + ((INT64_C(1) << 52) - 1);
    const vec m = (vec)(((mask)x & fraction) | one);
    const vec n = (vec)(((mask)x >> 52) | (mask)splat(0x1p52)) - (0x1p52 + 1023);
    const vec z = (m - M_SQRT2) / (m + M_SQRT2), z2 = z * z;
    return (n + 0.5) * M_LN2 + z * (2 + z2 * (2. / 3 + z2 * (2. / 5 + z2 * (2. / 7))));
}

/* The quadratic B-spline of the cells, flat beyond them. */
KERNEL vec blur_value(const wpt_blur *blur, vec rf_mw, vec *slope)
{
    const double rounder = 0x1.8p52;
    rf_mw = greater(rf_mw, splat(1e-300));
    const vec place = (logarithm(rf_mw) - blur->first_log) * blur->cells_per_log;
    const vec inside = lesser(greater(place, splat(1)), splat((double)blur->cells - 2));
    const vec nearest = inside + rounder, t = inside - (nearest - rounder);
    const mask cell = (mask)nearest - (mask)splat(rounder);
    vec below = {0}, here = {0}, above = {0};
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++) {
        below[lane] = blur->dc_mw[cell[lane] - 1];
        here[lane] = blur->dc_mw[cell[lane]];
        above[lane] = blur->dc_mw[cell[lane] + 1];
    }
    const vec rise = (above - below) / 2, bend = above - 2 * here + below;
    *slope = choose(place == inside, (rise + t * bend) * blur->cells_per_log / rf_mw, splat(0));
    return here + t * rise + (t * t / 2 + 0.125) * bend;
}

#endif
