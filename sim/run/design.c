#include "sim/run/design.h"

#include "sim/util/memory.h"

#include <math.h>
#include <stdlib.h>

design *design_create(bool (*should_stop)(void *context), void *context)
{
    design *self = allocate(1, sizeof *self);
    self->should_stop = should_stop;
    self->stop_context = context;
    self->designer = allocated(wpt_solver_create());
    self->second = allocated(wpt_solver_create());
    return self;
}

void design_destroy(design *self)
{
    if (!self)
        return;
    wpt_solver_destroy(self->second);
    wpt_solver_destroy(self->designer);
    wpt_options_destroy(self->options);
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        schedule_free(&self->scored[scheme].rescaled);
    free(self);
}

wpt_status design_load(design *self, const grid_point *point, uint64_t realization,
                       const wpt_problem *truth, const scene_draw *known)
{
    self->truth = *truth;
    self->point = *point;
    self->prover = scene_has_estimates(point->conf) ? self->second : self->designer;
    wpt_settings settings = point->solver;
    settings.realization = realization;
    settings.should_stop = self->should_stop;
    settings.stop_context = self->stop_context;
    wpt_options_destroy(self->options);
    self->options = point_options(point);
    const wpt_status status = wpt_solver_load_with(self->prover, truth, &settings, self->options);
    if (self->prover == self->designer)
        return status;
    wpt_problem believed = *truth;
    believed.channels = known->estimates;
    wpt_status other = scene_set_uncertainty(point, known, self->options);
    if (other == WPT_OK)
        other = wpt_solver_load_with(self->designer, &believed, &settings, self->options);
    return status == WPT_OK ? other : status;
}

static const wpt_solution *score_on_truth(design *self, wpt_scheme scheme,
                                          const wpt_solution *believed, wpt_beam_schedule *schedule)
{
    if (point_has_demand(&self->point)) {
        held_schedule *rescaled = &self->scored[scheme].rescaled;
        schedule_free(rescaled);
        *rescaled = schedule_copy_beams(schedule, self->truth.antennas);
        self->scored[scheme].power_w = schedule_meet_demand(rescaled, &self->truth, self->options);
        *schedule = schedule_beams(rescaled);
    }
    wpt_solution *scored = &self->scored[scheme].solution;
    double *dc_mw = self->scored[scheme].dc_mw;
    *scored = *believed;
    scored->dc_mw = dc_mw;
    scored->schedule.duration = schedule->duration;
    scored->min_dc_mw = wpt_score_beams(&self->truth, self->options, schedule, dc_mw);
    return scored;
}

const wpt_solution *design_solve(design *self, wpt_scheme scheme, wpt_beam_schedule *beams)
{
    wpt_beam_schedule schedule;
    const wpt_solution *solution = wpt_solve_as_beams(self->designer, scheme, &schedule);
    self->scored[scheme].power_w =
        point_has_demand(&self->point) ? wpt_solution_power_w(self->designer, scheme) : NAN;
    if (self->prover != self->designer && wpt_succeeded(solution->status))
        solution = score_on_truth(self, scheme, solution, &schedule);
    if (beams)
        *beams = schedule;
    return solution;
}

double design_power_w(const design *self, wpt_scheme scheme)
{
    return self->scored[scheme].power_w;
}
