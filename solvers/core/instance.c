#include "solvers/core/instance.h"

#include "solvers/core/aim.h"
#include "solvers/core/error.h"
#include "solvers/core/hermitian.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

/* Turns the channels[K][M] into their coordinates in an orthonormal basis, by Householder QR. */
static void reduce_to_span(wpt_instance *instance, size_t K, size_t M, const wpt_complex *channels,
                           wpt_scratch *memory)
{
    instance->net.dimension = K;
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

/* Adds a receiver with its rectifiers, unless all its channels are zero. */
static wpt_status add_receiver(wpt_instance *instance, const wpt_problem *problem,
                               size_t rectifiers, size_t given, double receiver_weight)
{
    wpt_network *net = &instance->net;
    const size_t size = net->terms * net->dimension;
    bool has_channel = false;
    for (size_t i = 0, r = net->rectifiers; i < rectifiers; i++, r++) {
        const wpt_complex *h = problem->channels + (given * rectifiers + i) * size;
        const double gain = creal(wpt_inner(size, h, h));
        if (!isfinite(1e3 * problem->power_w * gain))
            return wpt_refuse("channels[%zu] must give a finite RF power", given);
        has_channel |= isnormal(gain);
        instance->gain[r] = isnormal(gain) ? gain : 0;
        instance->reach_mw[r] = 1e3 * problem->power_w * instance->gain[r];
        for (size_t e = 0; e < size; e++)
            wpt_directions_of(net, r)[e] = isnormal(gain) ? h[e] / sqrt(gain) : 0;
    }
    if (has_channel) {
        instance->receiver_weight[net->receivers++] = receiver_weight;
        net->rectifiers += rectifiers;
    } else {
        instance->left_out = given;
    }
    return WPT_OK;
}

static wpt_status find_aims_and_tops(wpt_instance *instance, wpt_scratch *memory)
{
    const wpt_network *net = &instance->net;
    const size_t each = wpt_rectifiers_each(net);
    if (each == 1 && net->terms == 1 && net->blocks == 1 && net->groups == 1) {
        instance->aim = net->directions;
        instance->top_mw = instance->reach_mw;
        return WPT_OK;
    }
    instance->aim_rank = wpt_aim_rank(net, each);
    instance->aim =
        WPT_TAKE(memory, net->receivers * instance->aim_rank * net->dimension, wpt_complex);
    instance->top_mw = WPT_TAKE(memory, net->rectifiers, double);
    wpt_status status = memory->failed ? WPT_NO_MEMORY : WPT_OK;
    for (size_t k = 0; status == WPT_OK && k < net->receivers; k++)
        status = wpt_aim(net, instance->gain, k * each, each, memory, wpt_aim_of(instance, k));
    for (size_t r = 0; status == WPT_OK && r < net->rectifiers; r++) {
        double share = 0;
        status = wpt_top_share(net, r, memory, &share);
        instance->top_mw[r] = instance->reach_mw[r] * share;
    }
    return status;
}

static wpt_status find_peaks(wpt_instance *instance)
{
    const size_t each = wpt_rectifiers_each(&instance->net);
    for (size_t k = 0; k < instance->net.receivers; k++) {
        for (size_t r = k * each; r < (k + 1) * each; r++)
            instance->peak_mw[k] += wpt_served_mw(instance, k, instance->top_mw[r]);
        if (!isfinite(instance->peak_mw[k]))
            return wpt_refuse("weights must not be so small that DC power over weight overflows");
        instance->ceiling_mw = fmin(instance->ceiling_mw, instance->peak_mw[k]);
    }
    return WPT_OK;
}

wpt_status wpt_instance_init(wpt_instance *instance, const wpt_problem *problem,
                             const wpt_options *options, wpt_scratch *memory)
{
    const wpt_network all = wpt_network_of(problem, options);
    const size_t M = problem->antennas;
    *instance = (wpt_instance){.left_out = WPT_NONE_LEFT_OUT,
                               .net = all,
                               .mean_share = wpt_budget_w(problem, options) / problem->power_w,
                               .ceiling_mw = INFINITY,
                               .aim_rank = 1,
                               .harvester = problem->harvester};
    wpt_network *net = &instance->net;
    net->receivers = net->rectifiers = 0;
    net->directions = WPT_TAKE(memory, all.rectifiers * all.terms * M, wpt_complex);
    instance->gain = WPT_TAKE(memory, all.rectifiers, double);
    instance->reach_mw = WPT_TAKE(memory, all.rectifiers, double);
    instance->receiver_weight = WPT_TAKE(memory, all.receivers, double);
    instance->peak_mw = WPT_TAKE(memory, all.receivers, double);
    wpt_status status = memory->failed ? WPT_NO_MEMORY : WPT_OK;
    for (size_t k = 0; status == WPT_OK && k < all.receivers; k++)
        status = add_receiver(instance, problem, wpt_rectifiers_each(&all), k,
                              wpt_receiver_weight(options, k));
    if (status != WPT_OK)
        return status;

    const size_t channels = net->rectifiers * net->terms;
    if (net->groups == 1 && net->blocks == 1 && 0 < channels && channels < M)
        reduce_to_span(instance, channels, M, net->directions, memory);
    status = memory->failed ? WPT_NO_MEMORY : find_aims_and_tops(instance, memory);
    return status == WPT_OK ? find_peaks(instance) : status;
}

double wpt_receiver_served_mw(const wpt_instance *instance, size_t receiver, const double *share)
{
    const size_t each = wpt_rectifiers_each(&instance->net);
    double served_mw = 0;
    for (size_t r = receiver * each; r < (receiver + 1) * each; r++)
        served_mw += wpt_served_mw(instance, receiver, instance->reach_mw[r] * share[r]);
    return served_mw;
}

/* More power on an antenna by itself costs no receiver anything. */
void wpt_fill_limit(const wpt_instance *instance, wpt_complex *covariance)
{
    const size_t D = instance->net.dimension, G = instance->net.groups, size = D / G;
    const double load = wpt_covariance_load(&instance->net, covariance);
    const double factor = 1 / (wpt_has_budget(instance) || G > 1 ? fmax(load, 1) : load);
    for (size_t i = 0; i < D * D; i++)
        covariance[i] *= factor;
    for (size_t first = 0; !wpt_has_budget(instance) && G > 1 && first < D; first += size) {
        wpt_complex *group = covariance + first * D + first;
        const double spare = 1 / (double)G - wpt_block_trace(size, D, group);
        for (size_t i = 0; i < size; i++)
            group[i * D + i] += spare / (double)size;
    }
}

void wpt_fit_beams(const wpt_instance *instance, size_t rank, wpt_complex *beams)
{
    if (wpt_has_budget(instance))
        wpt_limit_beams(&instance->net, rank, beams);
    else
        wpt_normalize_beams(&instance->net, rank, beams);
}

double wpt_largest_reach_mw(const wpt_instance *instance)
{
    double largest_mw = 0;
    for (size_t r = 0; r < instance->net.rectifiers; r++)
        largest_mw = fmax(largest_mw, instance->reach_mw[r]);
    return largest_mw;
}
