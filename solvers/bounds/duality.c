#include "solvers/bounds/duality.h"

#include <math.h>

wpt_status wpt_box_bound(const wpt_instance *instance, const double *weight, const double *price,
                         const wpt_interval *box, wpt_scratch *scratch, double *bound_mw)
{
    double sum = NAN, size = 0;
    const wpt_status status = wpt_best_beam(instance, price, scratch, &sum, NULL);
    for (size_t k = 0; k < instance->receivers; k++) {
        const double per_mw = price[k] / instance->reach_mw[k];
        wpt_operating_point best = per_mw > 0 ? box[k].low : box[k].high;
        if (weight[k] > 0)
            best = wpt_harvester_peak(instance->harvester, per_mw / weight[k], box[k].low,
                                      box[k].high);
        sum += weight[k] * best.dc_mw - per_mw * best.rf_mw;
        size += weight[k] * best.dc_mw + fabs(price[k]);
    }
    *bound_mw = sum + WPT_ROUNDING_MARGIN * size;
    return status == WPT_OK && !isfinite(*bound_mw) ? WPT_FAILED : status;
}
