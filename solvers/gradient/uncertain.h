/* The instance of a transmitter that knows only each channel's mean and variance. */
#ifndef WPT_UNCERTAIN_H
#define WPT_UNCERTAIN_H

#include "solvers/core/instance.h"

/* A reach is the mean of P |h_r|^2, and the directions are the mean channels on that scale, so
 * their norms are below 1. Errors point anywhere, so the dimensions are the antennas. There are no
 * aims. */
typedef struct {
    wpt_instance instance;
    double *deviation; /* [R][T][D] of the directions */
} wpt_uncertain_instance;

/* From the options' uncertainty alone; the problem's channels are not read. The caller checks
 * memory->failed. */
wpt_uncertain_instance wpt_uncertain_instance_take(const wpt_problem *problem,
                                                   const wpt_options *options, wpt_scratch *memory);

#endif
