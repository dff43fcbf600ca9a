/* A solver's life: creating it, and loading a problem. */
#include "solvers/solver.h"

#include "solvers/core/error.h"
#include "solvers/core/hermitian.h"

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

static void forget_answers(wpt_solver *solver)
{
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        wpt_history_free(&solver->schemes[scheme].outcome.history);
    memset(solver->schemes, 0, sizeof solver->schemes);
    wpt_tree_free(&solver->proof);
    wpt_tree_free(&solver->power_proof);
}

void wpt_solver_destroy(wpt_solver *solver)
{
    while (solver) {
        wpt_solver *probe = solver->probe;
        wpt_scratch_free(&solver->per_channels);
        wpt_scratch_free(&solver->per_load);
        wpt_scratch_free(&solver->work);
        forget_answers(solver);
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
    if (!isnormal(wpt_budget_w(problem, options) / problem->power_w))
        return wpt_refuse("mean_power_w must not vanish beside power_w");
    return wpt_check_counts(problem, options);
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

static bool have_same_counts(const wpt_network *a, const wpt_network *b)
{
    return a->receivers == b->receivers && a->rectifiers == b->rectifiers && a->terms == b->terms &&
           a->dimension == b->dimension && a->blocks == b->blocks && a->groups == b->groups;
}

static bool copy_problem(wpt_solver *solver, const wpt_problem *problem, const wpt_options *options)
{
    const wpt_problem last = solver->problem;
    const wpt_network net = wpt_network_of(problem, options);
    const wpt_network last_net = wpt_network_of(&last, &solver->options);
    const size_t R = net.rectifiers, M = net.dimension;
    const size_t bytes = R * net.terms * M * sizeof(wpt_complex);
    solver->problem = *problem;
    solver->problem.channels = last.channels;
    if (last.channels && have_same_counts(&net, &last_net) &&
        memcmp(last.channels, problem->channels, bytes) == 0)
        return true;

    wpt_scratch *memory = &solver->per_channels;
    wpt_scratch_release(memory, 0);
    wpt_complex *copy = WPT_TAKE(memory, R * net.terms * M, wpt_complex);
    wpt_max_min_rf *cache = &solver->max_min_rf;
    cache->solved = false;
    cache->row_weight = WPT_TAKE(memory, R, double);
    cache->covariance = WPT_TAKE(memory, M * M, wpt_complex);
    cache->price = WPT_TAKE(memory, R + net.groups, double);
    solver->problem.channels = memory->failed ? NULL : memcpy(copy, problem->channels, bytes);
    return !memory->failed;
}

/* Gives the solver's options arrays of their own. */
static wpt_status keep_uncertainty(wpt_solver *solver)
{
    const wpt_network net = wpt_network_of(&solver->problem, &solver->options);
    const size_t count = net.rectifiers * net.terms * net.dimension;
    const wpt_uncertainty given = solver->options.uncertainty;
    if (given.count == 0)
        return WPT_OK;
    if (given.count != count)
        return wpt_refuse("mean and variance must have the %zu entries of the channels, not %zu",
                          count, given.count);
    const double gain =
        creal(wpt_inner(count, given.mean, given.mean)) + wpt_sum(count, given.variance);
    if (!isfinite(1e3 * solver->problem.power_w * gain))
        return wpt_refuse("mean and variance must give a finite RF power");
    wpt_uncertainty *kept = &solver->options.uncertainty;
    kept->mean = WPT_TAKE(&solver->per_load, count, wpt_complex);
    kept->variance = WPT_TAKE(&solver->per_load, count, double);
    if (solver->per_load.failed)
        return WPT_NO_MEMORY;
    memcpy(kept->mean, given.mean, count * sizeof *given.mean);
    memcpy(kept->variance, given.variance, count * sizeof *given.variance);
    return WPT_OK;
}

static wpt_status load(wpt_solver *solver, const wpt_problem *problem, const wpt_settings *settings,
                       const wpt_options *options)
{
    if (check_problem(problem, options) != WPT_OK || check_settings(settings) != WPT_OK)
        return WPT_INVALID;
    if (!copy_problem(solver, problem, options))
        return WPT_NO_MEMORY;
    solver->settings = *settings;
    solver->options = options ? *options : (wpt_options){0};
    const wpt_status status = keep_uncertainty(solver);
    if (status != WPT_OK)
        return status;
    solver->weights = WPT_TAKE(&solver->per_load, problem->receivers + 1, double);
    return wpt_instance_init(&solver->instance, &solver->problem, options, &solver->per_load);
}

wpt_status wpt_solver_load_with(wpt_solver *solver, const wpt_problem *problem,
                                const wpt_settings *settings, const wpt_options *options)
{
    if (!solver)
        return wpt_refuse("solver must not be NULL");
    forget_answers(solver);
    wpt_scratch_release(&solver->per_load, 0);
    solver->load_status = load(solver, problem, settings, options);
    return solver->load_status;
}

wpt_status wpt_solver_load(wpt_solver *solver, const wpt_problem *problem,
                           const wpt_settings *settings)
{
    return wpt_solver_load_with(solver, problem, settings, NULL);
}
