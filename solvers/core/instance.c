#include "solvers/core/instance.h"

#include "solvers/core/error.h"
#include "solvers/core/hermitian.h"

#include <gsl/gsl_linalg.h>
#include <math.h>
#include <string.h>

/* Turns unit channels[K][M] into their coordinates in an orthonormal basis, by Householder QR. */
static void reduce_to_span(wpt_instance *instance, size_t M, const wpt_complex *channels,
                           wpt_scratch *memory)
{
    const size_t K = instance->net.dimension = instance->net.receivers;
    /* With room for OpenBLAS, which reads one stride past the end of a complex vector. */
    instance->basis = WPT_TAKE(memory, K * M + 1, wpt_complex);
    instance->net.directions = WPT_TAKE(memory, K * K, wpt_complex);
    wpt_complex *columns = WPT_TAKE(memory, (M + 1) * K, wpt_complex);
    wpt_complex *reflections = WPT_TAKE(memory, (K + 1) * K, wpt_complex);
    wpt_complex *Q = WPT_TAKE(memory, (M + 1) * M, wpt_complex);
    wpt_complex *R = WPT_TAKE(memory, (K + 1) * K, wpt_complex);
    if (memory->failed)
        return;
    for (size_t k = 0; k < K; k++)
        for (size_t m = 0; m < M; m++)
            columns[m * K + k] = channels[k * M + m];
    gsl_matrix_complex_view qr = gsl_matrix_complex_view_array((double *)columns, M, K);
    gsl_matrix_complex_view t = gsl_matrix_complex_view_array((double *)reflections, K, K);
    gsl_matrix_complex_view q = gsl_matrix_complex_view_array((double *)Q, M, M);
    gsl_matrix_complex_view r = gsl_matrix_complex_view_array((double *)R, K, K);
    gsl_linalg_complex_QR_decomp_r(&qr.matrix, &t.matrix);
    gsl_linalg_complex_QR_unpack_r(&qr.matrix, &t.matrix, &q.matrix, &r.matrix);
    for (size_t d = 0; d < K; d++) {
        wpt_complex *row = instance->basis + d * M;
        for (size_t m = 0; m < M; m++)
            row[m] = Q[m * M + d];
        for (size_t k = 0; k < K; k++)
            instance->net.directions[k * K + d] = wpt_inner(M, row, channels + k * M);
    }
}

/* Under the limit for each antenna, the best beam has the receiver's phases and equal amplitudes.
 */
static void aim_with_phases(wpt_instance *instance, wpt_scratch *memory)
{
    const size_t K = instance->net.receivers, M = instance->net.dimension;
    instance->aim = WPT_TAKE(memory, K * M, wpt_complex);
    instance->top_mw = WPT_TAKE(memory, K, double);
    for (size_t k = 0; !memory->failed && k < K; k++) {
        const wpt_complex *u = instance->net.directions + k * M;
        wpt_complex *beam = memcpy(instance->aim + k * M, u, M * sizeof *u);
        wpt_normalize_beams(&instance->net, 1, beam);
        instance->top_mw[k] = instance->reach_mw[k] * fmin(wpt_abs2(wpt_inner(M, u, beam)), 1);
    }
}

wpt_status wpt_instance_init(wpt_instance *instance, const wpt_problem *problem,
                             const wpt_options *options, wpt_scratch *memory)
{
    const size_t M = problem->antennas, all = problem->receivers;
    *instance = (wpt_instance){.net = {.terms = 1,
                                       .dimension = M,
                                       .blocks = 1,
                                       .groups = wpt_limits_antennas(options) ? M : 1},
                               .ceiling_mw = INFINITY,
                               .harvester = problem->harvester};
    instance->net.directions = WPT_TAKE(memory, all * M, wpt_complex);
    instance->gain = WPT_TAKE(memory, all, double);
    instance->reach_mw = WPT_TAKE(memory, all, double);
    instance->need = WPT_TAKE(memory, all, double);
    instance->peak_mw = WPT_TAKE(memory, all, double);
    if (memory->failed)
        return WPT_NO_MEMORY;

    for (size_t given = 0; given < all; given++) {
        const wpt_complex *h = problem->channels + given * M;
        const double gain = creal(wpt_inner(M, h, h)), reach_mw = 1e3 * problem->power_w * gain;
        if (!isfinite(reach_mw))
            return wpt_refuse("channels[%zu] must give a finite RF power", given);
        if (!isnormal(gain))
            continue;
        const size_t k = instance->net.receivers++;
        for (size_t m = 0; m < M; m++)
            instance->net.directions[k * M + m] = h[m] / sqrt(gain);
        instance->gain[k] = gain;
        instance->reach_mw[k] = reach_mw;
        instance->need[k] = wpt_need(options, given);
    }
    instance->net.rectifiers = instance->net.receivers;
    if (instance->net.groups > 1)
        aim_with_phases(instance, memory);
    else {
        if (0 < instance->net.receivers && instance->net.receivers < M)
            reduce_to_span(instance, M, instance->net.directions, memory);
        instance->aim = instance->net.directions;
        instance->top_mw = instance->reach_mw;
    }
    if (memory->failed)
        return WPT_NO_MEMORY;
    for (size_t k = 0; k < instance->net.receivers; k++) {
        instance->peak_mw[k] = wpt_served_mw(instance, k, instance->top_mw[k]);
        if (!isfinite(instance->peak_mw[k]))
            return wpt_refuse("weights must not be so small that DC power over weight overflows");
        instance->ceiling_mw = fmin(instance->ceiling_mw, instance->peak_mw[k]);
    }
    return WPT_OK;
}

/* More power on an antenna by itself costs no receiver anything. */
void wpt_fill_limit(const wpt_instance *instance, wpt_complex *covariance)
{
    const size_t D = instance->net.dimension;
    if (instance->net.groups == 1) {
        wpt_set_trace(D, covariance, 1);
        return;
    }
    const double limit = 1 / (double)D;
    double most = limit;
    for (size_t m = 0; m < D; m++)
        most = fmax(most, creal(covariance[m * D + m]));
    for (size_t i = 0; i < D * D; i++)
        covariance[i] = i % (D + 1) == 0 ? limit : covariance[i] * (limit / most);
}

double wpt_largest_reach_mw(const wpt_instance *instance)
{
    double largest_mw = 0;
    for (size_t k = 0; k < instance->net.receivers; k++)
        largest_mw = fmax(largest_mw, instance->reach_mw[k]);
    return largest_mw;
}
