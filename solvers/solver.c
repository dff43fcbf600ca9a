#include "solvers/solver.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const wpt_scheme_type *const SCHEMES[WPT_SCHEME_COUNT] = {
    [WPT_ISOTROPIC] = &WPT_ISOTROPIC_TYPE,
    [WPT_TDMA] = &WPT_TDMA_TYPE,
    [WPT_MULTI_BEAM] = &WPT_MULTI_BEAM_TYPE,
    [WPT_TIME_DIVISION] = &WPT_TIME_DIVISION_TYPE,
    [WPT_COLUMN_GENERATION] = &WPT_COLUMN_GENERATION_TYPE,
};

static const wpt_solution NO_SOLUTION = {
    .status = WPT_INVALID, .min_dc_mw = NAN, .own_min_dc_mw = NAN};

const wpt_scheme_description *wpt_describe_scheme(wpt_scheme scheme)
{
    return (size_t)scheme < WPT_SCHEME_COUNT ? &SCHEMES[scheme]->description : NULL;
}

bool wpt_find_scheme(const char *name, wpt_scheme *scheme)
{
    for (*scheme = 0; *scheme < WPT_SCHEME_COUNT; ++*scheme)
        if (strcmp(name, SCHEMES[*scheme]->description.name) == 0)
            return true;
    return false;
}

size_t wpt_scheme_max_slots(wpt_scheme scheme, size_t receivers, size_t antennas)
{
    const size_t slots[] = {
        [WPT_ONE_SLOT] = 1, [WPT_SLOT_PER_RECEIVER] = receivers, [WPT_SLOT_PER_ANTENNA] = antennas};
    return wpt_describe_scheme(scheme) ? slots[SCHEMES[scheme]->most_slots] : 0;
}

bool wpt_scheme_contains(wpt_scheme scheme, wpt_scheme other)
{
    return wpt_describe_scheme(scheme) && wpt_describe_scheme(other) &&
           SCHEMES[scheme]->contains[other];
}

bool wpt_scheme_is_convex(wpt_scheme scheme)
{
    return wpt_describe_scheme(scheme) && SCHEMES[scheme]->is_convex;
}

wpt_solver *wpt_solver_create(void)
{
    wpt_solver *solver = calloc(1, sizeof *solver);
    if (solver)
        solver->load_status = WPT_INVALID;
    return solver;
}

void wpt_solver_destroy(wpt_solver *solver)
{
    if (!solver)
        return;
    wpt_scratch_free(&solver->per_channels);
    wpt_scratch_free(&solver->per_load);
    wpt_scratch_free(&solver->work);
    free(solver);
}

static bool is_valid(const wpt_problem *problem, const wpt_settings *settings)
{
    return problem->receivers > 0 && problem->receivers <= WPT_MAX_RECEIVERS &&
           problem->antennas > 0 && problem->antennas <= WPT_MAX_ANTENNAS && problem->channels &&
           problem->harvester && isnormal(problem->power_w) && problem->power_w > 0 &&
           settings->time_division.radius > 0 && settings->time_division.step_tolerance > 0 &&
           settings->time_division.outer_tolerance > 0 && settings->column_generation.tolerance > 0;
}

static bool copy_problem(wpt_solver *solver, const wpt_problem *problem)
{
    const size_t K = problem->receivers, M = problem->antennas, bytes = K * M * sizeof(wpt_complex);
    const wpt_problem last = solver->problem;
    solver->problem = *problem;
    solver->problem.channels = last.channels;
    if (last.channels && last.receivers == K && last.antennas == M &&
        memcmp(last.channels, problem->channels, bytes) == 0)
        return true;

    wpt_scratch *memory = &solver->per_channels;
    wpt_scratch_release(memory, 0);
    wpt_complex *copy = WPT_TAKE(memory, K * M, wpt_complex);
    solver->max_min_rf.solved = false;
    solver->max_min_rf.covariance = WPT_TAKE(memory, K * M, wpt_complex);
    solver->max_min_rf.multiplier = WPT_TAKE(memory, K, double);
    solver->problem.channels = memory->failed ? NULL : memcpy(copy, problem->channels, bytes);
    return !memory->failed;
}

wpt_status wpt_solver_load(wpt_solver *solver, const wpt_problem *problem,
                           const wpt_settings *settings)
{
    memset(solver->schemes, 0, sizeof solver->schemes);
    wpt_scratch_release(&solver->per_load, 0);
    if (!is_valid(problem, settings))
        return solver->load_status = WPT_INVALID;
    if (!copy_problem(solver, problem))
        return solver->load_status = WPT_NO_MEMORY;
    solver->settings = *settings;
    solver->weights = WPT_TAKE(&solver->per_load, problem->receivers, double);
    return solver->load_status =
               wpt_instance_init(&solver->instance, &solver->problem, &solver->per_load);
}

void wpt_solver_publish(wpt_solver *solver, wpt_scheme scheme, wpt_status status)
{
    const wpt_outcome *outcome = &solver->schemes[scheme].outcome;
    wpt_solution *solution = &solver->schemes[scheme].solution;
    *solution = NO_SOLUTION;
    solution->status = status;
    solution->winner = scheme;
    solution->iterations = outcome->iterations;
    solution->fallbacks = outcome->fallbacks;
    if (!wpt_succeeded(status))
        return;

    double *dc_mw = WPT_TAKE(&solver->per_load, solver->problem.receivers, double);
    wpt_schedule schedule;
    if (!wpt_plan_to_schedule(&solver->instance, &outcome->plan, &solver->problem,
                              &solver->per_load, &schedule)) {
        solution->status = WPT_NO_MEMORY;
        return;
    }
    const double value_mw = wpt_score(&solver->problem, &schedule, dc_mw);
    if (!isfinite(value_mw)) {
        solution->status = WPT_FAILED;
        return;
    }
    solution->schedule = schedule;
    solution->dc_mw = dc_mw;
    solution->min_dc_mw = solution->own_min_dc_mw = value_mw;
    for (wpt_scheme other = 0; other < scheme; other++) {
        const wpt_solution *rival = &solver->schemes[other].solution;
        if (SCHEMES[scheme]->contains[other] && rival->min_dc_mw > solution->min_dc_mw) {
            solution->schedule = rival->schedule;
            solution->dc_mw = rival->dc_mw;
            solution->min_dc_mw = rival->min_dc_mw;
            solution->winner = other;
        }
    }
}

/* The schemes that it contains have been tried. */
static wpt_status run_method(wpt_solver *solver, wpt_scheme scheme)
{
    const wpt_scheme_type *type = SCHEMES[scheme];
    const wpt_instance *instance = &solver->instance;
    if (solver->load_status != WPT_OK || instance->receivers == 0)
        return solver->load_status;
    for (wpt_scheme other = 0; other < scheme; other++)
        if (type->contains[other] && !wpt_succeeded(solver->schemes[other].solution.status))
            return solver->schemes[other].solution.status;

    wpt_outcome *outcome = &solver->schemes[scheme].outcome;
    const size_t slots = type->description.single_slot ? 1 : instance->receivers;
    outcome->plan = wpt_plan_take(instance, slots, &solver->per_load);
    if (solver->per_load.failed)
        return WPT_NO_MEMORY;
    const wpt_status status = type->solve(solver, outcome);
    wpt_scratch_release(&solver->work, 0);
    return status;
}

const wpt_solution *wpt_solve(wpt_solver *solver, wpt_scheme scheme)
{
    if ((size_t)scheme >= WPT_SCHEME_COUNT)
        return &NO_SOLUTION;
    for (wpt_scheme next = 0; next <= scheme; next++)
        if ((next == scheme || SCHEMES[scheme]->contains[next]) && !solver->schemes[next].solved) {
            wpt_solver_publish(solver, next, run_method(solver, next));
            solver->schemes[next].solved = true;
        }
    return &solver->schemes[scheme].solution;
}
