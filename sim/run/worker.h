/* Turns a grid point and a realization into a record. One for each thread. */
#ifndef SIM_RUN_WORKER_H
#define SIM_RUN_WORKER_H

#include "sim/run/design.h"
#include "sim/run/first_draws.h"
#include "sim/run/own_solver.h"
#include "sim/run/plan.h"

typedef struct {
    const run_plan *plan;
    design *solver;
    own_solver own;
    first_draws *watch; /* shared */
    roster schemes;     /* the study's */
    size_t memo_count;
    packed_record *memo; /* of the current problem: records with schemes that other points share */
} worker;

/* should_stop, as in wpt_settings, interrupts a solve. */
worker worker_create(const run_plan *plan, first_draws *watch, bool (*should_stop)(void *context),
                     void *context);
void worker_destroy(worker *self);

/* A solve that fails is part of the record. This fails only for want of memory, if a user's scheme
 * must not go on, or with EXIT_RESUMABLE when it is interrupted. The caller frees packed->row. */
bool worker_solve(worker *self, const grid_point *point, uint32_t realization,
                  const work_order *order, packed_record *packed, failure *why);

#endif
