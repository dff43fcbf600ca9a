/* A schedule that owns its arrays, as covariances or as beams. */
#ifndef SIM_STORE_SCHEDULE_H
#define SIM_STORE_SCHEDULE_H

#include "solvers/wptsim.h"

/* As wpt_schedule if covariance_w is set, and otherwise as wpt_beam_schedule. Start from zeros. */
typedef struct {
    size_t slots;
    double *duration;
    wpt_complex *covariance_w;
    size_t *first;
    wpt_complex *beams;
} held_schedule;

void schedule_free(held_schedule *held);

static inline wpt_schedule schedule_covariances(const held_schedule *held)
{
    return (wpt_schedule){held->slots, held->duration, held->covariance_w};
}

static inline wpt_beam_schedule schedule_beams(const held_schedule *held)
{
    return (wpt_beam_schedule){held->slots, held->duration, held->first, held->beams};
}

/* The library's check and scorer, for either form. */
double schedule_violation(const held_schedule *held, const wpt_problem *problem,
                          const wpt_options *options);
double schedule_score(const held_schedule *held, const wpt_problem *problem,
                      const wpt_options *options, double *dc_mw);

held_schedule schedule_copy_beams(const wpt_beam_schedule *beams, size_t antennas);

/* The least power limit of this kind that a slot keeps. */
double schedule_slot_power_w(const held_schedule *held, size_t antennas, wpt_limit limit,
                             size_t slot);

/* Scales all slots alike, to the least power at which the schedule meets the options' demand, and
 * returns that. If the problem's power does not do, it scales to that and returns NaN. */
double schedule_meet_demand(held_schedule *held, const wpt_problem *problem,
                            const wpt_options *options);

/* A new array [slots][M][M]. */
wpt_complex *covariances_of_beams(size_t antennas, const wpt_beam_schedule *beams);

/* Each changes the form, unless it is that already. The second fails if an eigensolver does. */
void schedule_to_covariances(held_schedule *held, size_t antennas);
bool schedule_to_beams(held_schedule *held, size_t antennas);

#endif
