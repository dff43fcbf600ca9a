#include "solvers/bounds/box.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TANGENT_PASSES = 3 };

/* Between the two inner points, as a share of the envelope's curved part. */
static const double SPACING = 0.12;

wpt_box *wpt_box_create(size_t rectifiers, const wpt_box *original)
{
    const size_t bytes = sizeof(wpt_box) + rectifiers * (sizeof(wpt_interval) + sizeof(double));
    wpt_box *box = original ? malloc(bytes) : calloc(1, bytes);
    if (!box)
        return NULL;
    if (original)
        memcpy(box, original, bytes);
    box->rf_mw = (double *)(box->intervals + rectifiers);
    return box;
}

/* The envelope is a chord from the low end to a tangent point, and from there follows f. */
void wpt_trace_envelope(const wpt_harvester *f, wpt_interval interval, double slope,
                        wpt_operating_point at[WPT_SAMPLES])
{
    const wpt_operating_point low = interval.low, high = interval.high;
    wpt_operating_point tangent = high;
    for (int i = 0; i < TANGENT_PASSES && (i == 0 || tangent.rf_mw < high.rf_mw); i++)
        tangent = wpt_harvester_peak(f, wpt_chord_slope(low, tangent) * (1 - 1e-9), low, tangent);
    at[0] = at[1] = low;
    at[2] = at[3] = at[4] = high;
    if (tangent.rf_mw == high.rf_mw)
        return;
    const double touch_mw = wpt_harvester_peak(f, slope, tangent, high).rf_mw;
    const double half_mw = SPACING / 2 * (high.rf_mw - tangent.rf_mw);
    double first_mw = touch_mw - half_mw;
    if (first_mw < tangent.rf_mw + half_mw)
        first_mw = fmax(touch_mw, tangent.rf_mw + half_mw);
    else if (touch_mw + half_mw > high.rf_mw - half_mw)
        first_mw = fmin(touch_mw, high.rf_mw - half_mw) - 2 * half_mw;
    at[1] = tangent;
    at[2] = wpt_harvester_point(f, first_mw);
    at[3] = wpt_harvester_point(f, first_mw + 2 * half_mw);
}
