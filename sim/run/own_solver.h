/* Solves a realization with users' schemes. One for each thread, with its own processes. */
#ifndef SIM_RUN_OWN_SOLVER_H
#define SIM_RUN_OWN_SOLVER_H

#include "sim/own/process.h"
#include "sim/own/scoring.h"
#include "sim/run/design.h"
#include "sim/scene/scene.h"

enum { MAX_OWN_PROCESSES = 2 * MAX_OWN_SCHEMES }; /* cases may differ in their code */

/* Start from zeros. */
typedef struct {
    bool quiet; /* drops what the users' code prints */
    size_t started_count;
    own_process processes[MAX_OWN_PROCESSES];
    double loading_s; /* spent on starting them */
} own_solver;

void own_solver_end(own_solver *self);

/* Without a reason in the answer, its schedule is feasible and has the score. */
typedef struct {
    own_answer answer;
    own_score score;
} own_outcome;

/* For the realization that the design has loaded. Fails as process_ask does. Free the answer after
 * a failure too. */
bool own_solve(own_solver *self, const own_scheme *scheme, const design *loaded,
               uint32_t realization, const scene_draw *drawn, own_outcome *proposed, failure *why);

#endif
