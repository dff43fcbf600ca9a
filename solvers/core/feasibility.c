/* How far a schedule is from feasible, and the way back. */
#include "solvers/core/beams.h"
#include "solvers/core/error.h"
#include "solvers/core/hermitian.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool divides_evenly(const wpt_network *net)
{
    return net->dimension > 0 && net->dimension % net->groups == 0 &&
           net->dimension % net->blocks == 0;
}

/* In watts. The distance from the cone is the least shift of the diagonal that leads into it. */
static double cone_violation_w(size_t M, const wpt_complex *covariance, double power_w,
                               wpt_complex *work)
{
    enum { BISECTIONS = 20 };
    double worst = 0;
    for (size_t i = 0; i < M; i++)
        for (size_t j = 0; j <= i; j++) {
            const double asymmetry = cabs(covariance[i * M + j] - conj(covariance[j * M + i]));
            if (!isfinite(asymmetry))
                return INFINITY;
            worst = fmax(worst, asymmetry);
        }
    double shift = 64 * DBL_EPSILON * power_w + DBL_MIN;
    while (isfinite(shift) && !wpt_is_positive_definite(M, shift, 1, covariance, work))
        shift *= 2;
    /* Where it is more than rounding, to six digits. */
    double too_little = shift / 2;
    for (int i = 0; i < BISECTIONS && shift > WPT_FEASIBILITY_TOLERANCE * power_w; i++) {
        const double middle = (too_little + shift) / 2;
        if (wpt_is_positive_definite(M, middle, 1, covariance, work))
            shift = middle;
        else
            too_little = middle;
    }
    return fmax(worst, shift);
}

/* Under a mean power the slots need not fill the block, and their energy is limited. */
static double block_violation(const wpt_options *options, size_t slots, const double *duration,
                              double mean_w)
{
    double worst = 0;
    for (size_t n = 0; n < slots; n++)
        worst = fmax(worst, -duration[n]);
    const double excess = wpt_sum(slots, duration) - 1;
    if (!isfinite(excess) || !isfinite(mean_w))
        return INFINITY;
    if (!wpt_has_mean_power(options))
        return fmax(worst, fabs(excess));
    return fmax(worst, fmax(excess, mean_w / options->mean_power_w - 1));
}

double wpt_schedule_violation_with(const wpt_problem *problem, const wpt_options *options,
                                   const wpt_schedule *schedule)
{
    const wpt_network net = wpt_network_of(problem, options);
    const size_t M = problem->antennas;
    const double power_w = problem->power_w;
    wpt_complex *work = divides_evenly(&net) ? malloc(M * M * sizeof *work) : NULL;
    if (!work)
        return INFINITY;
    double worst_w = 0, mean_w = 0;
    for (size_t n = 0; n < schedule->slots; n++) {
        const wpt_complex *S = schedule->covariance_w + n * M * M;
        worst_w = fmax(worst_w, wpt_covariance_load(&net, S) - power_w);
        worst_w = fmax(worst_w, cone_violation_w(M, S, power_w, work));
        mean_w += schedule->duration[n] * wpt_trace(M, S);
    }
    free(work);
    return fmax(worst_w / power_w,
                block_violation(options, schedule->slots, schedule->duration, mean_w));
}

double wpt_schedule_violation(const wpt_problem *problem, const wpt_schedule *schedule)
{
    return wpt_schedule_violation_with(problem, NULL, schedule);
}

double wpt_beams_violation(const wpt_problem *problem, const wpt_options *options,
                           const wpt_beam_schedule *schedule)
{
    const wpt_network net = wpt_network_of(problem, options);
    const size_t M = problem->antennas;
    double *antenna_w = divides_evenly(&net) ? malloc(M * sizeof *antenna_w) : NULL;
    if (!antenna_w)
        return INFINITY;
    double peak_w = 0, mean_w = 0;
    for (size_t n = 0; n < schedule->slots; n++) {
        wpt_slot_diagonal(M, schedule, n, antenna_w);
        peak_w = fmax(peak_w, wpt_diagonal_load(&net, antenna_w));
        mean_w += schedule->duration[n] * wpt_sum(M, antenna_w);
    }
    free(antenna_w);
    return fmax(peak_w / problem->power_w - 1,
                block_violation(options, schedule->slots, schedule->duration, mean_w));
}

/* The nearest Hermitian, positive semidefinite matrix. Needs values[M] and vectors[M][M]. */
static wpt_status project_on_cone(size_t M, wpt_complex *S, double *values, wpt_complex *vectors)
{
    for (size_t i = 0; i < M; i++)
        for (size_t j = 0; j <= i; j++) {
            const wpt_complex mean = (S[i * M + j] + conj(S[j * M + i])) / 2;
            S[j * M + i] = conj(mean);
            S[i * M + j] = mean;
        }
    const double rounding = 64 * DBL_EPSILON * wpt_trace(M, S) + DBL_MIN;
    if (wpt_is_positive_definite(M, rounding, 1, S, vectors))
        return WPT_OK;
    const wpt_status status = wpt_eigen(M, S, values, vectors);
    if (status != WPT_OK)
        return status;
    memset(S, 0, M * M * sizeof *S);
    for (size_t i = 0; i < M && values[i] > 0; i++)
        wpt_add_outer(M, S, values[i], vectors + i * M);
    return WPT_OK;
}

static void remove_excess(size_t count, double excess, wpt_complex *entries)
{
    for (size_t i = 0; excess > 1 && i < count; i++)
        entries[i] /= excess;
}

wpt_status wpt_schedule_repair(const wpt_problem *problem, const wpt_options *options, size_t slots,
                               double *duration, wpt_complex *covariance_w)
{
    const wpt_network net = wpt_network_of(problem, options);
    const size_t M = problem->antennas;
    if (!divides_evenly(&net))
        return wpt_refuse("antennas must be a positive multiple of the transmitters");
    double total = 0, mean_w = 0;
    for (size_t n = 0; n < slots; n++)
        total += duration[n] < 0 ? 0 : duration[n];
    if (!isnormal(total))
        return wpt_refuse("duration must be finite, and somewhere positive");
    for (size_t n = 0; n < slots; n++)
        duration[n] = fmax(duration[n], 0) / (wpt_has_mean_power(options) ? fmax(total, 1) : total);

    double *values = malloc(M * sizeof *values);
    wpt_complex *vectors = malloc(M * M * sizeof *vectors);
    wpt_status status = values && vectors ? WPT_OK : WPT_NO_MEMORY;
    for (size_t n = 0; status == WPT_OK && n < slots; n++) {
        wpt_complex *S = covariance_w + n * M * M;
        status = project_on_cone(M, S, values, vectors);
        remove_excess(M * M, wpt_covariance_load(&net, S) / problem->power_w, S);
        mean_w += duration[n] * wpt_trace(M, S);
    }
    if (status == WPT_OK && wpt_has_mean_power(options))
        remove_excess(slots * M * M, mean_w / options->mean_power_w, covariance_w);
    free(vectors);
    free(values);
    return status;
}
