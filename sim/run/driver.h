/* A run from start to end: lock, see what is missing, compute it, write the HDF5 file. */
#ifndef SIM_RUN_DRIVER_H
#define SIM_RUN_DRIVER_H

#include "sim/run/plan.h"
#include "sim/store/forget.h"

typedef struct {
    const char *output;
    size_t threads;
    const removal *again; /* what to take out of the output first; may be NULL */
    bool quiet;           /* only warnings and faults */
} run_options;

bool run_execute(const run_plan *plan, const run_options *options, failure *why);

/* Prints the grid, and the time and disk that a few trial solves suggest. Writes no file. */
bool run_estimate(const run_plan *plan, const run_options *options, failure *why);

#endif
