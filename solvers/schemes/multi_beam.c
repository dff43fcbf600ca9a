/* One covariance for the whole block. Since f is non-decreasing, the best one maximizes the least
 * RF power: the semidefinite program (P2.1), whatever the power and the harvester.
 *
 * With unequal weights w, the level t asks for q_k >= f^-1(t w_k). The program then maximizes the
 * least q_k over that target, and its multipliers rule out all levels above a lower one, which is
 * tried next. This is Newton's method, and takes about four programs.
 *
 * A receiver with several rectifiers counts as if they shared its RF power equally. */
#include "solvers/core/bisection.h"
#include "solvers/core/hermitian.h"
#include "solvers/harvesters/harvester.h"
#include "solvers/schemes/max_min_rf.h"

#include <math.h>
#include <string.h>

static const double RF_TOLERANCE = 1e-7;

enum { MAX_PROGRAMS = 40 };

static bool has_equal_needs(const wpt_instance *instance)
{
    for (size_t k = 1; k < instance->net.receivers; k++)
        if (instance->receiver_weight[k] != instance->receiver_weight[0])
            return false;
    return true;
}

/* What each of a receiver's rectifiers needs for a level, searched from low to high. */
static double target_for(const wpt_instance *instance, size_t k, double level_mw, double low_mw,
                         double high_mw)
{
    const double dc_mw =
        level_mw * instance->receiver_weight[k] / (double)wpt_rectifiers_each(&instance->net);
    return wpt_harvester_least_rf_mw(instance->harvester, dc_mw, low_mw, high_mw);
}

/* The mean of rf_mw[R] over a receiver's rectifiers. */
static double mean_rf_mw(const wpt_instance *instance, size_t k, const double *rf_mw)
{
    const size_t each = wpt_rectifiers_each(&instance->net);
    return wpt_sum(each, rf_mw + k * each) / (double)each;
}

static double level_of(const wpt_instance *instance, const double *rf_mw)
{
    double least_mw = INFINITY;
    for (size_t k = 0; k < instance->net.receivers; k++)
        least_mw = fmin(least_mw, wpt_served_mw(instance, k, mean_rf_mw(instance, k, rf_mw)));
    return (double)wpt_rectifiers_each(&instance->net) * least_mw;
}

static void set_targets(const wpt_instance *instance, double level_mw, double *target_mw)
{
    for (size_t k = 0; k < instance->net.receivers; k++)
        target_mw[k] = target_for(instance, k, level_mw, 0, WPT_HUGE_RF_MW);
}

/* Takes the program's covariance as the plan. */
static wpt_status aim_at(wpt_solver *solver, const double *target_mw, wpt_plan *plan,
                         uint32_t *iterations)
{
    const wpt_instance *instance = &solver->instance;
    const wpt_status status = wpt_solve_max_min_rf(solver, target_mw);
    *iterations += solver->max_min_rf.iterations;
    plan->duration[0] = 1;
    for (size_t i = 0; i < instance->net.dimension * instance->net.dimension; i++)
        plan->covariance[i] = solver->max_min_rf.scale * solver->max_min_rf.covariance[i];
    wpt_plan_measure(instance, plan);
    return status;
}

/* The highest level, from low up to high, whose targets the program's dual does not rule out.
 * target_mw holds those of `high`, and is left with its own. */
static double highest_level(const wpt_solver *solver, double low_mw, double high_mw,
                            double *target_mw)
{
    const wpt_instance *instance = &solver->instance;
    const wpt_max_min_rf *dual = &solver->max_min_rf;
    const size_t K = instance->net.receivers, each = wpt_rectifiers_each(&instance->net);
    double below_mw[WPT_MAX_RECEIVERS] = {0}, trial_mw[WPT_MAX_RECEIVERS];
    set_targets(instance, low_mw, below_mw);
    while (high_mw > (1 + 1e-12) * low_mw && isnormal(high_mw)) {
        const double level_mw = wpt_halfway(low_mw, high_mw);
        double cost = 0;
        for (size_t k = 0; k < K; k++) {
            trial_mw[k] = target_for(instance, k, level_mw, below_mw[k], target_mw[k]);
            cost += (double)each * wpt_sum(each, dual->price + k * each) * trial_mw[k] /
                    wpt_sum(each, instance->reach_mw + k * each);
        }
        if (cost <= dual->scale * dual->bound) {
            low_mw = level_mw;
            memcpy(below_mw, trial_mw, K * sizeof *trial_mw);
        } else {
            high_mw = level_mw;
            memcpy(target_mw, trial_mw, K * sizeof *trial_mw);
        }
    }
    memcpy(target_mw, below_mw, K * sizeof *below_mw);
    return low_mw;
}

static bool reaches(const wpt_instance *instance, const double *rf_mw, const double *target_mw)
{
    for (size_t k = 0; k < instance->net.receivers; k++)
        if (mean_rf_mw(instance, k, rf_mw) < (1 - RF_TOLERANCE) * target_mw[k])
            return false;
    return true;
}

static wpt_status find_level(wpt_solver *solver, double *target_mw, wpt_outcome *outcome)
{
    const wpt_instance *instance = &solver->instance;
    wpt_plan trial = wpt_plan_take(instance, 1, &solver->work);
    if (solver->work.failed)
        return WPT_NO_MEMORY;
    double level_mw = level_of(instance, instance->top_mw);
    set_targets(instance, level_mw, target_mw);
    for (int i = 0; i < MAX_PROGRAMS; i++) {
        wpt_plan *plan = i == 0 ? &outcome->plan : &trial;
        const wpt_status status = aim_at(solver, target_mw, plan, &outcome->iterations);
        if (!wpt_succeeded(status))
            return status;
        if (level_of(instance, plan->rf_mw) > level_of(instance, outcome->plan.rf_mw))
            wpt_plan_copy(instance, plan, &outcome->plan);
        if (reaches(instance, plan->rf_mw, target_mw))
            return status;
        const double tried_mw = level_mw;
        const double value_mw = fmin(level_of(instance, outcome->plan.rf_mw), tried_mw);
        level_mw = highest_level(solver, value_mw, tried_mw, target_mw);
        if (!isnormal(level_mw) || level_mw > (1 - 1e-10) * tried_mw ||
            level_mw <= (1 + RF_TOLERANCE) * value_mw)
            return status;
    }
    return WPT_INACCURATE;
}

static wpt_status solve(wpt_solver *solver, wpt_outcome *outcome)
{
    const wpt_instance *instance = &solver->instance;
    double target_mw[WPT_MAX_RECEIVERS] = {0};
    for (size_t k = 0; k < instance->net.receivers; k++)
        target_mw[k] = 1;
    if (!has_equal_needs(instance)) {
        if (solver->level_mw > 0)
            set_targets(instance, solver->level_mw, target_mw);
        else if (level_of(instance, instance->top_mw) >= WPT_NEGLIGIBLE_MW)
            return find_level(solver, target_mw, outcome);
    }
    return aim_at(solver, target_mw, &outcome->plan, &outcome->iterations);
}

const wpt_scheme_type WPT_MULTI_BEAM_TYPE = {
    .description = {.name = "multi-beam",
                    .label = "Multi-beam",
                    .summary = "the best single covariance for the whole block",
                    .single_slot = true,
                    .from_letter = true},
    .contains = {[WPT_ISOTROPIC] = true},
    .maximizes_rf = true,
    .most_slots = WPT_ONE_SLOT,
    .is_convex = true,
    .solve = solve};
