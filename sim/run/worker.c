#include "sim/run/worker.h"

#include "sim/store/solution.h"
#include "sim/util/clock.h"
#include "sim/util/memory.h"

#include <math.h>
#include <stdlib.h>

worker worker_create(const scenario *scene, bool (*should_stop)(void *context), void *context)
{
    worker self = {scene, scene->conf->settings, allocated(wpt_solver_create()),
                   roster_of(scene->conf)};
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

static bool solve_loaded(const worker *self, const work_order *order, const record_layout *layout,
                         packed_record *packed, failure *why)
{
    double seconds[WPT_SCHEME_COUNT] = {0};
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++) {
        const double start = clock_seconds();
        if (order->schemes[s] &&
            !is_outcome(wpt_solve_as_beams(self->solver, s, NULL)->status, why))
            return false;
        seconds[s] = clock_seconds() - start;
    }
    if (order->bounds && !find_bounds(self, packed->row, why))
        return false;
    /* Only now, since certifying may find a better schedule. */
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++) {
        if (!order->schemes[s])
            continue;
        wpt_beam_schedule beams;
        const wpt_solution *solution = wpt_solve_as_beams(self->solver, s, &beams);
        packed_set_solution(packed, layout, s, solution, &beams, seconds[s]);
    }
    return true;
}

bool worker_solve(worker *self, const grid_point *point, uint32_t realization,
                  const work_order *order, packed_record *packed, failure *why)
{
    wpt_harvester *harvester = scenario_harvester(self->scene, point, why);
    if (!harvester)
        return false;
    record_layout layout;
    record_layout_init(&layout, self->scene->conf, &self->schemes, point, RECORD_WHOLE);
    *packed = (packed_record){0};
    packed_clear(packed, &layout, point);
    packed->row->realization = realization;
    const size_t channel_bytes = layout.receivers * layout.antennas * sizeof(wpt_complex);
    wpt_complex *channels = allocate(channel_bytes, 1);
    scenario_channels(self->scene, point, realization, channels);
    packed_set_array(packed, &layout, NO_SCHEME, ARRAY_CHANNELS, channels, channel_bytes);

    const wpt_problem problem = point_problem(point, channels, harvester);
    self->settings.realization = realization;
    const bool solved = is_outcome(wpt_solver_load(self->solver, &problem, &self->settings), why) &&
                        solve_loaded(self, order, &layout, packed, why);
    if (!solved) {
        free(packed->row);
        *packed = (packed_record){0};
    }
    free(channels);
    wpt_harvester_destroy(harvester);
    return solved;
}
