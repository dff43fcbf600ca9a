/* Blurred copies of a harvester's curve. A curve with sharp steps shows no slope between them, and
 * is stiff on them, so pricing's starts climb ever sharper copies before the curve itself. */
#ifndef WPT_SMOOTHING_H
#define WPT_SMOOTHING_H

#include "solvers/core/instance.h"

/* The mean of f(q e^x) over x of the density e^(-|x| / width), at equal steps of log q. */
typedef struct {
    double width;
    double first_log, cells_per_log; /* cell i is at log(q / mW) = first_log + i / cells_per_log */
    size_t cells;
    double *dc_mw;
} wpt_blur;

enum { WPT_MAX_BLURS = 6 };

typedef struct {
    size_t count;
    wpt_blur blurs[WPT_MAX_BLURS]; /* the widest first */
} wpt_smoothing;

/* As many as differ from the curve. See scratch->failed. */
wpt_smoothing wpt_smooth(const wpt_instance *instance, wpt_scratch *scratch);

#endif
