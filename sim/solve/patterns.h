/* Beam patterns, and the receivers' directions, for plots/schedule.gp. */
#ifndef SIM_SOLVE_PATTERNS_H
#define SIM_SOLVE_PATTERNS_H

#include "sim/solve/outcome.h"

/* Patterns span minus to plus this angle: 90 if the array cannot tell its back from its front. */
double pattern_limit_deg(const outcome *solved);

const char *pattern_angle_title(const outcome *solved);

/* From +x towards +y, and folded into the patterns' span. */
double receiver_angle_deg(const outcome *solved, size_t receiver);

/* Rows of "label,angle_deg,rf_mw": what a rectifier would get in line of sight on its way round the
 * z axis, at the distance and height of the receiver that the slot aims at best. */
void pattern_print(const outcome *solved, const wpt_beam_schedule *schedule, size_t slot,
                   size_t label, FILE *table);

#endif
