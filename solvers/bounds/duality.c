#include "solvers/bounds/duality.h"

#include "solvers/core/error.h"
#include "solvers/core/hermitian.h"

#include <float.h>
#include <math.h>

wpt_status wpt_best_revenue(const wpt_instance *instance, const double *price,
                            const double *antenna_price, wpt_scratch *scratch, double *revenue)
{
    const size_t K = instance->receivers, D = instance->dimension, mark = scratch->used;
    const size_t antennas = instance->per_antenna && antenna_price ? D : 0;
    wpt_complex *matrix = WPT_TAKE(scratch, D * D, wpt_complex);
    wpt_complex *vectors = WPT_TAKE(scratch, D * D, wpt_complex);
    double *values = WPT_TAKE(scratch, D, double);
    wpt_status status = WPT_NO_MEMORY;
    double size = DBL_MIN, rent = 0;
    for (size_t k = 0; k < K; k++)
        size += fabs(price[k]);
    for (size_t m = 0; m < antennas; m++)
        rent += fmax(antenna_price[m], 0) / (double)D;
    size += rent;
    if (!scratch->failed) {
        for (size_t k = 0; k < K; k++)
            wpt_add_outer(D, matrix, price[k] / size, instance->directions + k * D);
        for (size_t m = 0; m < antennas; m++)
            matrix[m * D + m] -= fmax(antenna_price[m], 0) / size;
        status = wpt_eigen(D, matrix, values, vectors);
    }
    if (status == WPT_OK) {
        const double top = fmax(values[0], 0) + 1e-12;
        *revenue = rent + size * (wpt_is_positive_definite(D, top, -1, matrix, vectors) ? top : 1);
    }
    wpt_scratch_release(scratch, mark);
    return status == WPT_INVALID ? WPT_FAILED : status;
}

wpt_status wpt_box_bound(const wpt_instance *instance, const double *weight, const double *price,
                         const double *antenna_price, const wpt_interval *box, wpt_scratch *scratch,
                         double *bound_mw)
{
    double sum = NAN;
    const wpt_status status = wpt_best_revenue(instance, price, antenna_price, scratch, &sum);
    double size = sum;
    for (size_t k = 0; k < instance->receivers; k++) {
        const double per_mw = price[k] / instance->reach_mw[k];
        const double worth = weight[k] / instance->need[k];
        wpt_operating_point best = per_mw > 0 ? box[k].low : box[k].high;
        if (worth > 0)
            best = wpt_harvester_peak(instance->harvester, per_mw / worth, box[k].low, box[k].high);
        sum += worth * best.dc_mw - per_mw * best.rf_mw;
        size += worth * best.dc_mw + fabs(price[k]);
    }
    *bound_mw = sum + WPT_ROUNDING_MARGIN * size;
    return status == WPT_OK && !isfinite(*bound_mw) ? WPT_FAILED : status;
}

double wpt_gap(double value_mw, double upper_bound_mw)
{
    if (value_mw < WPT_NEGLIGIBLE_MW && upper_bound_mw < 2 * WPT_NEGLIGIBLE_MW)
        return 0;
    return (upper_bound_mw - value_mw) / value_mw;
}

wpt_status wpt_check_bound(const wpt_solver *solver, double bound_mw)
{
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++) {
        const wpt_answer *answer = &solver->schemes[scheme].at_limit;
        if (answer->known && wpt_gap(answer->solution.min_dc_mw, bound_mw) < 0) {
            wpt_refuse(
                "the bound of %.10g mW is below the %.10g mW of %s, which is a fault of ours",
                bound_mw, answer->solution.min_dc_mw, wpt_describe_scheme(scheme)->name);
            return WPT_FAILED;
        }
    }
    return WPT_OK;
}
