/* The task that pricing gives the vector routines. */
#ifndef WPT_ASCENT_H
#define WPT_ASCENT_H

#include "solvers/columns/smoothing.h"

/* Local maxima of the worth of S = V V^H within the limits; see wpt_slot_cost. */
typedef struct {
    const wpt_instance *instance;
    const double *weight;  /* [K + 1] */
    bool equal_amplitudes; /* under a budget, all groups send the same power */
    const wpt_blur *blur;  /* stands in for f unless it is NULL */
    double boost;          /* a factor on every RF power that the blur sees */
    size_t count, rank;
    wpt_complex *beams; /* [count][rank][D]: the starts, of any norm but 0; then the results */
    double *value_mw;   /* [count] */
    double tolerance;   /* stop when a step promises less relative gain */
    uint32_t max_steps;
} wpt_ascent;

#endif
