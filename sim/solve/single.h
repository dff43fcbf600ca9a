/* Solves one realization for `wptsim solve`, with progress on stderr while it certifies. */
#ifndef SIM_SOLVE_SINGLE_H
#define SIM_SOLVE_SINGLE_H

#include "sim/run/own_solver.h"
#include "sim/run/scenario.h"
#include "sim/solve/outcome.h"

/* An outcome, and what it points to. */
typedef struct {
    outcome solved;
    scene_draw drawn;
    wpt_harvester *harvester;
    design *solver;
    own_outcome own[MAX_OWN_SCHEMES]; /* in the config's order, as are their solutions */
    wpt_solution own_solutions[MAX_OWN_SCHEMES];
} single;

/* Solves the grid's first point. A scheme that fails, or a certification ended by Ctrl-C, is part
 * of the outcome and not a failure of this call. Free it after a failure too. */
bool single_solve(single *job, const scenario *scene, uint64_t realization, const roster *schemes,
                  failure *why);
void single_free(single *job);

/* Fails if anything that was asked for is missing from the outcome. */
bool single_check(const single *job, failure *why);

#endif
