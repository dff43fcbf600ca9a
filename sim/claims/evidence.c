#include "sim/claims/evidence.h"

#include <math.h>
#include <string.h>

static const int SETTINGS[LETTER_POINT_COUNT][2] = {{2, 40}, {4, 34}, {4, 36}, {4, 38},
                                                    {4, 40}, {4, 42}, {4, 44}, {4, 46},
                                                    {6, 40}, {8, 40}, {10, 40}};

/* Two receivers on orthogonal channels, at 15 W. The letter prints the entries' power gains, 1e-4,
 * where its figures need the amplitudes. */
static void solve_example(evidence *known, const config *letter)
{
    static const wpt_complex CHANNELS[] = {1e-2, 1e-2, 0, 0, 0, 0, 1e-2, 1e-2};
    const grid_point point = grid_point_at(letter, 0);
    wpt_harvester_spec spec = {.model = letter->harvester->name};
    memcpy(spec.parameters, point.harvester, sizeof spec.parameters);
    wpt_init();
    wpt_harvester *harvester = wpt_harvester_create(&spec, NULL);
    wpt_solver *solver = wpt_solver_create();
    const wpt_problem problem = {2, 4, CHANNELS, 15, harvester};
    const bool loaded =
        harvester && solver && wpt_succeeded(wpt_solver_load(solver, &problem, &point.solver));
    known->example_mw[WPT_TDMA] = loaded ? wpt_solve(solver, WPT_TDMA)->min_dc_mw : NAN;
    known->example_mw[WPT_MULTI_BEAM] = loaded ? wpt_solve(solver, WPT_MULTI_BEAM)->min_dc_mw : NAN;
    wpt_solver_destroy(solver);
    wpt_harvester_destroy(harvester);
}

/* Whether a key says how a problem is solved, and not what the problem is. */
static bool is_method(const char *key)
{
    char section[64];
    snprintf(section, sizeof section, "%.*s", (int)strcspn(key, "."), key);
    wpt_scheme scheme = WPT_MULTI_BEAM;
    return strcmp(section, "run") == 0 || wpt_find_scheme(section, &scheme);
}

/* The method is free, unless the reading names it. */
static bool is_binding(const char *key, const config *letter)
{
    return !is_method(key) || config_given(letter, key);
}

/* Axes are compared point by point. */
static bool has_letter_model(const config *conf, const config *letter)
{
    const char *key = NULL;
    for (size_t cursor = 0; (key = config_next_change(conf, letter, &cursor));)
        if (!(config_axis_of(conf, key) && config_axis_of(letter, key)) && is_binding(key, letter))
            return false;
    return true;
}

static bool same_point(const grid_point *point, const grid_point *wanted)
{
    for (size_t a = 0; a < wanted->conf->axis_count; a++) {
        const config_axis *axis = &wanted->conf->axes[a];
        if (strcmp(axis->key, "system.duration") != 0 && is_binding(axis->key, wanted->conf) &&
            !(fabs(point_value(point, axis) - axis_get(axis, wanted)) < 1e-9))
            return false;
    }
    return true;
}

/* How well a point stands for the letter's: by the letter's schemes that it has, then by its draws,
 * and then by the settings of the methods that it leaves alone. */
static double merit(const summary *report, const point_summary *at, const grid_point *wanted)
{
    double schemes = 0, kept = 0;
    for (size_t place = 0; place < report->scheme_count; place++)
        schemes +=
            report->schemes[place].id <= WPT_TIME_DIVISION && at->schemes[place].realizations;
    const config *letter = wanted->conf;
    for (const config_axis *axis = letter->axes; axis < letter->axes + letter->axis_count; axis++)
        kept += point_value(at->point, axis) == axis_get(axis, wanted);
    return schemes * (MAX_REALIZATIONS + 1) + (double)at->realizations +
           kept / (double)(letter->axis_count + 1);
}

static bool read_point(letter_point *into, const config *letter, size_t count,
                       const summary *reports, failure *why)
{
    grid_point wanted = grid_point_at(letter, 0);
    wanted.antennas = (uint32_t)into->antennas;
    wanted.power_dbm = into->power_dbm;
    double best = 0;
    for (const summary *report = reports; report < reports + count; report++)
        for (size_t i = 0; i < report->point_count; i++) {
            const point_summary *at = &report->points[i];
            if (at->realizations > 0 && same_point(at->point, &wanted) &&
                merit(report, at, &wanted) > best && has_letter_model(at->point->conf, letter)) {
                best = merit(report, at, &wanted);
                into->report = report;
                into->totals = at;
            }
        }
    return !into->totals || samples_read(&into->drawn, into->report, into->totals, why);
}

bool evidence_gather(evidence *known, const config *letter, size_t count, const summary *reports,
                     failure *why)
{
    *known = (evidence){0};
    solve_example(known, letter);
    bool read = true;
    for (size_t p = 0; p < LETTER_POINT_COUNT; p++) {
        known->points[p] = (letter_point){.antennas = SETTINGS[p][0], .power_dbm = SETTINGS[p][1]};
        read = read && read_point(&known->points[p], letter, count, reports, why);
    }
    return read;
}

void evidence_free(evidence *known)
{
    for (size_t p = 0; p < LETTER_POINT_COUNT; p++)
        samples_free(&known->points[p].drawn);
}

paired_gain evidence_gain(const letter_point *at, size_t measured, const letter_point *base_at,
                          size_t base_measured)
{
    const samples *drawn = &at->drawn, *base = &base_at->drawn;
    paired_gain gain = {0};
    for (size_t i = 0, j = 0; i < drawn->count && j < base->count;) {
        const uint32_t ours = drawn->realization[i], theirs = base->realization[j];
        if (ours == theirs)
            gain_add(&gain, drawn->values_mw[measured][i], base->values_mw[base_measured][j]);
        i += ours <= theirs;
        j += theirs <= ours;
    }
    return gain;
}
