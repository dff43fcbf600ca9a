/* Usage: step ANTENNAS ROWS.dat-s ENTRIES.dat-s
 * Writes one step (P5.3) with 30 receivers in SDPA format, in both forms, and times the structured
 * method on it. Prints a line for each instruction set that the processor has: its name, the least
 * core-seconds, the optimum, the iterations, and the bounds that bind. */
#include "solvers/backends/csdp/formulation.h"
#include "solvers/backends/vector.h"
#include "solvers/core/hermitian.h"
#include "tests/support/steps.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { REPEATS = 100 };

static size_t binding_bounds(const wpt_step *step, const wpt_complex *covariance)
{
    const size_t K = step->net.receivers, D = step->net.dimension;
    size_t count = 0;
    for (size_t i = 0; i < step->slots * K; i++) {
        const double x =
            wpt_quadratic_form(D, covariance + i / K * D * D, step->net.directions + i % K * D);
        count += fmin(x - step->lower[i], step->upper[i] - x) < 1e-5;
    }
    return count;
}

static bool export_form(step_sample *item, wpt_csdp_form form, char *path)
{
    const wpt_step *step = &item->region.step;
    wpt_csdp_program program;
    return wpt_csdp_formulate(&program, form, step, &item->memory) == WPT_OK &&
           write_prob(path, (int)(2 * step->net.dimension * step->slots + program.size.scalars),
                      (int)program.constraints_used, program.C, program.a,
                      program.constraints) == 0;
}

static double core_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bool time_structured(const wpt_vector_routines *kernels, step_sample *item)
{
    const wpt_step *step = &item->region.step;
    double seconds = INFINITY;
    for (int i = 0; i < REPEATS; i++) {
        const double start = core_seconds();
        if (kernels->solve_step(step, &item->work, &item->result) != WPT_OK)
            return false;
        seconds = fmin(seconds, core_seconds() - start);
    }
    printf("%s %g %.9f %u %zu\n", kernels->name, seconds, item->result.value,
           item->result.iterations, binding_bounds(step, item->result.covariance));
    return true;
}

int main(int argc, char **argv)
{
    if (argc != 4)
        return 2;
    wpt_init();
    gsl_rng *random = seeded_random(1);
    sample problem = sample_letter(random, 30, strtoul(argv[1], NULL, 10), 40);
    step_sample *item = step_sample_create(&problem.problem, NULL, 1.0 / 16);
    bool fine =
        export_form(item, WPT_FORM_ROWS, argv[2]) && export_form(item, WPT_FORM_ENTRIES, argv[3]);
    for (size_t i = 0; fine && wpt_vector_at(i); i++)
        fine = time_structured(wpt_vector_at(i), item);
    step_sample_destroy(item);
    sample_free(&problem);
    gsl_rng_free(random);
    return !fine;
}
