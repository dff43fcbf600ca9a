#include "tests/support/problems.h"

#include "sim/util/memory.h"
#include "solvers/core/hermitian.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CASES "tests/data/reference/cases/"

gsl_rng *seeded_random(unsigned long seed)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, seed);
    return random;
}

wpt_harvester *sigmoid_harvester(double qmax_mw, double a_per_mw, double b_mw)
{
    const wpt_harvester_spec spec = {.model = "sigmoid", .parameters = {qmax_mw, a_per_mw, b_mw}};
    return wpt_harvester_create(&spec, NULL);
}

void sample_set_harvester(sample *item, wpt_harvester *harvester)
{
    wpt_harvester_destroy(item->harvester);
    item->problem.harvester = item->harvester = harvester;
}

wpt_solver *sample_load(sample *item, const wpt_settings *settings)
{
    const wpt_settings defaults = wpt_default_settings();
    if (!item->solver)
        item->solver = wpt_solver_create();
    wpt_solver_load(item->solver, &item->problem, settings ? settings : &defaults);
    return item->solver;
}

void sample_free(sample *item)
{
    wpt_solver_destroy(item->solver);
    free(item->channels);
    wpt_harvester_destroy(item->harvester);
}

static sample blank(size_t receivers, size_t antennas, double power_dbm)
{
    sample item = {.channels = allocate(receivers * antennas, sizeof(wpt_complex))};
    item.problem =
        (wpt_problem){receivers, antennas, item.channels, pow(10, power_dbm / 10 - 3), 0};
    sample_set_harvester(&item, sigmoid_harvester(10.73, 0.2308, 5.365));
    return item;
}

static FILE *open_case(const char *name)
{
    char *path = format_text(CASES "%s", name);
    FILE *file = fopen(path, "r");
    if (!file) {
        perror(path);
        abort();
    }
    free(path);
    return file;
}

static void read_channels(sample *item)
{
    FILE *file = open_case(item->name);
    char line[4096];
    size_t rows = 0, entries = 0;
    for (; fgets(line, sizeof line, file); rows++)
        for (char *at = line; *at; at += strspn(at, "i,\r\n")) {
            const double re = strtod(at, &at), im = strtod(at, &at);
            item->channels[entries++] = CMPLX(re, im);
        }
    fclose(file);
    item->problem.receivers = rows;
    item->problem.antennas = rows ? entries / rows : 0;
}

bool sample_reference(size_t row, sample *out)
{
    FILE *file = open_case("expected.csv");
    char line[256];
    bool found = true;
    for (size_t i = 0; found && i < row + 2; i++)
        found = fgets(line, sizeof line, file) != NULL;
    fclose(file);
    if (!found)
        return false;
    double cell[8];
    char *at = strchr(line, ',');
    *at = '\0';
    for (size_t i = 0; i < COUNT_OF(cell); i++)
        cell[i] = strtod(at + 1, &at);
    *out = blank(64, 64, cell[0]);
    snprintf(out->name, sizeof out->name, "%.100s", line);
    read_channels(out);
    sample_set_harvester(out, sigmoid_harvester(cell[1], cell[2], cell[3]));
    out->isotropic_mw = cell[4];
    out->tdma_mw = cell[5];
    out->multi_beam_mw = cell[6];
    out->best_known_mw = cell[7];
    return true;
}

/* line_of_sight is the share of the power that is not scattered. */
static void draw_channels(gsl_rng *random, sample *item, double line_of_sight, double spread_db)
{
    const size_t K = item->problem.receivers, M = item->problem.antennas;
    for (size_t k = 0; k < K; k++) {
        const double gain = 2.977e-4 * pow(10, spread_db * gsl_rng_uniform(random) / 10);
        const double theta = -M_PI * sin(-5 * M_PI / 12 + 2 * M_PI * (double)k / (double)K);
        for (size_t m = 0; m < M; m++) {
            const double re = gsl_ran_gaussian(random, M_SQRT1_2);
            const double im = gsl_ran_gaussian(random, M_SQRT1_2);
            item->channels[k * M + m] =
                sqrt(gain) * (sqrt(line_of_sight) * cexp(CMPLX(0, (double)m * theta)) +
                              sqrt(1 - line_of_sight) * CMPLX(re, im));
        }
    }
}

sample sample_letter(gsl_rng *random, size_t receivers, size_t antennas, double power_dbm)
{
    sample item = blank(receivers, antennas, power_dbm);
    draw_channels(random, &item, 1 / (1 + pow(10, -0.5)), 0);
    return item;
}

static double log_uniform(gsl_rng *random, double low, double high)
{
    return low * pow(high / low, gsl_rng_uniform(random));
}

wpt_harvester *random_harvester(gsl_rng *random, size_t model)
{
    enum { POINTS = 12 };
    double rf_mw[POINTS], dc_mw[POINTS];
    const double scale = log_uniform(random, 1, 30), shape = log_uniform(random, 0.3, 30);
    const double level_mw = log_uniform(random, 0.3, 20);
    wpt_harvester_spec spec = {.model = wpt_harvester_model_at(model)->name,
                               .parameters = {scale, shape / level_mw, level_mw}};
    if (strcmp(spec.model, "linear") == 0)
        spec.parameters[0] = 1 / scale;
    if (strcmp(spec.model, "rational") == 0)
        spec.parameters[1] = scale * level_mw * gsl_rng_uniform(random);
    if (strcmp(spec.model, "table") == 0) {
        spec.points = 1 + gsl_rng_uniform_int(random, POINTS);
        for (size_t i = 0; i < spec.points; i++) {
            const bool flat = i + 1 < spec.points && gsl_rng_uniform(random) < 0.2;
            rf_mw[i] = (i ? rf_mw[i - 1] : 0) + level_mw * log_uniform(random, 0.05, 1);
            dc_mw[i] = (i ? dc_mw[i - 1] : 0) + (flat ? 0 : log_uniform(random, 0.02, 2));
        }
        spec.rf_mw = rf_mw;
        spec.dc_mw = dc_mw;
    }
    return wpt_harvester_create(&spec, NULL);
}

static void degenerate(gsl_rng *random, sample *item)
{
    const size_t M = item->problem.antennas, K = item->problem.receivers;
    const unsigned long kind = gsl_rng_uniform_int(random, 30);
    wpt_complex *last = item->channels + (K - 1) * M;
    if (kind == 0)
        memset(last, 0, M * sizeof *last);
    if (kind == 1 || kind == 2)
        memmove(last, item->channels, M * sizeof *last);
    for (size_t i = 0; kind == 3 && i < K * M; i++)
        item->channels[i] = creal(item->channels[i]);
}

sample sample_wild(unsigned long seed, size_t max_receivers, size_t max_antennas)
{
    static const double LINE_OF_SIGHT[] = {0, 0.3, 0.76, 0.76, 0.99, 1};
    static const double SPREAD_DB[] = {0, 0, 0, 10, 20, 40, 80};
    gsl_rng *random = seeded_random(seed);
    const size_t K = 1 + gsl_rng_uniform_int(random, max_receivers);
    const size_t M = 1 + gsl_rng_uniform_int(random, max_antennas);
    const bool extreme = gsl_rng_uniform(random) < 0.2;
    const double power_dbm = extreme ? gsl_ran_flat(random, -30, 80) : gsl_ran_flat(random, 25, 50);
    const double sight = LINE_OF_SIGHT[gsl_rng_uniform_int(random, COUNT_OF(LINE_OF_SIGHT))];
    const double spread_db = SPREAD_DB[gsl_rng_uniform_int(random, COUNT_OF(SPREAD_DB))];
    const unsigned long pick = gsl_rng_uniform_int(random, 8);
    const size_t model = pick < 4 ? pick : pick == 4 ? 3 : 0;
    sample item = blank(K, M, power_dbm);
    draw_channels(random, &item, sight, spread_db);
    degenerate(random, &item);
    sample_set_harvester(&item, random_harvester(random, model));
    snprintf(item.name, sizeof item.name, "seed %lu: K %zu, M %zu, %.1f dBm, sight %g, %g dB, %s",
             seed, K, M, power_dbm, sight, spread_db, wpt_harvester_model_at(model)->name);
    gsl_rng_free(random);
    return item;
}
