/* Schedules as users see them, in watts on the real antennas: their value and their two forms. */
#include "solvers/core/hermitian.h"
#include "solvers/core/options.h"

#include <math.h>
#include <string.h>

double wpt_rf_mw(size_t antennas, const wpt_complex *channel, const wpt_complex *covariance_w)
{
    const double rf_w = wpt_quadratic_form(antennas, covariance_w, channel);
    return rf_w < 0 ? 0 : 1e3 * rf_w;
}

static double value_of(const wpt_problem *problem, const wpt_options *options, const double *dc_mw)
{
    if (!wpt_weights_fit(options, problem->receivers))
        return NAN;
    double least = INFINITY;
    for (size_t k = 0; k < problem->receivers; k++) {
        const double served_mw = dc_mw[k] / wpt_need(options, k);
        if (served_mw < least || isnan(served_mw))
            least = served_mw;
    }
    return least;
}

double wpt_score_with(const wpt_problem *problem, const wpt_options *options,
                      const wpt_schedule *schedule, double *dc_mw)
{
    const size_t M = problem->antennas;
    for (size_t k = 0; k < problem->receivers; k++) {
        dc_mw[k] = 0;
        for (size_t n = 0; n < schedule->slots; n++) {
            const double rf_mw =
                wpt_rf_mw(M, problem->channels + k * M, schedule->covariance_w + n * M * M);
            dc_mw[k] += schedule->duration[n] * wpt_harvester_dc_mw(problem->harvester, rf_mw);
        }
    }
    return value_of(problem, options, dc_mw);
}

double wpt_score(const wpt_problem *problem, const wpt_schedule *schedule, double *dc_mw)
{
    return wpt_score_with(problem, NULL, schedule, dc_mw);
}

double wpt_score_beams(const wpt_problem *problem, const wpt_options *options,
                       const wpt_beam_schedule *schedule, double *dc_mw)
{
    const size_t M = problem->antennas;
    for (size_t k = 0; k < problem->receivers; k++) {
        dc_mw[k] = 0;
        for (size_t n = 0; n < schedule->slots; n++) {
            const double rf_mw = wpt_slot_rf_mw(M, problem->channels + k * M, schedule, n);
            dc_mw[k] += schedule->duration[n] * wpt_harvester_dc_mw(problem->harvester, rf_mw);
        }
    }
    return value_of(problem, options, dc_mw);
}

double wpt_slot_rf_mw(size_t antennas, const wpt_complex *channel,
                      const wpt_beam_schedule *schedule, size_t slot)
{
    double rf_w = 0;
    for (size_t j = schedule->first[slot]; j < schedule->first[slot + 1]; j++)
        rf_w += wpt_abs2(wpt_inner(antennas, channel, schedule->beams + j * antennas));
    return 1e3 * rf_w;
}

void wpt_slot_covariance(size_t antennas, const wpt_beam_schedule *schedule, size_t slot,
                         wpt_complex *covariance_w)
{
    memset(covariance_w, 0, antennas * antennas * sizeof *covariance_w);
    for (size_t j = schedule->first[slot]; j < schedule->first[slot + 1]; j++)
        wpt_add_outer(antennas, covariance_w, 1, schedule->beams + j * antennas);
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
