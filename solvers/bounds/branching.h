/* The steps of a branch and bound. After a failure the tree's bound still holds, but the search
 * cannot go on. */
#ifndef WPT_BRANCHING_H
#define WPT_BRANCHING_H

#include "solvers/bounds/search.h"

/* Bounds the whole space, of a new search. */
wpt_status wpt_branching_start(wpt_search *search);

/* Narrows the highest open boxes, and cuts them into at most WPT_BOXES. */
wpt_status wpt_branching_step(wpt_search *search);

#endif
