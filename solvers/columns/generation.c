#include "solvers/columns/generation.h"

#include "solvers/backends/step.h"
#include "solvers/columns/merging.h"
#include "solvers/columns/pricing.h"

#include <string.h>

/* The master's duals jump about, so pricing uses a blend with the best weights so far (Wentges). */
static const double SMOOTHING = 0.7;

/* New starts in a round, and in each batch of the search that confirms the end. */
enum { NARROW = 12, WIDE = 64, MIN_BATCHES = 2, MAX_BATCHES = 32, HITS_PER_SLOT = 10 };

/* On a curve with sharp steps the best summit can be very narrow, so that search is longer. */
enum { SHARP_EFFORT = 8 };

/* A large problem has a great many summits of nearly one height. From a ripened pool, or over a few
 * phases, what pricing promises there is several times what it can still gain, and a missed summit
 * costs next to nothing. So the tolerance is wider, the confirming search is short, and near copies
 * are not merged. */
enum { LARGE_TOLERANCE_FACTOR = 10, LARGE_BATCHES = 2 };

typedef struct {
    wpt_master master;
    wpt_pricing pricing;
    double *best_weights, *blend;
    double tolerance;
    size_t most_batches;
    double least_worth; /* of a column that is kept, over the master's value */
} generation;

static double estimate_mw(const generation *g, const double *weight)
{
    size_t column = 0;
    return wpt_master_best_mw(&g->master, weight, &column);
}

static bool seems_optimal(const generation *g)
{
    return estimate_mw(g, g->best_weights) <= (1 + g->tolerance) * g->master.value_mw;
}

static wpt_status price_at(generation *g, const double *weight, size_t width)
{
    const wpt_status status =
        wpt_price(&g->pricing, weight, width, g->least_worth * g->master.value_mw);
    wpt_master_solve(&g->master);
    return status;
}

static wpt_status run_round(generation *g)
{
    const size_t K = g->master.instance->net.receivers;
    for (size_t k = 0; k <= K; k++)
        g->blend[k] = SMOOTHING * g->best_weights[k] + (1 - SMOOTHING) * g->master.weight[k];
    const wpt_status status = price_at(g, g->blend, NARROW);
    if (estimate_mw(g, g->blend) < estimate_mw(g, g->best_weights))
        memcpy(g->best_weights, g->blend, (K + 1) * sizeof *g->blend);
    return status;
}

/* From then on pricing keeps to every rank, if the best column has several beams. */
static wpt_status price_every_rank(generation *g)
{
    const size_t usual_rank = g->pricing.max_rank;
    g->pricing.max_rank = g->master.max_rank;
    const wpt_status status = price_at(g, g->best_weights, WIDE);
    size_t column = 0;
    wpt_master_best_mw(&g->master, g->best_weights, &column);
    if (g->master.rank[column] == 1)
        g->pricing.max_rank = usual_rank;
    return status;
}

/* The slots in use are summits too. Once fresh starts have found them again many times over, a
 * higher one is unlikely to hide; so a rugged landscape gets a longer search. */
static wpt_status confirm(generation *g, const wpt_settings *settings)
{
    size_t slots = 0;
    for (size_t i = 0; i < g->master.lp.rows; i++)
        slots += wpt_master_uses(&g->master, i);
    wpt_status status = WPT_OK;
    g->pricing.hits = 0;
    const size_t effort = g->pricing.smoothing.count > 0 ? SHARP_EFFORT : 1;
    for (size_t batch = 0; status == WPT_OK && batch < effort * g->most_batches && seems_optimal(g);
         batch++) {
        if (wpt_should_stop(settings))
            return WPT_INTERRUPTED;
        if (batch >= effort * MIN_BATCHES && g->pricing.hits >= effort * HITS_PER_SLOT * slots)
            break;
        status = batch == 0 ? price_every_rank(g) : price_at(g, g->best_weights, WIDE);
    }
    return status;
}

/* From a solved master. WPT_INACCURATE means that the rounds ran out. */
static wpt_status run_rounds(generation *g, const wpt_settings *settings, wpt_outcome *outcome)
{
    wpt_status status = price_at(g, g->best_weights, 2 * NARROW);
    for (uint32_t i = 0; status == WPT_OK && i < settings->column_generation.max_rounds; i++) {
        if (wpt_should_stop(settings))
            return WPT_INTERRUPTED;
        const bool confirming = seems_optimal(g);
        status = confirming ? confirm(g, settings) : run_round(g);
        wpt_history_note(&outcome->history, ++outcome->iterations, g->master.value_mw);
        if (confirming && seems_optimal(g))
            return status;
    }
    return status == WPT_OK ? WPT_INACCURATE : status;
}

static bool begin(generation *g, wpt_solver *solver, const wpt_instance *instance, size_t max_rank)
{
    g->blend = WPT_TAKE(&solver->work, instance->net.receivers + 1, double);
    g->most_batches = MAX_BATCHES;
    g->least_worth = 0.99;
    g->pricing = (wpt_pricing){.master = &g->master,
                               .max_rank = max_rank,
                               .work = &solver->work,
                               .stream = wpt_stream_of(&solver->settings, WPT_PRICING_STREAM),
                               .smoothing = wpt_smooth(instance, &solver->work)};
    return wpt_master_init(&g->master, instance, max_rank, &solver->work);
}

static void suit_large_problem(generation *g)
{
    g->tolerance *= LARGE_TOLERANCE_FACTOR;
    g->least_worth = 1 + g->tolerance / 2;
    g->most_batches = LARGE_BATCHES;
    g->pricing.is_rough = true;
}

wpt_status wpt_generate_columns(wpt_solver *solver, const wpt_draft_pool *pool,
                                const wpt_complex *hint, double tolerance, wpt_outcome *outcome)
{
    const wpt_instance *instance = &solver->instance;
    const size_t D = instance->net.dimension, mark = solver->work.used;
    generation g = {.best_weights = solver->weights, .tolerance = tolerance};
    wpt_plan mixed = wpt_plan_take(instance, wpt_most_slots(instance), &solver->work);
    wpt_status status =
        begin(&g, solver, instance, wpt_sufficient_rank(instance)) ? WPT_OK : WPT_NO_MEMORY;
    for (size_t n = 0; status == WPT_OK && n < outcome->plan.slots; n++)
        status = wpt_master_add_covariance(&g.master, outcome->plan.covariance + n * D * D,
                                           &solver->work);
    if (status == WPT_OK && hint)
        status = wpt_master_add_covariance(&g.master, hint, &solver->work);
    if (pool)
        suit_large_problem(&g);
    if (pool && pool->rank == 1)
        g.pricing.max_rank = 1;
    if (status == WPT_OK && pool)
        wpt_add_pool(pool, &g.master);
    if (status == WPT_OK) {
        wpt_master_solve(&g.master);
        status = run_rounds(&g, &solver->settings, outcome);
    }
    if (wpt_succeeded(status)) {
        wpt_master_plan(&g.master, &mixed);
        const wpt_status merging = pool ? WPT_OK : wpt_merge_slots(solver, &mixed);
        wpt_plan_adopt_if_better(instance, &mixed, &outcome->plan);
        status = merging == WPT_OK ? status : merging;
    }
    wpt_scratch_release(&solver->work, mark);
    return status;
}

wpt_status wpt_generate_beams(wpt_solver *solver, const wpt_instance *instance,
                              uint32_t phase_steps, wpt_outcome *outcome)
{
    const size_t K = instance->net.receivers;
    generation g = {.best_weights = WPT_TAKE(&solver->work, K + 1, double),
                    .tolerance = solver->settings.column_generation.tolerance};
    if (!begin(&g, solver, instance, 1))
        return WPT_NO_MEMORY;
    g.pricing.equal_amplitudes = true;
    g.pricing.phase_steps = phase_steps;
    if (phase_steps > 0 && wpt_is_large(&instance->net))
        suit_large_problem(&g);
    wpt_master_solve(&g.master);
    wpt_history_note(&outcome->history, 0, g.master.value_mw);
    memcpy(g.best_weights, g.master.weight, (K + 1) * sizeof *g.best_weights);
    const wpt_status status = run_rounds(&g, &solver->settings, outcome);
    outcome->beams = wpt_master_to_beams(&g.master, &solver->problem, &solver->per_load);
    return solver->per_load.failed ? WPT_NO_MEMORY : status;
}
