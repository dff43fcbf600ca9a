#include "sim/own/admit.h"

#include "sim/util/memory.h"

#include <complex.h>
#include <math.h>
#include <string.h>

static const double MOST_REPAIRED = 1e-3;

held_schedule schedule_allocate(size_t slots, size_t antennas, bool has_beams)
{
    wpt_complex *entries = allocate(slots * antennas, (has_beams ? 1 : antennas) * sizeof *entries);
    held_schedule held = {slots, allocate(slots, sizeof(double)), has_beams ? NULL : entries,
                          allocate(slots + 1, sizeof(size_t)), has_beams ? entries : NULL};
    for (size_t n = 0; n <= slots; n++)
        held.first[n] = n;
    return held;
}

static size_t slot_entries(const held_schedule *held, size_t M)
{
    return held->covariance_w ? M * M : M;
}

static wpt_complex *slot_values(const held_schedule *held, size_t M, size_t slot)
{
    return (held->covariance_w ? held->covariance_w : held->beams) + slot * slot_entries(held, M);
}

/* Without what its duration could cause: alone it must fill the block, unless the mean power is
 * limited, and then it may take no time. */
static double slot_violation(const held_schedule *held, const wpt_problem *problem,
                             const wpt_options *options, size_t slot)
{
    wpt_complex *values = slot_values(held, problem->antennas, slot);
    double duration = 1;
    const held_schedule alone = {1, &duration, held->covariance_w ? values : NULL, (size_t[]){0, 1},
                                 values};
    const double when_whole = schedule_violation(&alone, problem, options);
    duration = 0;
    return fmin(when_whole, schedule_violation(&alone, problem, options));
}

static void clear_unused_slots(held_schedule *held, size_t M)
{
    for (size_t n = 0; n < held->slots; n++)
        if (held->duration[n] == 0)
            memset(slot_values(held, M, n), 0, slot_entries(held, M) * sizeof(wpt_complex));
}

/* Durations that fall short by no more than a solver's tolerance are left to the repair. */
static void fill_block(held_schedule *held, size_t M)
{
    static const double MOST_STRETCHED = 1e-6;
    double rest = 1;
    for (size_t n = 0; n < held->slots; n++)
        rest -= held->duration[n];
    if (!(rest > MOST_STRETCHED))
        return;
    const size_t last = held->slots++, entries = slot_entries(held, M);
    wpt_complex **values = held->covariance_w ? &held->covariance_w : &held->beams;
    *values = reallocate(*values, held->slots * entries, sizeof **values);
    memset(*values + last * entries, 0, entries * sizeof **values);
    held->duration = reallocate(held->duration, held->slots, sizeof *held->duration);
    held->duration[last] = rest;
    held->first = reallocate(held->first, held->slots + 1, sizeof *held->first);
    held->first[held->slots] = held->slots;
}

static double asymmetry_w(const wpt_complex *covariance_w, size_t M)
{
    double most_w = 0;
    for (size_t i = 0; i < M * M; i++)
        most_w = fmax(most_w, cabs(covariance_w[i] - conj(covariance_w[i % M * M + i / M])));
    return most_w;
}

/* The one cause that accounts for a slot's violation. */
static void blame_slot(const held_schedule *held, const wpt_problem *problem,
                       const wpt_options *options, size_t slot, double violation, failure *why)
{
    const size_t M = problem->antennas;
    const wpt_complex *values = slot_values(held, M, slot);
    const double power_w = schedule_slot_power_w(held, M, WPT_LIMIT_TOTAL, slot);
    const double excess_w = violation * problem->power_w * (1 - 1e-5);
    wpt_problem unlimited = *problem;
    unlimited.power_w = 2 * (double)M * fmax(fabs(power_w), problem->power_w);
    if (!isfinite(violation))
        failure_set(why, EXIT_BAD_INPUT, "holds a number that is not finite");
    else if (held->covariance_w && asymmetry_w(values, M) >= excess_w)
        failure_set(why, EXIT_BAD_INPUT, "is not Hermitian: an entry is off by %.3g W", excess_w);
    else if (slot_violation(held, &unlimited, options, slot) * unlimited.power_w >= excess_w)
        failure_set(why, EXIT_BAD_INPUT,
                    "is not positive semidefinite: it has the eigenvalue %.3g W", -excess_w);
    else if (power_w > problem->power_w * (1 + MOST_REPAIRED))
        failure_set(why, EXIT_BAD_INPUT, "is over the power limit: it sends %.9g W of %.9g W",
                    power_w, problem->power_w);
    else
        failure_set(why, EXIT_BAD_INPUT,
                    "is over an antenna's limit, or a transmitter's: one sends %.6g times its "
                    "share of %.9g W",
                    1 + violation, problem->power_w);
    const failure cause = *why;
    failure_set(why, EXIT_BAD_INPUT, "slot %zu (from 0) %s", slot, cause.message);
}

static void blame_block(const held_schedule *held, double violation, failure *why)
{
    double total = 0, least = INFINITY;
    for (size_t n = 0; n < held->slots; n++) {
        total += held->duration[n];
        least = fmin(least, held->duration[n]);
    }
    if (-least >= violation)
        failure_set(why, EXIT_BAD_INPUT, "a duration is negative: %.9g", least);
    else if (isfinite(violation) && total - 1 < violation)
        failure_set(why, EXIT_BAD_INPUT, "its mean power is over system.mean_power");
    else
        failure_set(why, EXIT_BAD_INPUT,
                    "durations are fractions of the block, but their sum is %.9g", total);
}

static bool refuse(const held_schedule *held, const wpt_problem *problem,
                   const wpt_options *options, double violation, failure *why)
{
    size_t n = 0;
    while (n < held->slots && slot_violation(held, problem, options, n) < violation)
        n++;
    if (n < held->slots)
        blame_slot(held, problem, options, n, violation, why);
    else
        blame_block(held, violation, why);
    failure_prefix(why, "the schedule is infeasible by %.*g, and only %g is repaired",
                   violation < 1.01 * MOST_REPAIRED ? 7 : 3, violation, MOST_REPAIRED);
    return false;
}

/* As wpt_schedule_repair, but a beam is positive semidefinite by itself. */
static void repair_beams(held_schedule *held, const wpt_problem *problem,
                         const wpt_options *options, bool may_idle)
{
    double total = 0;
    for (size_t n = 0; n < held->slots; n++)
        total += fmax(held->duration[n], 0);
    total = may_idle ? fmax(total, 1) : total;
    for (size_t n = 0; n < held->slots; n++) {
        held->duration[n] = fmax(held->duration[n], 0) / total;
        const double excess = sqrt(1 + slot_violation(held, problem, options, n));
        for (size_t m = 0; m < problem->antennas; m++)
            slot_values(held, problem->antennas, n)[m] /= excess;
    }
    const double over_mean = sqrt(1 + schedule_violation(held, problem, options));
    for (size_t i = 0; i < held->slots * problem->antennas; i++)
        held->beams[i] /= over_mean;
}

bool admit_schedule(held_schedule *held, const wpt_problem *problem, const wpt_options *options,
                    bool may_idle, double *violation, failure *why)
{
    clear_unused_slots(held, problem->antennas);
    if (!may_idle)
        fill_block(held, problem->antennas);
    *violation = schedule_violation(held, problem, options);
    if (!(*violation <= MOST_REPAIRED + WPT_FEASIBILITY_TOLERANCE))
        return refuse(held, problem, options, *violation, why);
    if (*violation < WPT_FEASIBILITY_TOLERANCE / 4) /* so that it stays within it in either form */
        return true;
    if (!held->covariance_w)
        repair_beams(held, problem, options, may_idle);
    else if (wpt_schedule_repair(problem, options, held->slots, held->duration,
                                 held->covariance_w) != WPT_OK)
        return fail_run(why, "the schedule could not be repaired");
    clear_unused_slots(held, problem->antennas);
    return true;
}
