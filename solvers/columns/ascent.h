/* The task that pricing gives the vector routines. */
#ifndef WPT_ASCENT_H
#define WPT_ASCENT_H

#include "solvers/columns/smoothing.h"

/* Local maxima of the worth of S = V V^H within the limits; see wpt_slot_cost. */
typedef struct {
    const wpt_instance *instance;
    const double *weight;  /* [K + 1] */
    bool equal_amplitudes; /* under a budget, all groups send the same power */
    uint32_t
        phase_steps; /* 0, or for one such beam: its phases are so many equal steps of a turn */
    const wpt_blur *blur; /* stands in for f unless it is NULL */
    double boost;         /* a factor on every RF power that the blur sees */
    size_t count, rank;
    wpt_complex *beams; /* [count][rank][D]: the starts, of any norm but 0; then the results */
    double *value_mw;   /* [count] */
    double tolerance;   /* stop when a step promises less relative gain */
    uint32_t max_steps;
} wpt_ascent;

wpt_status wpt_ascend(const wpt_ascent *task, wpt_scratch *scratch);

/* For the routines: lists the rectifiers that can matter, and counts them. Their weights are
 * divided by the ceiling, so that values are at most of order 1. */
size_t wpt_weigh_rectifiers(const wpt_ascent *task, size_t *index, double *weight,
                            double *reach_mw);

/* Gives a beam the nearest phases of so many steps, and equal amplitudes with the same power. */
void wpt_round_phases(size_t antennas, uint32_t phase_steps, wpt_complex *beam);

#endif
