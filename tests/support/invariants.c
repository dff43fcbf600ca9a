#include "tests/support/invariants.h"

#include "solvers/solver.h"

#include <complex.h>
#include <math.h>
#include <stdio.h>

static bool joins_transmitters(size_t blocks, size_t M, const wpt_schedule *schedule)
{
    for (size_t i = 0; i < schedule->slots * M * M; i++)
        if (i / M % M * blocks / M != i % M * blocks / M && schedule->covariance_w[i] != 0)
            return true;
    return false;
}

/* Each antenna that sends in a beam has the amplitude of the first, and a phase on the grid. */
static bool keeps_to_bits(wpt_solver *solver)
{
    const size_t M = solver->problem.antennas;
    const double steps_per_rad = ldexp(1, (int)solver->options.phase_bits) / (2 * M_PI);
    wpt_beam_schedule schedule;
    wpt_solve_as_beams(solver, WPT_PHASE_ONLY, &schedule);
    double amplitude = 0;
    for (size_t i = 0; i < schedule.first[schedule.slots] * M; i++) {
        const wpt_complex w = schedule.beams[i];
        if (i % M == 0 || amplitude == 0)
            amplitude = cabs(w);
        if (w != 0 && (fabs(cabs(w) / amplitude - 1) > 1e-9 ||
                       fabs(remainder(carg(w) * steps_per_rad, 1)) > 1e-9))
            return false;
    }
    return true;
}

static const char *hardware_fault(wpt_solver *solver, wpt_scheme scheme)
{
    const size_t most = wpt_type_of(scheme)->is_gradient ? solver->options.gradient_slots : 0;
    if (most > 0 && wpt_solve(solver, scheme)->schedule.slots > most)
        return "more slots than allowed";
    if (scheme == WPT_PHASE_ONLY && solver->options.phase_bits > 0 && !keeps_to_bits(solver))
        return "a beam that the phase shifters cannot form";
    return NULL;
}

static const char *schedule_fault(wpt_solver *solver, wpt_problem problem, wpt_scheme scheme)
{
    const wpt_solution *solution = wpt_solve(solver, scheme);
    wpt_options options = solver->options;
    double dc_mw[WPT_MAX_RECEIVERS];
    if (!wpt_succeeded(solution->status))
        return wpt_status_text(solution->status);
    if (isnan(solution->own_min_dc_mw))
        return "its own method failed";
    const size_t slots = solution->schedule.slots;
    if (slots == 0 ||
        slots > wpt_scheme_max_slots(scheme, problem.receivers + wpt_has_mean_power(&options),
                                     problem.antennas))
        return "a wrong number of slots";
    double *limit_w = wpt_has_mean_power(&options) ? &options.mean_power_w : &problem.power_w;
    *limit_w = fmin(*limit_w, wpt_solution_power_w(solver, scheme));
    if (!(wpt_schedule_violation_with(&problem, &options, &solution->schedule) <=
          WPT_FEASIBILITY_TOLERANCE))
        return "an infeasible schedule";
    if (wpt_score_with(&problem, &options, &solution->schedule, dc_mw) != solution->min_dc_mw)
        return "a value that is not its schedule's";
    if (joins_transmitters(solver->instance.net.blocks, problem.antennas, &solution->schedule))
        return "a common phase between independent transmitters";
    return hardware_fault(solver, scheme);
}

static const char *demand_fault(wpt_solver *solver, wpt_scheme scheme, double bound_w)
{
    const double power_w = wpt_solution_power_w(solver, scheme);
    const bool met = wpt_solve(solver, scheme)->min_dc_mw >= solver->options.demand_mw;
    if (met && isnan(power_w))
        return "a demand that is met but has no power";
    if (!met && !isnan(power_w))
        return "a power at which the demand is not met";
    if (power_w <= bound_w)
        return "a power that the bound rules out";
    for (wpt_scheme other = 0; other < WPT_SCHEME_COUNT; other++) {
        const double other_w = wpt_scheme_dominates(scheme, other, &solver->options)
                                   ? wpt_solution_power_w(solver, other)
                                   : NAN;
        if (!isnan(other_w) && !(power_w <= other_w))
            return "more power than a scheme that it contains";
    }
    return NULL;
}

static const char *scheme_fault(wpt_solver *solver, const wpt_problem *problem, wpt_scheme scheme,
                                double bound_mw, double bound_w)
{
    const wpt_solution *solution = wpt_solve(solver, scheme);
    const char *fault = schedule_fault(solver, *problem, scheme);
    if (fault)
        return fault;
    if (!(solution->min_dc_mw <= bound_mw))
        return "a value above the bound";
    if (solver->options.demand_mw > 0)
        return demand_fault(solver, scheme, bound_w);
    for (wpt_scheme other = 0; other < WPT_SCHEME_COUNT; other++)
        if (wpt_scheme_dominates(scheme, other, &solver->options) &&
            solution->min_dc_mw < wpt_solve(solver, other)->min_dc_mw)
            return "a value below a scheme that it contains";
    return NULL;
}

const char *broken_invariant(wpt_solver *solver, const wpt_problem *problem)
{
    static _Thread_local char text[160];
    const wpt_certify_settings effort = {.gap = 0.002, .max_boxes = 100};
    wpt_certificate proof;
    double cheap_mw = NAN, bound_w = NAN;
    const wpt_status bounded = wpt_upper_bound(solver, &cheap_mw);
    const wpt_status certified = wpt_certify(solver, &effort, &proof);
    const double bound_mw = certified == WPT_OK ? proof.upper_bound_mw : INFINITY;
    if (solver->options.demand_mw > 0 && wpt_power_bound(solver, &effort, &bound_w) != WPT_OK)
        return "the bound on the power failed";
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++) {
        const char *fault = scheme_fault(solver, problem, scheme, bound_mw, bound_w);
        if (fault) {
            snprintf(text, sizeof text, "%s: %s", wpt_describe_scheme(scheme)->name, fault);
            return text;
        }
    }
    if (bounded != WPT_OK || certified != WPT_OK)
        return "a bound failed";
    return proof.upper_bound_mw <= cheap_mw ? NULL : "the certified bound is above the cheap one";
}
