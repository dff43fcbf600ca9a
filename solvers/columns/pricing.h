/* Pricing: the search for covariances of a large worth under a dual. It is local, from many
 * starts, so its best value is an estimate of the maximum and never a bound. */
#ifndef WPT_PRICING_H
#define WPT_PRICING_H

#include "solvers/columns/master.h"
#include "solvers/columns/starts.h"

typedef struct {
    wpt_master *master;
    wpt_scratch *work;
    wpt_stream stream;
    wpt_smoothing smoothing;
    bool equal_amplitudes; /* see wpt_ascent */
    uint32_t phase_steps;  /* likewise */
    size_t max_rank;       /* of the starts, up to the master's */
    bool is_rough;         /* the starts climb fewer steps */
    size_t hits;           /* fresh starts that climbed as high as the master's value */
} wpt_pricing;

/* Climbs from the slots in use and from about `width` new starts. Adds to the master each distinct
 * summit above floor_mw. */
wpt_status wpt_price(wpt_pricing *pricing, const double *weight, size_t width, double floor_mw);

#endif
