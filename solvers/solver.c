/* A solver's life: creating it, and loading a problem. */
#include "solvers/solver.h"

#include "solvers/core/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

wpt_solver *wpt_solver_create(void)
{
    wpt_solver *solver = calloc(1, sizeof *solver);
    if (solver)
        solver->load_status = wpt_refuse("the solver has no problem loaded");
    return solver;
}

void wpt_solver_destroy(wpt_solver *solver)
{
    while (solver) {
        wpt_solver *probe = solver->probe;
        wpt_scratch_free(&solver->per_channels);
        wpt_scratch_free(&solver->per_load);
        wpt_scratch_free(&solver->work);
        wpt_tree_free(&solver->proof);
        wpt_tree_free(&solver->power_proof);
        free(solver);
        solver = probe;
    }
}

static wpt_status check_problem(const wpt_problem *problem, const wpt_options *options)
{
    if (!problem)
        return wpt_refuse("problem must not be NULL");
    if (problem->receivers < 1 || problem->receivers > WPT_MAX_RECEIVERS)
        return wpt_refuse("receivers must be from 1 to %d, not %zu", WPT_MAX_RECEIVERS,
                          problem->receivers);
    if (problem->antennas < 1 || problem->antennas > WPT_MAX_ANTENNAS)
        return wpt_refuse("antennas must be from 1 to %d, not %zu", WPT_MAX_ANTENNAS,
                          problem->antennas);
    if (!problem->channels)
        return wpt_refuse("channels must not be NULL");
    if (!problem->harvester)
        return wpt_refuse("harvester must not be NULL");
    if (!isnormal(problem->power_w) || problem->power_w < 0)
        return wpt_refuse("power_w must be positive and finite, not %g", problem->power_w);
    if (!wpt_weights_fit(options, problem->receivers))
        return wpt_refuse("weights must be one for each of the %zu receivers, not %zu",
                          problem->receivers, options->weight_count);
    return WPT_OK;
}

static wpt_status check_settings(const wpt_settings *settings)
{
    if (!settings)
        return wpt_refuse("settings must not be NULL");
    const struct {
        const char *name;
        double value;
    } positive[] = {{"time_division.radius", settings->time_division.radius},
                    {"time_division.step_tolerance", settings->time_division.step_tolerance},
                    {"time_division.outer_tolerance", settings->time_division.outer_tolerance},
                    {"column_generation.tolerance", settings->column_generation.tolerance}};
    for (size_t i = 0; i < sizeof positive / sizeof *positive; i++)
        if (!(positive[i].value > 0))
            return wpt_refuse("%s must be positive, not %g", positive[i].name, positive[i].value);
    return WPT_OK;
}

static bool copy_problem(wpt_solver *solver, const wpt_problem *problem, bool per_antenna)
{
    const size_t K = problem->receivers, M = problem->antennas, bytes = K * M * sizeof(wpt_complex);
    const wpt_problem last = solver->problem;
    solver->problem = *problem;
    solver->problem.channels = last.channels;
    if (last.channels && last.receivers == K && last.antennas == M &&
        wpt_limits_antennas(&solver->options) == per_antenna &&
        memcmp(last.channels, problem->channels, bytes) == 0)
        return true;

    wpt_scratch *memory = &solver->per_channels;
    wpt_scratch_release(memory, 0);
    wpt_complex *copy = WPT_TAKE(memory, K * M, wpt_complex);
    wpt_max_min_rf *cache = &solver->max_min_rf;
    cache->solved = false;
    cache->row_weight = WPT_TAKE(memory, K, double);
    cache->covariance = WPT_TAKE(memory, (per_antenna ? M : K) * M, wpt_complex);
    cache->multiplier = WPT_TAKE(memory, K, double);
    cache->antenna_price = WPT_TAKE(memory, M, double);
    solver->problem.channels = memory->failed ? NULL : memcpy(copy, problem->channels, bytes);
    return !memory->failed;
}

static wpt_status load(wpt_solver *solver, const wpt_problem *problem, const wpt_settings *settings,
                       const wpt_options *options)
{
    if (check_problem(problem, options) != WPT_OK || check_settings(settings) != WPT_OK)
        return WPT_INVALID;
    if (!copy_problem(solver, problem, wpt_limits_antennas(options)))
        return WPT_NO_MEMORY;
    solver->settings = *settings;
    solver->options = options ? *options : (wpt_options){0};
    solver->weights = WPT_TAKE(&solver->per_load, problem->receivers, double);
    return wpt_instance_init(&solver->instance, &solver->problem, options, &solver->per_load);
}

wpt_status wpt_solver_load_with(wpt_solver *solver, const wpt_problem *problem,
                                const wpt_settings *settings, const wpt_options *options)
{
    if (!solver)
        return wpt_refuse("solver must not be NULL");
    memset(solver->schemes, 0, sizeof solver->schemes);
    wpt_tree_free(&solver->proof);
    wpt_tree_free(&solver->power_proof);
    wpt_scratch_release(&solver->per_load, 0);
    solver->load_status = load(solver, problem, settings, options);
    return solver->load_status;
}

wpt_status wpt_solver_load(wpt_solver *solver, const wpt_problem *problem,
                           const wpt_settings *settings)
{
    return wpt_solver_load_with(solver, problem, settings, NULL);
}
