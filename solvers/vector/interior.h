/* An interior point of a wpt_step, and the direction in which the structured method moves it.
 *
 * The slots share the rows of the block. Those of the K receivers have slacks
 * s = constant + sum w x - E, and multipliers lambda that sum to 1. A budget is one more row,
 * s = 1 + sum w x, with negative weights. */
#ifndef WPT_INTERIOR_H
#define WPT_INTERIOR_H

#include "solvers/vector/slots.h"

typedef struct {
    size_t K, count, order; /* the block's rows: the receivers', all, and all with padding */
    size_t batch_count;
    cone_shape shape;
    row_map whole_map;
    slot_batch *batches;
    size_t fed_rows; /* how many of a slot's rows feed the block's, */
    size_t *feeds;   /* and which row each feeds */
    double E, dE;
    double *slack, *lambda, *dslack, *aim; /* [count] */
    /* The system is the same in every lane, so that it can use the slots' kernels. */
    vec *system, *dlambda, *response_to_E;
    /* For each of a slot's rows: w C w, a sum over the slots, and its lambda or dlambda. */
    vec *coupling, *sum, *spread;
    double products; /* how many complementary pairs there are, by weight */
} interior;

/* False if there is no memory. */
bool interior_take(interior *m, const wpt_step *step, const slot_form *form, wpt_scratch *scratch);

/* Sets a point that is strictly feasible on both sides. */
void interior_start(interior *m, const wpt_step *step);

/* Adds factor times m->sum to the rows of the block that it feeds, and clears it. */
void interior_collect(const interior *m, double factor, double *rows);

/* Of the receivers' rows. */
double interior_least_slack(const interior *m);

#endif
