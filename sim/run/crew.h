/* OpenMP threads solve what is missing, while the calling thread saves it and shows progress.
 * So saves and signals never wait for a slow solve. */
#ifndef SIM_RUN_CREW_H
#define SIM_RUN_CREW_H

#include "sim/run/first_draws.h"
#include "sim/run/plan.h"
#include "sim/run/progress.h"
#include "sim/store/parts/journal.h"

typedef struct {
    const run_plan *plan;
    size_t threads;
    store *output;
    journal *log;
    progress *meter;
    first_draws *watch;
} crew;

/* Returns with all finished work saved, if the disk allows. If a solve goes on for seconds after a
 * stop, it ends the process instead, as main would. */
bool crew_compute(const crew *team, const coverage *needs, failure *why);

#endif
