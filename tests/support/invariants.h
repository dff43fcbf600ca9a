/* What must hold of the solvers' answers to any problem. */
#ifndef TESTS_SUPPORT_INVARIANTS_H
#define TESTS_SUPPORT_INVARIANTS_H

#include "solvers/wptsim.h"

/* Solves every scheme of the loaded problem and certifies with a few boxes. NULL if all is well;
 * else the first fault, which lasts until this thread's next call. */
const char *broken_invariant(wpt_solver *solver, const wpt_problem *problem);

#endif
