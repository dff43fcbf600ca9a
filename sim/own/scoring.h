/* A schedule from a user, by `add` or by a [scheme]: checked, repaired, scored and recorded. */
#ifndef SIM_OWN_SCORING_H
#define SIM_OWN_SCORING_H

#include "sim/store/packed.h"
#include "sim/store/schedule.h"

typedef struct {
    double violation; /* before any repair */
    double power_w;   /* under a demand, the least that meets it; or NaN */
    double min_dc_mw;
    double dc_mw[WPT_MAX_RECEIVERS];
} own_score;

/* Leaves the schedule as it will be stored. Fails with the cause if it cannot be repaired. */
bool score_schedule(held_schedule *held, const grid_point *point, const wpt_problem *truth,
                    const wpt_options *options, own_score *score, failure *why);

extern const wpt_solution FAILED_SOLUTION;

/* It points into both. */
wpt_solution score_as_solution(const own_score *score, const held_schedule *held);

void packed_set_score(packed_record *packed, const record_layout *layout, scheme_id scheme,
                      const held_schedule *held, const own_score *score, double seconds);
void packed_set_failure(packed_record *packed, const record_layout *layout, scheme_id scheme,
                        const char *reason, double seconds);

#endif
