#include "solvers/bounds/duality.h"

#include "solvers/core/error.h"
#include "solvers/core/hermitian.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Writes the lower triangle of Y - diag(z) - nu I, over the size that it returns. Sets the mean of
 * z. */
static double form_matrix(const wpt_network *net, const double *price, double energy_price,
                          wpt_complex *matrix, double *mean_price)
{
    const size_t R = net->rectifiers, G = net->groups, D = net->dimension, width = D / net->blocks;
    double size = DBL_MIN + energy_price;
    for (size_t i = 0; i < R + G; i++)
        size += fabs(price[i]);
    memset(matrix, 0, D * D * sizeof *matrix);
    const wpt_complex *u = net->directions;
    for (size_t r = 0; r < R; r++) {
        const double share = price[r] / size;
        for (size_t t = 0; t < net->terms; t++, u += D)
            for (size_t first = 0; first < D; first += width)
                for (size_t i = first; i < first + width; i++)
                    for (size_t j = first; j <= i; j++)
                        matrix[i * D + j] += wpt_conj_times(u[j], share * u[i]);
    }
    *mean_price = 0;
    for (size_t g = 0, m = 0; g < G; g++) {
        const double z = price[R + g] > 0 ? price[R + g] : 0;
        *mean_price += z / (double)G;
        for (size_t i = 0; i < D / G; i++, m++)
            matrix[m * D + m] = creal(matrix[m * D + m]) - (z + energy_price) / size;
    }
    return size;
}

wpt_status wpt_linear_bound(const wpt_network *net, const double *price, double energy_price,
                            wpt_scratch *scratch, double *bound)
{
    const size_t D = net->dimension, mark = scratch->used;
    wpt_complex *matrix = WPT_TAKE(scratch, D * D, wpt_complex);
    wpt_complex *factor = WPT_TAKE(scratch, D * D, wpt_complex);
    double *values = WPT_TAKE(scratch, D, double), mean_price = 0, size = 0;
    wpt_status status = WPT_NO_MEMORY;
    if (!scratch->failed) {
        size = form_matrix(net, price, energy_price, matrix, &mean_price);
        status = wpt_eigen(D, matrix, values, NULL);
    }
    if (status == WPT_OK) {
        const double top = fmax(values[0], 0) + 1e-12;
        *bound =
            mean_price + size * (wpt_is_positive_definite(D, top, -1, matrix, factor) ? top : 1);
    }
    wpt_scratch_release(scratch, mark);
    return status == WPT_INVALID ? WPT_FAILED : status;
}

double wpt_confirmed_linear_bound(const wpt_network *net, const double *price, double energy_price,
                                  wpt_complex *work)
{
    const size_t D = net->dimension;
    double mean_price = 0;
    const double size = form_matrix(net, price, energy_price, work, &mean_price);
    return wpt_is_positive_definite(D, 1e-12, -1, work, work + D * D) ? mean_price + 1e-12 * size
                                                                      : INFINITY;
}

double wpt_box_bound_mw(const wpt_instance *instance, const double *weight, const double *price,
                        double energy_price, double linear_mw, const wpt_interval *box,
                        wpt_operating_point *peak)
{
    const size_t each = wpt_rectifiers_each(&instance->net);
    double sum = linear_mw + energy_price * instance->mean_share, size = sum;
    for (size_t k = 0, r = 0; k < instance->net.receivers; k++) {
        const double worth = weight[k] / instance->receiver_weight[k];
        for (; r < (k + 1) * each; r++) {
            const double per_mw = instance->reach_mw[r] > 0 ? price[r] / instance->reach_mw[r] : 0;
            peak[r] = per_mw > 0 ? box[r].low : box[r].high;
            if (worth > 0)
                peak[r] = wpt_harvester_peak(instance->harvester, per_mw / worth, box[r].low,
                                             box[r].high);
            sum += worth * peak[r].dc_mw - per_mw * peak[r].rf_mw;
            size += worth * peak[r].dc_mw + fabs(price[r]);
        }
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
