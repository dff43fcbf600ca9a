#include "tests/support/problems.h"

#include "sim/util/memory.h"
#include "solvers/core/hermitian.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CASES "tests/data/reference/"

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
    wpt_solver_load_with(item->solver, &item->problem, settings ? settings : &defaults,
                         &item->options);
    return item->solver;
}

void sample_free(sample *item)
{
    wpt_solver_destroy(item->solver);
    wpt_options_set_uncertainty(&item->options, 0, NULL, NULL);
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

static FILE *open_case(const char *folder, const char *name)
{
    char *path = format_text(CASES "%s/%s", folder, name);
    FILE *file = fopen(path, "r");
    if (!file) {
        perror(path);
        abort();
    }
    free(path);
    return file;
}

static void read_channels(const char *folder, sample *item)
{
    FILE *file = open_case(folder, item->name);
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

enum { LINE_BYTES = 256 };

static bool read_row(const char *folder, const char *table, size_t row, char line[LINE_BYTES])
{
    FILE *file = open_case(folder, table);
    bool found = true;
    for (size_t i = 0; found && i < row + 2; i++)
        found = fgets(line, LINE_BYTES, file) != NULL;
    fclose(file);
    return found;
}

bool sample_limits_reference(size_t row, sample *out)
{
    char line[LINE_BYTES], *rest = line;
    if (!read_row("cases", "limits.csv", row, line))
        return false;
    const char *name = strsep(&rest, ",");
    *out = blank(64, 64, strtod(strsep(&rest, ","), NULL));
    snprintf(out->name, sizeof out->name, "%.100s", name);
    read_channels("cases", out);
    if (strcmp(strsep(&rest, ","), "antenna") == 0)
        out->options.limit = WPT_LIMIT_ANTENNA;
    if (strcmp(strsep(&rest, ","), "1-2-3") == 0)
        out->options.weight_count = out->problem.receivers;
    for (size_t k = 0; k < out->options.weight_count; k++)
        out->options.weights[k] = (double)(1 + k % 3);
    double *const cells[] = {&out->tdma_mw,       &out->multi_beam_mw, &out->best_known_mw,
                             &out->phase_only_mw, &out->demand_mw,     &out->multi_beam_power_w};
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        *cells[i] = strtod(strsep(&rest, ","), NULL);
    return true;
}

bool sample_reference(size_t row, sample *out)
{
    char line[LINE_BYTES];
    if (!read_row("cases", "expected.csv", row, line))
        return false;
    double cell[8];
    char *at = strchr(line, ',');
    *at = '\0';
    for (size_t i = 0; i < COUNT_OF(cell); i++)
        cell[i] = strtod(at + 1, &at);
    *out = blank(64, 64, cell[0]);
    snprintf(out->name, sizeof out->name, "%.100s", line);
    read_channels("cases", out);
    sample_set_harvester(out, sigmoid_harvester(cell[1], cell[2], cell[3]));
    out->isotropic_mw = cell[4];
    out->tdma_mw = cell[5];
    out->multi_beam_mw = cell[6];
    out->best_known_mw = cell[7];
    return true;
}

bool sample_network_reference(size_t row, sample *out)
{
    char line[LINE_BYTES], *rest = line;
    if (!read_row("networks", "expected.csv", row, line))
        return false;
    const char *name = strsep(&rest, ",");
    *out = blank(64, 64, strtod(strsep(&rest, ","), NULL));
    snprintf(out->name, sizeof out->name, "%.100s", name);
    read_channels("networks", out);
    wpt_options *options = &out->options;
    const char *mean_dbm = strsep(&rest, ",");
    options->mean_power_w = *mean_dbm ? pow(10, strtod(mean_dbm, NULL) / 10 - 3) : 0;
    options->transmitters = strtoul(strsep(&rest, ","), NULL, 10);
    const char *limit = strsep(&rest, ",");
    if (strcmp(limit, "total") != 0)
        options->limit = strcmp(limit, "antenna") == 0 ? WPT_LIMIT_ANTENNA : WPT_LIMIT_TRANSMITTER;
    if (strcmp(strsep(&rest, ","), "independent") == 0)
        options->signals = WPT_SIGNALS_INDEPENDENT;
    options->receiver_antennas = strtoul(strsep(&rest, ","), NULL, 10);
    out->problem.receivers /= options->receiver_antennas;
    if (strcmp(strsep(&rest, ","), "rf-sum") == 0)
        options->combining = WPT_COMBINING_RF_SUM;
    double *const cells[] = {&out->isotropic_mw, &out->tdma_mw, &out->multi_beam_mw,
                             &out->best_known_mw};
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        *cells[i] = strtod(strsep(&rest, ","), NULL);
    return true;
}

bool sample_hardware_reference(size_t row, sample *out)
{
    char line[LINE_BYTES], *rest = line;
    if (!read_row("cases", "hardware.csv", row, line))
        return false;
    const char *name = strsep(&rest, ","), *key = strsep(&rest, ",");
    for (size_t i = 0; sample_reference(i, out); i++) {
        if (strcmp(out->name, name) == 0) {
            const unsigned count = (unsigned)strtoul(strsep(&rest, ","), NULL, 10);
            out->options.phase_bits = strcmp(key, "bits") == 0 ? count : 0;
            out->options.gradient_slots = strcmp(key, "slots") == 0 ? count : 0;
            out->best_known_mw = strtod(rest, NULL);
            return true;
        }
        sample_free(out);
    }
    abort();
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

/* One of the divisors of a count up to `most`, and not 1 if there is another. */
static size_t draw_divisor(gsl_rng *random, size_t count, size_t most)
{
    size_t chosen = 1;
    for (size_t divisor = 2, seen = 0; divisor <= most; divisor++)
        if (count % divisor == 0 && gsl_rng_uniform_int(random, ++seen) == 0)
            chosen = divisor;
    return chosen;
}

void sample_draw_network(unsigned long seed, sample *item)
{
    gsl_rng *random = seeded_random(seed ^ 0x5a5a5a5a);
    wpt_options *options = &item->options;
    wpt_problem *problem = &item->problem;
    options->transmitters = options->receiver_antennas = 1;
    if (gsl_rng_uniform(random) < 0.6)
        options->transmitters = draw_divisor(random, problem->antennas, problem->antennas);
    options->signals =
        gsl_rng_uniform(random) < 0.5 ? WPT_SIGNALS_COHERENT : WPT_SIGNALS_INDEPENDENT;
    options->limit = gsl_rng_uniform(random) < 0.6 ? WPT_LIMIT_TRANSMITTER : WPT_LIMIT_TOTAL;
    if (gsl_rng_uniform(random) < 0.6)
        options->receiver_antennas = draw_divisor(random, problem->receivers, 8);
    problem->receivers /= options->receiver_antennas;
    options->combining = gsl_rng_uniform(random) < 0.6 ? WPT_COMBINING_DC : WPT_COMBINING_RF_SUM;
    const double least_share = gsl_rng_uniform(random) < 0.8 ? 0.01 : 1e-5;
    if (gsl_rng_uniform(random) < 0.5)
        options->mean_power_w = problem->power_w * log_uniform(random, least_share, 1.3);
    const size_t used = strlen(item->name);
    snprintf(item->name + used, sizeof item->name - used, ", %zu %s %s, %zu %s, mean share %.3g",
             options->transmitters,
             options->signals == WPT_SIGNALS_COHERENT ? "coherent" : "independent",
             options->limit == WPT_LIMIT_TOTAL ? "pooled" : "apart", options->receiver_antennas,
             options->combining == WPT_COMBINING_DC ? "dc" : "rf-sum",
             options->mean_power_w / problem->power_w);
    gsl_rng_free(random);
}

void sample_draw_options(unsigned long seed, sample *item)
{
    gsl_rng *random = seeded_random(~seed);
    wpt_options *options = &item->options;
    if (gsl_rng_uniform(random) < 0.25)
        options->limit = WPT_LIMIT_ANTENNA;
    if (gsl_rng_uniform(random) < 0.25)
        options->weight_count = item->problem.receivers;
    const double spread = gsl_rng_uniform(random) < 0.8 ? 3 : 100;
    for (size_t k = 0; k < options->weight_count; k++)
        options->weights[k] = log_uniform(random, 1 / spread, spread);
    if (gsl_rng_uniform(random) < 0.1) {
        const double value_mw = wpt_solve(sample_load(item, NULL), WPT_TDMA)->min_dc_mw;
        options->demand_mw = fmax(value_mw, 1e-6) * log_uniform(random, 0.03, 2);
    }
    const size_t used = strlen(item->name);
    snprintf(item->name + used, sizeof item->name - used, "%s%s%s",
             options->limit == WPT_LIMIT_ANTENNA ? ", per antenna" : "",
             options->weight_count ? ", weights" : "", options->demand_mw > 0 ? ", demand" : "");
    gsl_rng_free(random);
}

/* From certain channels to ones whose mean is zero. */
static void draw_uncertainty(gsl_rng *random, sample *item)
{
    static const double UNKNOWN_SHARES[] = {0, 1e-4, 0.01, 0.1, 0.1, 0.5, 1};
    const double unknown = UNKNOWN_SHARES[gsl_rng_uniform_int(random, COUNT_OF(UNKNOWN_SHARES))];
    const wpt_network net = wpt_network_of(&item->problem, &item->options);
    const size_t M = net.dimension, count = net.rectifiers * net.terms * M;
    wpt_complex *mean = allocate(count, sizeof *mean);
    double *variance = allocate(count, sizeof *variance);
    for (size_t i = 0; i < count; i++) {
        const wpt_complex *row = item->channels + i / M * M;
        mean[i] = sqrt(1 - unknown) * item->channels[i];
        variance[i] = unknown * creal(wpt_inner(M, row, row)) / (double)M;
    }
    wpt_options_set_uncertainty(&item->options, count, mean, variance);
    const size_t used = strlen(item->name);
    snprintf(item->name + used, sizeof item->name - used, ", %g unknown", unknown);
    free(mean);
    free(variance);
}

void sample_draw_hardware(unsigned long seed, sample *item)
{
    static const size_t SLOTS[] = {0, 0, 0, 1, 2, 3, 6, 20};
    static const unsigned BITS[] = {0, 0, 1, 2, 2, 3, 8};
    gsl_rng *random = seeded_random(seed * 40503UL + 7);
    wpt_options *options = &item->options;
    options->gradient_slots = SLOTS[gsl_rng_uniform_int(random, COUNT_OF(SLOTS))];
    options->phase_bits = BITS[gsl_rng_uniform_int(random, COUNT_OF(BITS))];
    const size_t used = strlen(item->name);
    snprintf(item->name + used, sizeof item->name - used, ", slots %zu, bits %u",
             options->gradient_slots, options->phase_bits);
    if (gsl_rng_uniform(random) < 0.5)
        draw_uncertainty(random, item);
    gsl_rng_free(random);
}
