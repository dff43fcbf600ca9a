#include "solvers/bounds/duality.h"

#include "solvers/core/error.h"
#include "solvers/core/hermitian.h"

#include <float.h>
#include <math.h>
#include <string.h>

wpt_status wpt_best_revenue(const wpt_instance *instance, const double *price,
                            const double *antenna_price, wpt_scratch *scratch, double *revenue)
{
    const size_t K = instance->net.receivers, D = instance->net.dimension, mark = scratch->used;
    const size_t antennas = instance->net.groups > 1 && antenna_price ? D : 0;
    wpt_complex *matrix = WPT_TAKE(scratch, D * D, wpt_complex);
    wpt_complex *factor = WPT_TAKE(scratch, D * D, wpt_complex);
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
            wpt_add_outer(D, matrix, price[k] / size, instance->net.directions + k * D);
        for (size_t m = 0; m < antennas; m++)
            matrix[m * D + m] -= fmax(antenna_price[m], 0) / size;
        status = wpt_eigen(D, matrix, values, NULL);
    }
    if (status == WPT_OK) {
        const double top = fmax(values[0], 0) + 1e-12;
        *revenue = rent + size * (wpt_is_positive_definite(D, top, -1, matrix, factor) ? top : 1);
    }
    wpt_scratch_release(scratch, mark);
    return status == WPT_INVALID ? WPT_FAILED : status;
}

double wpt_confirmed_revenue(const wpt_instance *instance, const double *price, wpt_complex *work)
{
    const size_t K = instance->net.receivers, D = instance->net.dimension;
    double size = DBL_MIN, rent = 0;
    for (size_t k = 0; k < K + instance->net.groups; k++)
        size += fabs(price[k]);
    memset(work, 0, D * D * sizeof *work);
    for (size_t k = 0; k < K; k++) {
        const wpt_complex *u = instance->net.directions + k * D;
        const double share = price[k] / size;
        for (size_t i = 0; i < D; i++)
            for (size_t j = 0; j <= i; j++)
                work[i * D + j] += wpt_conj_times(u[j], share * u[i]);
    }
    for (size_t m = 0; m < D; m++) {
        const double limit = price[K + (instance->net.groups > 1 ? m : 0)];
        const double charged = limit > 0 ? limit : 0;
        work[m * D + m] -= charged / size;
        rent += charged / (double)D;
    }
    return wpt_is_positive_definite(D, 1e-12, -1, work, work + D * D) ? rent + 1e-12 * size
                                                                      : INFINITY;
}

double wpt_box_bound_mw(const wpt_instance *instance, const double *weight, const double *price,
                        double revenue, const wpt_interval *box, wpt_operating_point *peak)
{
    double sum = revenue, size = revenue;
    for (size_t k = 0; k < instance->net.receivers; k++) {
        const double per_mw = price[k] / instance->reach_mw[k];
        const double worth = weight[k] / instance->need[k];
        peak[k] = per_mw > 0 ? box[k].low : box[k].high;
        if (worth > 0)
            peak[k] =
                wpt_harvester_peak(instance->harvester, per_mw / worth, box[k].low, box[k].high);
        sum += worth * peak[k].dc_mw - per_mw * peak[k].rf_mw;
        size += worth * peak[k].dc_mw + fabs(price[k]);
    }
    const double bound_mw = sum + WPT_ROUNDING_MARGIN * size;
    return isfinite(bound_mw) ? bound_mw : INFINITY;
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
