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

void wpt_covariance_rf_mw(const wpt_problem *problem, const wpt_options *options,
                          const wpt_complex *covariance_w, double *rf_mw)
{
    const wpt_network net = wpt_network_of(problem, options);
    const size_t M = net.dimension, size = M / net.blocks;
    for (size_t r = 0; r < net.rectifiers; r++) {
        double rf_w = 0;
        for (size_t row = r * net.terms; row < (r + 1) * net.terms; row++)
            for (size_t b = 0, first = 0; b < net.blocks; b++, first += size)
                rf_w += wpt_block_quadratic_form(size, M, covariance_w + first * M + first,
                                                 problem->channels + row * M + first);
        rf_mw[r] = rf_w < 0 ? 0 : 1e3 * rf_w;
    }
}

void wpt_beams_rf_mw(const wpt_problem *problem, const wpt_options *options,
                     const wpt_beam_schedule *schedule, size_t slot, double *rf_mw)
{
    const wpt_network net = wpt_network_of(problem, options);
    const size_t M = net.dimension, first = schedule->first[slot];
    for (size_t r = 0; r < net.rectifiers; r++) {
        double rf_w = 0;
        for (size_t row = r * net.terms; row < (r + 1) * net.terms; row++)
            rf_w += wpt_beam_power(M, net.blocks, problem->channels + row * M,
                                   schedule->first[slot + 1] - first, schedule->beams + first * M);
        rf_mw[r] = 1e3 * rf_w;
    }
}

/* One receiver at a time, so that there may be any number of them. */
static wpt_problem receiver_alone(const wpt_problem *problem, const wpt_options *options, size_t k)
{
    wpt_problem alone = *problem;
    alone.receivers = 1;
    const wpt_network net = wpt_network_of(&alone, options);
    alone.channels += k * net.rectifiers * net.terms * problem->antennas;
    return alone;
}

/* Scores the beams if there are any, and else the covariances. */
static double score(const wpt_problem *problem, const wpt_options *options,
                    const wpt_schedule *schedule, const wpt_beam_schedule *beams, double *dc_mw)
{
    const size_t M = problem->antennas;
    if (wpt_check_counts(problem, options) != WPT_OK)
        return NAN;
    double least = INFINITY, rf_mw[WPT_MAX_RECEIVERS] = {0};
    for (size_t k = 0; k < problem->receivers; k++) {
        const wpt_problem alone = receiver_alone(problem, options, k);
        const size_t rectifiers = wpt_rectifier_count(&alone, options);
        dc_mw[k] = 0;
        for (size_t n = 0; n < schedule->slots; n++) {
            if (beams)
                wpt_beams_rf_mw(&alone, options, beams, n, rf_mw);
            else
                wpt_covariance_rf_mw(&alone, options, schedule->covariance_w + n * M * M, rf_mw);
            for (size_t r = 0; r < rectifiers; r++)
                dc_mw[k] +=
                    schedule->duration[n] * wpt_harvester_dc_mw(problem->harvester, rf_mw[r]);
        }
        const double served_mw = dc_mw[k] / wpt_receiver_weight(options, k);
        if (served_mw < least || isnan(served_mw))
            least = served_mw;
    }
    return least;
}

double wpt_score_with(const wpt_problem *problem, const wpt_options *options,
                      const wpt_schedule *schedule, double *dc_mw)
{
    return score(problem, options, schedule, NULL, dc_mw);
}

double wpt_score(const wpt_problem *problem, const wpt_schedule *schedule, double *dc_mw)
{
    return score(problem, NULL, schedule, NULL, dc_mw);
}

double wpt_score_beams(const wpt_problem *problem, const wpt_options *options,
                       const wpt_beam_schedule *schedule, double *dc_mw)
{
    const wpt_schedule times = {.slots = schedule->slots, .duration = schedule->duration};
    return score(problem, options, &times, schedule, dc_mw);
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
