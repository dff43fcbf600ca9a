#include "sim/run/worker.h"

#include "sim/store/solution.h"
#include "sim/util/clock.h"
#include "sim/util/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

worker worker_create(const run_plan *plan, first_draws *watch, bool (*should_stop)(void *context),
                     void *context)
{
    return (worker){plan, design_create(should_stop, context), .watch = watch,
                    .schemes = roster_of(plan->origin.study)};
}

static void clear_memo(worker *self)
{
    while (self->memo_count > 0)
        free(self->memo[--self->memo_count].row);
}

void worker_destroy(worker *self)
{
    clear_memo(self);
    free(self->memo);
    design_destroy(self->solver);
    own_solver_end(&self->own);
}

/* These say nothing of the problem, so they must not be stored as its outcome. */
static bool is_outcome(wpt_status status, failure *why)
{
    if (status == WPT_INTERRUPTED)
        failure_set(why, EXIT_RESUMABLE, "interrupted");
    if (status == WPT_NO_MEMORY)
        failure_set(why, EXIT_FAILED, "out of memory; try fewer threads");
    if (status == WPT_TOO_LARGE)
        failure_set(why, EXIT_FAILED,
                    "a step of time-division is too large for CSDP; set run.solver = auto");
    return status != WPT_INTERRUPTED && status != WPT_NO_MEMORY && status != WPT_TOO_LARGE;
}

static bool find_bounds(const worker *self, record *row, failure *why)
{
    const config *conf = row->point.conf;
    if (point_skips_bound(&row->point))
        return true;
    wpt_status status = wpt_upper_bound(self->solver->prover, &row->upper_bound_mw);
    if (!wpt_succeeded(status))
        row->upper_bound_mw = NAN;
    if (!is_outcome(status, why))
        return false;
    const wpt_certify_settings asked = {.gap = conf->certify_gap, .max_boxes = conf->certify_boxes};
    if (config_has_demand(conf)) {
        status = wpt_power_bound(self->solver->prover, asked.gap > 0 ? &asked : NULL,
                                 &row->power_bound_w);
    } else if (asked.gap > 0) {
        wpt_certificate proof = {0};
        status = wpt_certify(self->solver->prover, &asked, &proof);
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
        if (order->schemes[s] && !is_outcome(design_solve(self->solver, s, NULL)->status, why))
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
        const wpt_solution *solution = design_solve(self->solver, s, &beams);
        packed_set_solution(packed, layout, s, solution, &beams, seconds[s]);
        packed->row->schemes[s].power_w = design_power_w(self->solver, s);
    }
    return true;
}

static bool solve_own(worker *self, scheme_id scheme, const scene_draw *drawn,
                      const record_layout *layout, packed_record *packed, failure *why)
{
    const own_scheme *code = config_own_scheme(layout->point.conf, self->schemes.names[scheme]);
    const uint32_t realization = packed->row->realization;
    own_outcome proposed;
    const own_answer *answer = &proposed.answer;
    const bool solved =
        own_solve(&self->own, code, self->solver, realization, drawn, &proposed, why) &&
        first_draws_note(self->watch, code, &layout->point, realization, answer, why);
    if (solved && answer->reason)
        packed_set_failure(packed, layout, scheme, answer->reason, answer->seconds);
    else if (solved)
        packed_set_score(packed, layout, scheme, &answer->schedule, &proposed.score,
                         answer->seconds);
    answer_free(&proposed.answer);
    return solved;
}

static void set_scene(packed_record *packed, const record_layout *layout, const scene_draw *drawn)
{
    const size_t K = layout->receivers, M = layout->antennas;
    const size_t entries = point_channel_entries(&layout->point);
    packed_set_array(packed, layout, NO_SCHEME, ARRAY_CHANNELS, drawn->channels,
                     entries * sizeof(wpt_complex));
    packed_set_array(packed, layout, NO_SCHEME, ARRAY_ESTIMATES, drawn->estimates,
                     entries * sizeof(wpt_complex));
    packed_set_array(packed, layout, NO_SCHEME, ARRAY_ANTENNA_POSITION_M, drawn->antenna_position_m,
                     M * sizeof(vector3));
    packed_set_array(packed, layout, NO_SCHEME, ARRAY_RECEIVER_POSITION_M,
                     drawn->receiver_position_m, K * sizeof(vector3));
}

static bool solve(worker *self, const work_order *order, const record_layout *layout,
                  packed_record *packed, failure *why)
{
    const grid_point *point = &layout->point;
    const uint32_t realization = packed->row->realization;
    wpt_harvester *harvester = point_harvester(point, why);
    if (!harvester)
        return false;
    scene_draw drawn = scenario_draw(&self->plan->scenes[point->case_index], point, realization);
    set_scene(packed, layout, &drawn);
    const wpt_problem problem = point_problem(point, drawn.channels, harvester);
    bool solved =
        is_outcome(design_load(self->solver, point, realization, &problem, &drawn), why) &&
        solve_loaded(self, order, layout, packed, why);
    for (scheme_id s = BUILT_IN_SCHEMES; solved && s < roster_end(&self->schemes); s++)
        solved = !order->schemes[s] || solve_own(self, s, &drawn, layout, packed, why);
    scene_draw_free(&drawn);
    wpt_harvester_destroy(harvester);
    return solved;
}

static bool poses_one_problem(const record *left, const record *right)
{
    return left->realization == right->realization &&
           grid_point_compare_for("", &left->point, &right->point) == 0;
}

/* Takes what an earlier point of the same problem solved with the same keys. Returns what is left.
 */
static work_order recall(worker *self, work_order order, const record_layout *layout,
                         packed_record *packed)
{
    if (self->memo_count > 0 && !poses_one_problem(self->memo[0].row, packed->row))
        clear_memo(self);
    for (size_t m = 0; m < self->memo_count; m++) {
        const record *earlier = self->memo[m].row;
        bool takes[MAX_SCHEMES] = {0};
        for (scheme_id s = 0; s < roster_end(&self->schemes); s++) {
            takes[s] =
                order.schemes[s] && record_has(earlier, s) &&
                !grid_point_compare_for(self->schemes.names[s], &earlier->point, &layout->point);
            order.schemes[s] &= !takes[s];
        }
        packed_take(packed, layout, earlier, takes);
    }
    order.bounds = (order.bounds && isnan(packed->row->upper_bound_mw)) ||
                   (order.schemes[WPT_COLUMN_GENERATION] && layout->point.conf->certify_gap > 0);
    return order;
}

static void remember(worker *self, const work_order *solved, const packed_record *packed)
{
    const config *conf = packed->row->point.conf;
    const size_t points = grid_block(conf, CHANGES_SCHEME);
    bool is_shared = points > 1 && self->memo_count == 0; /* for the bounds */
    for (scheme_id s = 0; points > 1 && s < roster_end(&self->schemes); s++)
        is_shared |= solved->schemes[s] && grid_variants(conf, self->schemes.names[s]) < points;
    if (!is_shared)
        return;
    self->memo = reallocate(self->memo, self->memo_count + 1, sizeof *self->memo);
    self->memo[self->memo_count++] =
        (packed_record){memcpy(allocate(packed->size, 1), packed->row, packed->size), packed->size};
}

bool worker_solve(worker *self, const grid_point *point, uint32_t realization,
                  const work_order *order, packed_record *packed, failure *why)
{
    record_layout layout;
    record_layout_init(&layout, &self->schemes, point, RECORD_WHOLE);
    *packed = (packed_record){0};
    packed_clear(packed, &layout);
    packed->row->realization = realization;
    const work_order left = recall(self, *order, &layout, packed);
    if (solve(self, &left, &layout, packed, why)) {
        remember(self, &left, packed);
        return true;
    }
    free(packed->row);
    *packed = (packed_record){0};
    return false;
}
