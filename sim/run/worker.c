#include "sim/run/worker.h"

#include "sim/util/clock.h"
#include "sim/util/memory.h"

#include <math.h>
#include <stdlib.h>

worker worker_create(const scenario *scene, bool (*should_stop)(void *context), void *context)
{
    worker self = {scene, scene->conf->settings, allocated(wpt_solver_create())};
    self.settings.should_stop = should_stop;
    self.settings.stop_context = context;
    return self;
}

void worker_destroy(worker *self)
{
    wpt_solver_destroy(self->solver);
}

/* These two say nothing of the problem, so they must not be stored as its outcome. */
static bool is_outcome(wpt_status status, failure *why)
{
    if (status == WPT_INTERRUPTED)
        failure_set(why, EXIT_RESUMABLE, "interrupted");
    if (status == WPT_NO_MEMORY)
        failure_set(why, EXIT_FAILED, "out of memory; try fewer threads");
    return status != WPT_INTERRUPTED && status != WPT_NO_MEMORY;
}

static bool find_bounds(const worker *self, record *row, failure *why)
{
    const config *conf = self->scene->conf;
    row->upper_bound_mw = NAN;
    if (point_skips_bound(conf, &row->point))
        return true;
    wpt_status status = wpt_upper_bound(self->solver, &row->upper_bound_mw);
    if (!wpt_succeeded(status))
        row->upper_bound_mw = NAN;
    if (conf->certify_gap > 0 && is_outcome(status, why)) {
        const wpt_certify_settings asked = {.gap = conf->certify_gap,
                                            .max_boxes = conf->certify_boxes};
        wpt_certificate proof = {0};
        status = wpt_certify(self->solver, &asked, &proof);
        row->certified_bound_mw = wpt_succeeded(status) ? proof.upper_bound_mw : NAN;
        row->certified_boxes = (uint32_t)proof.boxes;
    }
    return is_outcome(status, why);
}

static bool solve_loaded(const worker *self, const record_layout *layout, record *row, failure *why)
{
    const bool *schemes = self->scene->conf->schemes;
    double seconds[WPT_SCHEME_COUNT] = {0};
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++) {
        const double start = clock_seconds();
        if (schemes[s] && !is_outcome(wpt_solve(self->solver, s)->status, why))
            return false;
        seconds[s] = clock_seconds() - start;
    }
    if (!find_bounds(self, row, why))
        return false;
    /* Only now, since certifying may find a better schedule. */
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
        if (schemes[s])
            record_set_solution(row, layout, s, wpt_solve(self->solver, s), seconds[s]);
    return true;
}

bool worker_solve(worker *self, const grid_point *point, uint32_t realization,
                  packed_record *packed, failure *why)
{
    wpt_harvester *harvester = scenario_harvester(self->scene, point, why);
    if (!harvester)
        return false;
    record_layout layout;
    record_layout_init(&layout, self->scene->conf, point, RECORD_WHOLE);
    record *row = allocate(layout.bytes, 1);
    *row = (record){.point = *point, .realization = realization};
    wpt_complex *channels = allocate(layout.receivers * layout.antennas, sizeof *channels);
    scenario_channels(self->scene, point, realization, channels);
    record_set_channels(row, &layout, channels);

    const wpt_problem problem = point_problem(point, channels, harvester);
    self->settings.realization = realization;
    const bool solved = is_outcome(wpt_solver_load(self->solver, &problem, &self->settings), why) &&
                        solve_loaded(self, &layout, row, why);
    if (solved)
        *packed = record_pack(row, &layout);
    free(channels);
    free(row);
    wpt_harvester_destroy(harvester);
    return solved;
}
