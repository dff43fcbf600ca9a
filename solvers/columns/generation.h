/* Column generation. The letter's problem (P1) is a linear program with a column for every
 * covariance, and its dual is the least, over weights, of the largest worth of a covariance; see
 * wpt_slot_cost. */
#ifndef WPT_GENERATION_H
#define WPT_GENERATION_H

#include "solvers/gradient/columns.h"

/* Improves outcome->plan, which is measured, starting from its slots and from solver->weights.
 * Unless they are NULL, it also starts from a large problem's
 * pool of slots, and from one more covariance. Leaves
 * the best weights met in solver->weights.
 */
wpt_status wpt_generate_columns(wpt_solver *solver, const wpt_draft_pool *pool,
                                const wpt_complex *hint, double tolerance, wpt_outcome *outcome);

/* The same over single beams, on an instance whose dimensions are the antennas, and whose aims keep
 * to the phase_steps (see wpt_ascent). Sets outcome->beams, and leaves what it took from
 * solver->work to the caller. */
wpt_status wpt_generate_beams(wpt_solver *solver, const wpt_instance *instance,
                              uint32_t phase_steps, wpt_outcome *outcome);

#endif
