#include "sim/store/schedule.h"

#include "sim/util/memory.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void schedule_free(held_schedule *held)
{
    free(held->duration);
    free(held->covariance_w);
    free(held->first);
    free(held->beams);
    *held = (held_schedule){0};
}

double schedule_violation(const held_schedule *held, const wpt_problem *problem,
                          const wpt_options *options)
{
    const wpt_schedule covariances = schedule_covariances(held);
    const wpt_beam_schedule beams = schedule_beams(held);
    return held->covariance_w ? wpt_schedule_violation_with(problem, options, &covariances)
                              : wpt_beams_violation(problem, options, &beams);
}

double schedule_score(const held_schedule *held, const wpt_problem *problem,
                      const wpt_options *options, double *dc_mw)
{
    const wpt_schedule covariances = schedule_covariances(held);
    const wpt_beam_schedule beams = schedule_beams(held);
    return held->covariance_w ? wpt_score_with(problem, options, &covariances, dc_mw)
                              : wpt_score_beams(problem, options, &beams, dc_mw);
}

static void *copy_of(const void *items, size_t count, size_t size)
{
    return memcpy(allocate(count, size), items, count * size);
}

held_schedule schedule_copy_beams(const wpt_beam_schedule *beams, size_t antennas)
{
    const size_t slots = beams->slots;
    return (held_schedule){
        .slots = slots,
        .duration = copy_of(beams->duration, slots, sizeof(double)),
        .first = copy_of(beams->first, slots + 1, sizeof(size_t)),
        .beams = copy_of(beams->beams, beams->first[slots] * antennas, sizeof(wpt_complex))};
}

static double antenna_power_w(const held_schedule *held, size_t M, size_t slot, size_t m)
{
    if (held->covariance_w)
        return creal(held->covariance_w[(slot * M + m) * M + m]);
    double power_w = 0;
    for (size_t b = held->first[slot]; b < held->first[slot + 1]; b++)
        power_w += creal(held->beams[b * M + m] * conj(held->beams[b * M + m]));
    return power_w;
}

double schedule_slot_power_w(const held_schedule *held, size_t antennas, wpt_limit limit,
                             size_t slot)
{
    double total_w = 0, most_w = 0;
    for (size_t m = 0; m < antennas; m++) {
        const double power_w = antenna_power_w(held, antennas, slot, m);
        total_w += power_w;
        most_w = fmax(most_w, power_w);
    }
    return limit == WPT_LIMIT_ANTENNA ? (double)antennas * most_w : total_w;
}

/* A new array [rectifiers][slots]. */
static double *find_rf_mw(const held_schedule *held, const wpt_problem *problem,
                          const wpt_options *options)
{
    const size_t M = problem->antennas, N = held->slots, R = wpt_rectifier_count(problem, options);
    const wpt_beam_schedule beams = schedule_beams(held);
    double *rf_mw = allocate(R * N, sizeof *rf_mw);
    for (size_t n = 0; n < N; n++) {
        double slot_mw[WPT_MAX_RECEIVERS];
        if (held->covariance_w)
            wpt_covariance_rf_mw(problem, options, held->covariance_w + n * M * M, slot_mw);
        else
            wpt_beams_rf_mw(problem, options, &beams, n, slot_mw);
        for (size_t r = 0; r < R; r++)
            rf_mw[r * N + n] = slot_mw[r];
    }
    return rf_mw;
}

static void scale_power(held_schedule *held, size_t M, double factor)
{
    if (held->covariance_w)
        for (size_t i = 0; i < held->slots * M * M; i++)
            held->covariance_w[i] *= factor;
    else
        for (size_t i = 0; i < held->first[held->slots] * M; i++)
            held->beams[i] *= sqrt(factor);
}

double schedule_meet_demand(held_schedule *held, const wpt_problem *problem,
                            const wpt_options *options)
{
    const size_t M = problem->antennas, N = held->slots;
    double *rf_mw = find_rf_mw(held, problem, options),
           *antenna_w = allocate(N * M, sizeof *antenna_w);
    for (size_t i = 0; i < N * M; i++)
        antenna_w[i] = antenna_power_w(held, M, i / M, i % M);
    const wpt_scaling scaling =
        wpt_demand_scaling(problem, options, N, held->duration, antenna_w, rf_mw);
    free(antenna_w);
    free(rf_mw);
    for (size_t n = 0; n < N; n++)
        held->duration[n] *= scaling.time;
    scale_power(held, M, scaling.power);
    return scaling.power_w;
}

wpt_complex *covariances_of_beams(size_t antennas, const wpt_beam_schedule *beams)
{
    const size_t entries = antennas * antennas;
    wpt_complex *covariance_w = allocate(beams->slots * entries, sizeof *covariance_w);
    for (size_t n = 0; n < beams->slots; n++)
        wpt_slot_covariance(antennas, beams, n, covariance_w + n * entries);
    return covariance_w;
}

void schedule_to_covariances(held_schedule *held, size_t antennas)
{
    const wpt_beam_schedule beams = schedule_beams(held);
    if (!held->covariance_w)
        held->covariance_w = covariances_of_beams(antennas, &beams);
}

bool schedule_to_beams(held_schedule *held, size_t antennas)
{
    const size_t M = antennas;
    if (!held->covariance_w)
        return true;
    held->first = reallocate(held->first, held->slots + 1, sizeof *held->first);
    held->first[0] = 0;
    for (size_t n = 0; n < held->slots; n++) {
        double power_w[WPT_MAX_ANTENNAS];
        size_t count = 0;
        held->beams = reallocate(held->beams, (held->first[n] + M) * M, sizeof *held->beams);
        wpt_complex *beams = held->beams + held->first[n] * M;
        if (wpt_beams(M, held->covariance_w + n * M * M, &count, power_w, beams) != WPT_OK)
            return false;
        for (size_t i = 0; i < count * M; i++)
            beams[i] *= sqrt(power_w[i / M]);
        held->first[n + 1] = held->first[n] + count;
    }
    free(held->covariance_w);
    held->covariance_w = NULL;
    return true;
}
