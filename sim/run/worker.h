/* Turns a grid point and a realization into a record. One for each thread. */
#ifndef SIM_RUN_WORKER_H
#define SIM_RUN_WORKER_H

#include "sim/run/design.h"
#include "sim/run/scenario.h"
#include "sim/store/coverage.h"

typedef struct {
    const scenario *scene;
    design *solver;
    roster schemes; /* the config's */
} worker;

/* should_stop, as in wpt_settings, interrupts a solve. */
worker worker_create(const scenario *scene, bool (*should_stop)(void *context), void *context);
void worker_destroy(worker *self);

/* A solve that fails is part of the record. This fails only for want of memory, or with
 * EXIT_RESUMABLE when it is interrupted. The caller frees packed->row. */
bool worker_solve(worker *self, const grid_point *point, uint32_t realization,
                  const work_order *order, packed_record *packed, failure *why);

#endif
