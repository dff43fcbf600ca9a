/* A box of a branch and bound: an interval for each rectifier's RF power. */
#ifndef WPT_BOX_H
#define WPT_BOX_H

#include "solvers/backends/vector.h"
#include "solvers/bounds/duality.h"

/* One block of memory, for free(). */
typedef struct {
    double bound_mw;
    size_t leaf;   /* of the tree */
    bool stalled;  /* the relaxation found no better prices than its parent's */
    double *rf_mw; /* [K] in the relaxation's solution */
    wpt_interval intervals[];
} wpt_box;

/* A copy, or all zeros if `original` is NULL. NULL if memory ran out. */
wpt_box *wpt_box_create(size_t rectifiers, const wpt_box *original);

/* Points of f in an interval, in rising order, that trace its concave envelope,
 * and most closely where that has about this slope. */
void wpt_trace_envelope(const wpt_harvester *f, wpt_interval interval, double slope,
                        wpt_operating_point at[WPT_SAMPLES]);

#endif
