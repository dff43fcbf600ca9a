/* A receiver like the scene's that is carried about in pure line of sight, for maps and patterns.
 */
#ifndef SIM_SOLVE_PROBE_H
#define SIM_SOLVE_PROBE_H

#include "sim/solve/outcome.h"

typedef struct {
    const stage *set;
    wpt_complex *channels; /* a row for each of its antennas */
    wpt_problem problem;   /* with it as the only receiver */
    wpt_options *options;
} probe;

probe probe_create(const outcome *solved);
void probe_free(probe *self);

/* The scene must have positions. */
void probe_move(probe *self, bearing to);

#endif
