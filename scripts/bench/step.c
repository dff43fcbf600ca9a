/* Usage: step ANTENNAS ROWS.dat-s ENTRIES.dat-s
 * Writes one step (P5.3) with 30 receivers in SDPA format, in both forms, and times the structured
 * method on it. Prints: seconds, optimum, iterations, bounds that bind, flop/s, peak flop/s. */
#include "sim/util/clock.h"
#include "solvers/backends/csdp/formulation.h"
#include "solvers/backends/vector.h"
#include "solvers/core/hermitian.h"
#include "tests/support/steps.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { REPEATS = 100, CHAINS = 12, LINKS = 200000 };

/* Independent chains of multiply-adds, enough to keep every floating-point unit busy. */
#define PEAK_RATE(name, lanes, attributes)                                                         \
    attributes static double name(void)                                                            \
    {                                                                                              \
        typedef double lane_set __attribute__((vector_size((lanes) * sizeof(double))));            \
        lane_set chain[CHAINS] = {{0}};                                                            \
        const double start = clock_seconds();                                                      \
        for (int c = 0; c < CHAINS; c++)                                                           \
            chain[c] += start + c;                                                                 \
        for (int i = 0; i < LINKS; i++) {                                                          \
            _Pragma("GCC unroll 12") for (int c = 0; c < CHAINS; c++) chain[c] =                   \
                chain[c] * 0.999 + 0.5;                                                            \
        }                                                                                          \
        __asm__ volatile("" : : "m"(chain));                                                       \
        return 2.0 * (lanes)*CHAINS * LINKS / (clock_seconds() - start);                           \
    }

PEAK_RATE(portable_rate, 2, )
#ifdef __x86_64__
PEAK_RATE(avx2_rate, 4, __attribute__((target("avx2,fma"))))
PEAK_RATE(avx512_rate, 8, __attribute__((target("avx512f"))))
#endif

static double peak_rate(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f"))
        return avx512_rate();
    if (__builtin_cpu_supports("fma"))
        return avx2_rate();
#endif
    return portable_rate();
}

/* Of one iteration's matrix work, without padding, line searches or work on single rows. */
static double flops(const wpt_step *step)
{
    const double K = (double)step->receivers, R = K + 1, D = (double)step->dimension;
    const double forming = 16 * K * D * D + R * R / 2 * (16 * D + 3);
    const double factoring_and_inverting = R * R * R, solving = 4 * 2 * R * R;
    const double directions = 5 * 2 * R * D * D + (5 * 8 + 4) * D * D * D;
    return (double)step->slots * (forming + factoring_and_inverting + solving + directions);
}

static size_t binding_bounds(const wpt_step *step, const wpt_complex *covariance)
{
    const size_t K = step->receivers, D = step->dimension;
    size_t count = 0;
    for (size_t i = 0; i < step->slots * K; i++) {
        const double x =
            wpt_quadratic_form(D, covariance + i / K * D * D, step->directions + i % K * D);
        count += fmin(x - step->lower[i], step->upper[i] - x) < 1e-5;
    }
    return count;
}

static bool export_form(step_sample *item, wpt_csdp_form form, char *path)
{
    const wpt_step *step = &item->region.step;
    wpt_csdp_program program;
    return wpt_csdp_formulate(&program, form, step, &item->memory) == WPT_OK &&
           write_prob(path, (int)(2 * step->dimension * step->slots + program.size.scalars),
                      (int)program.constraints_used, program.C, program.a,
                      program.constraints) == 0;
}

int main(int argc, char **argv)
{
    if (argc != 4)
        return 2;
    wpt_init();
    gsl_rng *random = seeded_random(1);
    sample problem = sample_letter(random, 30, strtoul(argv[1], NULL, 10), 40);
    step_sample *item = step_sample_create(&problem.problem, NULL, 1.0 / 16);
    const wpt_step *step = &item->region.step;
    bool fine =
        export_form(item, WPT_FORM_ROWS, argv[2]) && export_form(item, WPT_FORM_ENTRIES, argv[3]);
    double seconds = INFINITY, peak = 0;
    for (int i = 0; fine && i < REPEATS; i++) {
        peak = fmax(peak, peak_rate());
        const double start = clock_seconds();
        fine = wpt_vector()->solve_step(step, &item->work, &item->result) == WPT_OK;
        seconds = fmin(seconds, clock_seconds() - start);
    }
    printf("%g %.9f %u %zu %g %g\n", seconds, item->result.value, item->result.iterations,
           binding_bounds(step, item->result.covariance),
           flops(step) * item->result.iterations / seconds, peak);
    step_sample_destroy(item);
    sample_free(&problem);
    gsl_rng_free(random);
    return !fine;
}
