#include "sim/run/design.h"

#include "sim/scene/scene.h"
#include "sim/util/memory.h"

#include <stdlib.h>

design *design_create(const config *conf)
{
    design *self = allocate(1, sizeof *self);
    self->conf = conf;
    self->settings = conf->settings;
    self->designer = allocated(wpt_solver_create());
    self->prover = scene_has_estimates(conf) ? allocated(wpt_solver_create()) : self->designer;
    return self;
}

void design_destroy(design *self)
{
    if (!self)
        return;
    if (self->prover != self->designer)
        wpt_solver_destroy(self->prover);
    wpt_solver_destroy(self->designer);
    free(self);
}

wpt_status design_load(design *self, const wpt_problem *truth, const wpt_complex *estimates,
                       uint64_t realization)
{
    self->truth = *truth;
    self->settings.realization = realization;
    const wpt_status status = wpt_solver_load(self->prover, truth, &self->settings);
    if (self->prover == self->designer)
        return status;
    wpt_problem believed = *truth;
    believed.channels = estimates;
    const wpt_status other = wpt_solver_load(self->designer, &believed, &self->settings);
    return status == WPT_OK ? other : status;
}

const wpt_solution *design_solve(design *self, wpt_scheme scheme, wpt_beam_schedule *beams)
{
    const wpt_solution *believed = beams ? wpt_solve_as_beams(self->designer, scheme, beams)
                                         : wpt_solve(self->designer, scheme);
    if (self->prover == self->designer || !wpt_succeeded(believed->status))
        return believed;
    wpt_solution *scored = &self->scored[scheme].solution;
    *scored = *believed;
    double *dc_mw = self->scored[scheme].dc_mw;
    scored->dc_mw = dc_mw;
    scored->min_dc_mw = beams ? wpt_score_beams(&self->truth, NULL, beams, dc_mw)
                              : wpt_score_with(&self->truth, NULL, &believed->schedule, dc_mw);
    return scored;
}
