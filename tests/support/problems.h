/* Problems for the solvers' tests and benchmarks: the reference cases, and seeded random ones. */
#ifndef TESTS_SUPPORT_PROBLEMS_H
#define TESTS_SUPPORT_PROBLEMS_H

#include "solvers/core/options.h"

#include <gsl/gsl_rng.h>

/* Owns its channels, its harvester and its solver. */
typedef struct {
    char name[256];
    wpt_problem problem;
    wpt_complex *channels;
    wpt_harvester *harvester;
    wpt_solver *solver;
    wpt_options options;
    double isotropic_mw, tdma_mw, multi_beam_mw, best_known_mw; /* of a reference case */
    double phase_only_mw, demand_mw, multi_beam_power_w;        /* of one with limits */
} sample;

/* A row of tests/data/reference/cases/expected.csv. False past the last. */
bool sample_reference(size_t row, sample *out);

/* A row of limits.csv beside it. Its demand is not among its options. */
bool sample_limits_reference(size_t row, sample *out);

/* A row of hardware.csv beside it, with its slots or its bits among the options. */
bool sample_hardware_reference(size_t row, sample *out);

/* A row of tests/data/reference/networks/expected.csv. */
bool sample_network_reference(size_t row, sample *out);

/* A draw of the letter's model, with its harvester. */
sample sample_letter(gsl_rng *random, size_t receivers, size_t antennas, double power_dbm);

/* Anything up to these sizes: power, Rician factor, distances and harvester vary widely, and some
 * channels are twins, real or zero. The seed, which must not be 0, fixes it. */
sample sample_wild(unsigned long seed, size_t max_receivers, size_t max_antennas);

/* Gives a sample several transmitters, receivers of several antennas and a mean power, each by
 * chance. Its channels stay, so it may have fewer receivers afterwards. */
void sample_draw_network(unsigned long seed, sample *item);

/* Gives a sample a limit, weights and a demand, each by chance. */
void sample_draw_options(unsigned long seed, sample *item);

/* Gives a sample few slots, few bits and uncertain channels, each by chance. Call it last. */
void sample_draw_hardware(unsigned long seed, sample *item);

/* A harvester of the model in this row of the library's table, with random parameters. */
wpt_harvester *random_harvester(gsl_rng *random, size_t model);

wpt_harvester *sigmoid_harvester(double qmax_mw, double a_per_mw, double b_mw);
void sample_set_harvester(sample *item, wpt_harvester *harvester);

/* The sample's own solver, loaded afresh. NULL gives the default settings. */
wpt_solver *sample_load(sample *item, const wpt_settings *settings);

void sample_free(sample *item);

gsl_rng *seeded_random(unsigned long seed);

#endif
