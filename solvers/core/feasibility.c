/* How far a schedule is from feasible, and the way back. */
#include "solvers/core/error.h"
#include "solvers/core/hermitian.h"
#include "solvers/core/options.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The power that a covariance needs as its limit. */
static double limit_needed_w(size_t M, const wpt_options *options, const wpt_complex *covariance_w)
{
    if (!wpt_limits_antennas(options))
        return wpt_trace(M, covariance_w);
    double most_w = 0;
    for (size_t m = 0; m < M; m++)
        most_w = fmax(most_w, creal(covariance_w[m * M + m]));
    return (double)M * most_w;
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

static double duration_violation(size_t slots, const double *duration)
{
    double worst = 0, total = 0;
    for (size_t n = 0; n < slots; n++) {
        worst = fmax(worst, -duration[n]);
        total += duration[n];
    }
    return isfinite(total) ? fmax(worst, fabs(total - 1)) : INFINITY;
}

double wpt_schedule_violation_with(const wpt_problem *problem, const wpt_options *options,
                                   const wpt_schedule *schedule)
{
    const size_t M = problem->antennas;
    const double power_w = problem->power_w;
    wpt_complex *work = malloc(M * M * sizeof *work);
    if (!work)
        return INFINITY;
    double worst_w = 0;
    for (size_t n = 0; n < schedule->slots; n++) {
        const wpt_complex *S = schedule->covariance_w + n * M * M;
        worst_w = fmax(worst_w, limit_needed_w(M, options, S) - power_w);
        worst_w = fmax(worst_w, cone_violation_w(M, S, power_w, work));
    }
    free(work);
    return fmax(worst_w / power_w, duration_violation(schedule->slots, schedule->duration));
}

double wpt_schedule_violation(const wpt_problem *problem, const wpt_schedule *schedule)
{
    return wpt_schedule_violation_with(problem, NULL, schedule);
}

double wpt_beams_violation(const wpt_problem *problem, const wpt_options *options,
                           const wpt_beam_schedule *schedule)
{
    const size_t M = problem->antennas;
    double worst = duration_violation(schedule->slots, schedule->duration);
    for (size_t n = 0; n < schedule->slots; n++) {
        double total_w = 0, most_w = 0;
        for (size_t m = 0; m < M; m++) {
            double antenna_w = 0;
            for (size_t j = schedule->first[n]; j < schedule->first[n + 1]; j++)
                antenna_w += wpt_abs2(schedule->beams[j * M + m]);
            total_w += antenna_w;
            most_w = fmax(most_w, antenna_w);
        }
        if (!isfinite(total_w))
            return INFINITY;
        const double needed_w = wpt_limits_antennas(options) ? (double)M * most_w : total_w;
        worst = fmax(worst, needed_w / problem->power_w - 1);
    }
    return worst;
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

wpt_status wpt_schedule_repair(const wpt_problem *problem, const wpt_options *options, size_t slots,
                               double *duration, wpt_complex *covariance_w)
{
    const size_t M = problem->antennas;
    double total = 0;
    for (size_t n = 0; n < slots; n++)
        total += duration[n] < 0 ? 0 : duration[n];
    if (!isnormal(total))
        return wpt_refuse("duration must be finite, and somewhere positive");
    for (size_t n = 0; n < slots; n++)
        duration[n] = fmax(duration[n], 0) / total;

    double *values = malloc(M * sizeof *values);
    wpt_complex *vectors = malloc(M * M * sizeof *vectors);
    wpt_status status = values && vectors ? WPT_OK : WPT_NO_MEMORY;
    for (size_t n = 0; status == WPT_OK && n < slots; n++) {
        wpt_complex *S = covariance_w + n * M * M;
        status = project_on_cone(M, S, values, vectors);
        const double excess = limit_needed_w(M, options, S) / problem->power_w;
        for (size_t i = 0; excess > 1 && i < M * M; i++)
            S[i] /= excess;
    }
    free(vectors);
    free(values);
    return status;
}
