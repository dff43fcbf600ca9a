/* Schedules as users see them: in watts, on the real antennas. */
#include "solvers/core/hermitian.h"
#include "solvers/wptsim.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

double wpt_rf_mw(size_t antennas, const wpt_complex *channel, const wpt_complex *covariance_w)
{
    const double rf_w = wpt_quadratic_form(antennas, covariance_w, channel);
    return rf_w < 0 ? 0 : 1e3 * rf_w;
}

double wpt_score(const wpt_problem *problem, const wpt_schedule *schedule, double *dc_mw)
{
    const size_t M = problem->antennas;
    double least = INFINITY;
    for (size_t k = 0; k < problem->receivers; k++) {
        dc_mw[k] = 0;
        for (size_t n = 0; n < schedule->slots; n++) {
            const double rf_mw =
                wpt_rf_mw(M, problem->channels + k * M, schedule->covariance_w + n * M * M);
            dc_mw[k] += schedule->duration[n] * wpt_harvester_dc_mw(problem->harvester, rf_mw);
        }
        if (dc_mw[k] < least || isnan(dc_mw[k]))
            least = dc_mw[k];
    }
    return least;
}

/* In watts. The distance from the cone is found to a factor of two, by shifting the diagonal. */
static double covariance_violation(size_t M, const wpt_complex *covariance, double power_w,
                                   wpt_complex *work)
{
    double worst = wpt_trace(M, covariance) - power_w;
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
    return fmax(worst, shift);
}

double wpt_schedule_violation(const wpt_problem *problem, const wpt_schedule *schedule)
{
    const size_t M = problem->antennas;
    wpt_complex *work = malloc(M * M * sizeof *work);
    if (!work)
        return INFINITY;
    double worst = 0, total = 0;
    for (size_t n = 0; n < schedule->slots; n++) {
        const double excess_w =
            covariance_violation(M, schedule->covariance_w + n * M * M, problem->power_w, work);
        worst = fmax(worst, fmax(-schedule->duration[n], excess_w / problem->power_w));
        total += schedule->duration[n];
    }
    free(work);
    return isfinite(total) ? fmax(worst, fabs(total - 1)) : INFINITY;
}

wpt_status wpt_beams(size_t antennas, const wpt_complex *covariance_w, size_t *count,
                     double *power_w, wpt_complex *beams)
{
    *count = 0;
    const wpt_status status = wpt_eigen(antennas, covariance_w, power_w, beams);
    while (status == WPT_OK && *count < antennas && power_w[*count] > 1e-14 * power_w[0])
        ++*count;
    return status;
}
