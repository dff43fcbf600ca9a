/* Our scheme for the letter's general problem (P1); solvers/columns/ has the method. */
#include "solvers/bounds/duality.h"
#include "solvers/columns/generation.h"

static wpt_status solve(wpt_solver *solver, wpt_outcome *outcome)
{
    const wpt_instance *instance = &solver->instance;
    wpt_plan_copy(instance, wpt_plan_of(solver, WPT_MULTI_BEAM), &outcome->plan);
    wpt_note_plan(instance, outcome);
    if (wpt_instance_is_hopeless(instance))
        return WPT_OK;

    /* Where the cheap bound proves multi-beam good enough, there is nothing to search for. */
    double bound_mw = 0;
    const wpt_status status = wpt_envelope_bound(solver, solver->weights, &bound_mw);
    const double tolerance = solver->settings.column_generation.tolerance;
    const double enough_mw = bound_mw / (1 + tolerance / 10);
    if (status != WPT_OK || wpt_plan_value_mw(instance, &outcome->plan) >= enough_mw)
        return status;
    /* A small problem is solved in about the time that the gradient method would take. */
    if (!wpt_is_large(&instance->net))
        return wpt_generate_columns(solver, NULL, NULL, tolerance, outcome);
    wpt_draft_pool pool;
    wpt_status climbed = wpt_climb_pool(solver, NULL, &pool);
    if (climbed == WPT_OK)
        climbed = wpt_ripen_pool(solver, &pool);
    if (climbed != WPT_OK)
        return climbed;
    /* If the gradient method gains nothing, the bound's weights are the better guess. */
    if (pool.best->value_mw > wpt_plan_value_mw(instance, &outcome->plan))
        wpt_pool_weights(instance, &pool, solver->weights);
    return wpt_generate_columns(solver, &pool, NULL, tolerance, outcome);
}

const wpt_scheme_type WPT_COLUMN_GENERATION_TYPE = {
    .description = {.name = "column-generation",
                    .label = "Column generation",
                    .summary = "ours: a linear program over covariances, grown by local search"},
    .contains = {[WPT_ISOTROPIC] = true, [WPT_TDMA] = true, [WPT_MULTI_BEAM] = true},
    .most_slots = WPT_SLOT_PER_RECEIVER,
    .solve = solve};
