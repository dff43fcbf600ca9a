/* All slots climb at once; solvers/gradient/ has the method. `gradient` takes the channels for the
 * truth. `robust` climbs the mean value over the options' uncertainty, and is `gradient` if they
 * have none. */
#include "solvers/core/idle.h"
#include "solvers/gradient/columns.h"
#include "solvers/gradient/lead.h"
#include "solvers/gradient/search.h"
#include "solvers/gradient/uncertain.h"

/* Sampled steps never quite end a slot. One that is shorter than this is dropped, if the mean
 * channels lose no more than that share of their value. */
static const double SAMPLING_NOISE = 1e-3;

static bool has_no_value(const wpt_instance *instance)
{
    return instance->net.receivers == 0 || wpt_instance_is_hopeless(instance);
}

static wpt_status send_isotropic(wpt_solver *solver, wpt_outcome *outcome)
{
    outcome->beams =
        wpt_isotropic_beams(solver->problem.antennas,
                            wpt_budget_w(&solver->problem, &solver->options), &solver->per_load);
    return solver->per_load.failed ? WPT_NO_MEMORY : WPT_OK;
}

static bool limits_slots(const wpt_solver *solver, size_t slots)
{
    return solver->options.gradient_slots > 0 && solver->options.gradient_slots < slots;
}

/* The durations are the draft's own. */
static wpt_status climb_exactly(wpt_solver *solver, wpt_gradient_search search,
                                wpt_outcome *outcome)
{
    const wpt_instance *instance = search.instance;
    search.settings = &solver->settings;
    search.work = &solver->work;
    search.history = search.deviation ? NULL : &outcome->history;
    search.max_rank = wpt_sufficient_rank(instance);
    const wpt_status status = wpt_climb_slots(&search);
    outcome->iterations = search.rounds;
    if (status != WPT_OK)
        return status;
    outcome->beams = wpt_draft_to_beams(instance, search.best, &solver->problem, &solver->per_load);
    return solver->per_load.failed ? WPT_NO_MEMORY : WPT_OK;
}

static wpt_status climb_freely(wpt_solver *solver, wpt_outcome *outcome)
{
    const wpt_instance *instance = &solver->instance;
    wpt_draft_pool pool;
    const wpt_status status = wpt_climb_pool(solver, &outcome->history, &pool);
    outcome->iterations = pool.rounds;
    if (status != WPT_OK)
        return status;
    wpt_master master;
    const size_t rank = pool.rank > instance->aim_rank ? pool.rank : instance->aim_rank;
    if (!wpt_master_init(&master, instance, rank, &solver->work))
        return WPT_NO_MEMORY;
    wpt_add_pool(&pool, &master);
    outcome->beams = wpt_master_to_beams(&master, &solver->problem, &solver->per_load);
    double weight[WPT_MAX_SLOTS];
    wpt_pool_weights(instance, &pool, weight);
    outcome->beats_cases = wpt_surely_leads(solver, master.value_mw, weight);
    return solver->per_load.failed ? WPT_NO_MEMORY : WPT_OK;
}

static wpt_status solve_gradient(wpt_solver *solver, wpt_outcome *outcome)
{
    const wpt_instance *instance = &solver->instance;
    if (has_no_value(instance))
        return send_isotropic(solver, outcome);
    if (!limits_slots(solver, wpt_most_slots(instance)))
        return climb_freely(solver, outcome);
    const wpt_gradient_search search = {
        .instance = instance, .slots = solver->options.gradient_slots, .few_slots = true};
    return climb_exactly(solver, search, outcome);
}

static wpt_status solve_robust(wpt_solver *solver, wpt_outcome *outcome)
{
    if (!wpt_is_uncertain(&solver->options))
        return solve_gradient(solver, outcome);
    const wpt_uncertain_instance uncertain =
        wpt_uncertain_instance_take(&solver->problem, &solver->options, &solver->work);
    const wpt_instance *instance = &uncertain.instance;
    if (solver->work.failed)
        return WPT_NO_MEMORY;
    if (has_no_value(instance))
        return send_isotropic(solver, outcome);

    const size_t ample = wpt_ample_slots(&instance->net, solver->problem.antennas);
    const size_t most = wpt_most_slots(instance), slots = ample < most ? ample : most;
    const bool few = limits_slots(solver, slots);
    const wpt_gradient_search search = {.instance = instance,
                                        .slots = few ? solver->options.gradient_slots : slots,
                                        .few_slots = few,
                                        .deviation = uncertain.deviation};
    const wpt_status status = climb_exactly(solver, search, outcome);
    wpt_problem mean = solver->problem;
    mean.channels = solver->options.uncertainty.mean;
    if (status == WPT_OK && !wpt_drop_idle_slots(&mean, &solver->options, SAMPLING_NOISE,
                                                 SAMPLING_NOISE, &solver->work, &outcome->beams))
        return WPT_NO_MEMORY;
    return status;
}

const wpt_scheme_type WPT_GRADIENT_TYPE = {
    .description = {.name = "gradient",
                    .label = "Gradient",
                    .summary = "ours: all slots climb at once; quick, and for few slots too"},
    .contains = {[WPT_ISOTROPIC] = true, [WPT_TDMA] = true, [WPT_MULTI_BEAM] = true},
    .most_slots = WPT_SLOT_PER_RECEIVER,
    .is_gradient = true,
    .gives_beams = true,
    .solve = solve_gradient};

const wpt_scheme_type WPT_ROBUST_TYPE = {
    .description = {.name = "robust",
                    .label = "Robust",
                    .summary =
                        "ours: the best mean value over the channels that an estimate allows"},
    .contains = {[WPT_ISOTROPIC] = true, [WPT_TDMA] = true, [WPT_MULTI_BEAM] = true},
    .most_slots = WPT_SLOT_PER_RECEIVER,
    .is_gradient = true,
    .hedges = true,
    .gives_beams = true,
    .solve = solve_robust};
