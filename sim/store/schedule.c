#include "sim/store/schedule.h"

#include "sim/util/memory.h"

#include <math.h>
#include <stdlib.h>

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
