/* Solves one realization as its transmitter would. Every scheme designs on the estimate, which also
 * decides whether it falls back to a simpler scheme; the schedule is then scored on the truth.
 * Under a demand its power is first raised or lowered until the true channels meet that.
 * Bounds are proven on the truth, so they are those of perfect knowledge.
 *
 * `run`, `solve` and `verify` all go through here. One for each thread. */
#ifndef SIM_RUN_DESIGN_H
#define SIM_RUN_DESIGN_H

#include "sim/scene/scene.h"
#include "sim/store/schedule.h"

typedef struct {
    bool (*should_stop)(void *context); /* as in wpt_settings */
    void *stop_context;
    grid_point point; /* that is loaded */
    wpt_problem truth;
    wpt_options *options; /* of the loaded point */
    wpt_solver *designer; /* holds the estimate */
    wpt_solver *prover;   /* holds the truth: the designer under perfect knowledge, or else */
    wpt_solver *second;
    struct {
        wpt_solution solution;
        double dc_mw[WPT_MAX_RECEIVERS];
        held_schedule rescaled; /* under a demand, with its power */
        double power_w;
    } scored[WPT_SCHEME_COUNT];
} design;

design *design_create(bool (*should_stop)(void *context), void *context);
void design_destroy(design *self); /* accepts NULL */

/* Of `known` it reads only the estimates and their statistics. What the truth points to must
 * outlast the solves. */
wpt_status design_load(design *self, const grid_point *point, uint64_t realization,
                       const wpt_problem *truth, const scene_draw *known);

/* As wpt_solve_as_beams, with min_dc_mw and dc_mw on the truth. own_min_dc_mw and winner stay what
 * the transmitter believes: the method's value, and the best schedule, on the estimate. */
const wpt_solution *design_solve(design *self, wpt_scheme scheme, wpt_beam_schedule *beams);

/* After that: the least power at which the true channels meet the demand. NaN if they do not, or
 * if there is none. */
double design_power_w(const design *self, wpt_scheme scheme);

#endif
