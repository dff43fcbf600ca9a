#include "tests/support/invariants.h"

#include <math.h>
#include <stdio.h>

static const char *schedule_fault(const wpt_problem *problem, const wpt_solution *solution)
{
    double dc_mw[WPT_MAX_RECEIVERS];
    if (!wpt_succeeded(solution->status))
        return wpt_status_text(solution->status);
    if (solution->schedule.slots == 0 || solution->schedule.slots > problem->receivers)
        return "a wrong number of slots";
    if (!(wpt_schedule_violation(problem, &solution->schedule) <= WPT_FEASIBILITY_TOLERANCE))
        return "an infeasible schedule";
    if (wpt_score(problem, &solution->schedule, dc_mw) != solution->min_dc_mw)
        return "a value that is not its schedule's";
    return NULL;
}

static const char *scheme_fault(wpt_solver *solver, const wpt_problem *problem, wpt_scheme scheme,
                                double bound_mw)
{
    const wpt_solution *solution = wpt_solve(solver, scheme);
    const char *fault = schedule_fault(problem, solution);
    if (fault)
        return fault;
    if (!(solution->min_dc_mw <= bound_mw))
        return "a value above the bound";
    for (wpt_scheme simpler = 0; simpler < scheme && simpler <= WPT_MULTI_BEAM; simpler++) {
        const bool contained =
            scheme > WPT_MULTI_BEAM || (scheme == WPT_MULTI_BEAM && simpler == WPT_ISOTROPIC);
        if (contained && solution->min_dc_mw < wpt_solve(solver, simpler)->min_dc_mw)
            return "a value below a scheme that it contains";
    }
    return NULL;
}

const char *broken_invariant(wpt_solver *solver, const wpt_problem *problem)
{
    static _Thread_local char text[160];
    const wpt_certify_settings effort = {.gap = 0.002, .max_boxes = 100};
    wpt_certificate proof;
    double cheap_mw = NAN;
    const wpt_status bounded = wpt_upper_bound(solver, &cheap_mw);
    const wpt_status certified = wpt_certify(solver, &effort, &proof);
    const double bound_mw = certified == WPT_OK ? proof.upper_bound_mw : INFINITY;
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++) {
        const char *fault = scheme_fault(solver, problem, scheme, bound_mw);
        if (fault) {
            snprintf(text, sizeof text, "%s: %s", wpt_describe_scheme(scheme)->name, fault);
            return text;
        }
    }
    if (bounded != WPT_OK || certified != WPT_OK)
        return "a bound failed";
    return proof.upper_bound_mw <= cheap_mw ? NULL : "the certified bound is above the cheap one";
}
