/* Usage: gradient ANTENNAS RECEIVERS POWER_DBM DRAWS
 * On draws of the letter's model, prints the processor seconds and the mean value of: column
 * generation from the TDMA beams alone, gradient, and column generation as it is. The schemes that
 * they contain are solved beforehand. */
#include "solvers/bounds/duality.h"
#include "solvers/columns/generation.h"
#include "tests/support/problems.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double start_cold(wpt_solver *solver)
{
    const wpt_instance *instance = &solver->instance;
    wpt_outcome outcome = {
        .plan = wpt_plan_take(instance, wpt_most_slots(instance), &solver->per_load)};
    double bound_mw = NAN;
    if (solver->per_load.failed || wpt_envelope_bound(solver, solver->weights, &bound_mw) != WPT_OK)
        return NAN;
    wpt_plan_copy(instance, wpt_plan_of(solver, WPT_MULTI_BEAM), &outcome.plan);
    const wpt_status status = wpt_generate_columns(
        solver, NULL, NULL, solver->settings.column_generation.tolerance, &outcome);
    wpt_history_free(&outcome.history);
    return wpt_succeeded(status) ? wpt_plan_value_mw(instance, &outcome.plan) : NAN;
}

static double climb(wpt_solver *solver)
{
    return wpt_solve_as_beams(solver, WPT_GRADIENT, NULL)->min_dc_mw;
}

static double start_warm(wpt_solver *solver)
{
    return wpt_solve_as_beams(solver, WPT_COLUMN_GENERATION, NULL)->min_dc_mw;
}

int main(int argc, char **argv)
{
    enum { METHODS = 3 };
    double (*const methods[METHODS])(wpt_solver *) = {start_cold, climb, start_warm};
    if (argc != 5)
        return 2;
    const size_t M = strtoul(argv[1], NULL, 10), K = strtoul(argv[2], NULL, 10);
    const size_t draws = strtoul(argv[4], NULL, 10);
    double seconds[METHODS] = {0}, mean_mw[METHODS] = {0};
    wpt_init();
    gsl_rng *random = seeded_random(1);
    for (size_t draw = 0; draw < draws; draw++) {
        sample item = sample_letter(random, K, M, strtod(argv[3], NULL));
        wpt_solver *solver = sample_load(&item, NULL);
        wpt_solve_as_beams(solver, WPT_TDMA, NULL);
        wpt_solve_as_beams(solver, WPT_MULTI_BEAM, NULL);
        for (size_t i = 0; i < METHODS; i++) {
            const clock_t start = clock();
            mean_mw[i] += methods[i](solver) / (double)draws;
            seconds[i] += (double)(clock() - start) / CLOCKS_PER_SEC;
        }
        sample_free(&item);
    }
    gsl_rng_free(random);
    for (size_t i = 0; i < METHODS; i++)
        printf("%.4g %.9g%c", seconds[i], mean_mw[i], i + 1 < METHODS ? ' ' : '\n');
    return !isfinite(mean_mw[0] + mean_mw[1] + mean_mw[2]);
}
