#include "sim/cli/config_options.h"
#include "sim/config/quantity.h"
#include "sim/figure/chart.h"
#include "sim/figure/gnuplot.h"
#include "sim/run/scenario.h"
#include "sim/solve/outcome.h"
#include "sim/solve/proof_json.h"
#include "sim/solve/schedule_csv.h"
#include "sim/summary/scheme_option.h"
#include "sim/summary/terms.h"
#include "sim/util/output.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool check_one_point(const config *conf, failure *why)
{
    for (const config_axis *axis = conf->axes; axis < conf->axes + conf->axis_count; axis++)
        if (axis->list.count > 1)
            return fail_input(why,
                              "%s has %zu values, and solve takes one: add --set '%s=%s%s%s', "
                              "or sweep them with 'wptsim run'",
                              axis->key, axis->list.count, axis->key,
                              axis->names ? axis_name(axis, axis_first(axis))
                                          : number_format(axis_first(axis)).text,
                              *axis->unit ? " " : "", axis->unit);
    return true;
}

static bool choose_realization(const arguments *given, const scenario *scene, uint64_t *realization,
                               failure *why)
{
    const char *text = option_value(given, "realization");
    const size_t count =
        scene->channels ? channel_file_describe(scene->channels)->realizations : MAX_REALIZATIONS;
    if (!text && scene->channels && count > 1)
        fputs("note: solving the first realization; --realization picks another, and "
              "'wptsim run' solves all\n",
              stderr);
    if (!text)
        return true;
    char *end = NULL;
    *realization = strtoull(text, &end, 10);
    return (isdigit((unsigned char)*text) && !*end && *realization < count) ||
           fail_input(why, "--realization needs a whole number from 0 to %zu, not '%s'", count - 1,
                      text);
}

/* A certificate measures its gap from column generation, so that scheme is shown with it. */
static bool choose_schemes(const arguments *given, const config *conf, roster *schemes,
                           failure *why)
{
    bool wanted[WPT_SCHEME_COUNT];
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        wanted[scheme] = conf->schemes[scheme] ||
                         (!config_given(conf, "run.schemes") && scene_serves(conf, scheme));
    wanted[WPT_COLUMN_GENERATION] |= conf->certify_gap > 0;
    wanted[WPT_MULTI_BEAM] |= option_value(given, "map") != NULL;
    *schemes = roster_of_built_in(wanted);
    bool added = true;
    for (size_t s = 0; added && s < conf->own_count; s++)
        added = roster_add(schemes, conf->own[s].name, why);
    return added;
}

static bool show(const arguments *given, const outcome *solved, scheme_id detailed, failure *why)
{
    if (detailed == MAX_SCHEMES)
        detailed = outcome_best(solved);
    else if (isnan(outcome_value_mw(solved, detailed)))
        detailed = MAX_SCHEMES;
    if (option_value(given, "json"))
        terms_print_levelling(solved->conf, stderr);
    const bool printed = option_value(given, "json")
                             ? outcome_print_json(solved, stdout, why)
                             : outcome_print_table(solved, detailed, stdout, why);
    const char *figure = option_value(given, "plot"), *map = option_value(given, "map");
    const char *table = option_value(given, "schedule");
    if (!printed || (!figure && !map && !table))
        return printed;
    if (detailed == MAX_SCHEMES)
        return fail_run(why, "no schedule to put in %s", figure ? figure : map ? map : table);
    return (!table || schedule_csv_write(solved, &solved->schedules[detailed], table, why)) &&
           (!figure || outcome_draw(solved, detailed, figure, why)) &&
           (!map || outcome_draw_map(solved, detailed, map, why));
}

static bool check_convergence(const config *conf, const roster *schemes, failure *why)
{
    if (config_has_demand(conf))
        return fail_input(why, "--convergence shows one solve, and a demand takes many: turn "
                               "system.demand or system.energy off");
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        if (roster_has(schemes, scheme) && !wpt_scheme_is_convex(scheme))
            return true;
    return fail_input(
        why, "--convergence needs an iterative scheme in run.schemes, such as time-division");
}

static bool check_figures(const arguments *given, const config *conf, const roster *schemes,
                          failure *why)
{
    enum { PLOT, MAP, CONVERGENCE, FIGURES };
    static const char *const NAMES[FIGURES] = {"plot", "map", "convergence"};
    const char *paths[FIGURES];
    for (size_t i = 0; i < FIGURES; i++) {
        paths[i] = option_value(given, NAMES[i]);
        for (size_t j = 0; paths[i] && j < i; j++)
            if (paths[j] && strcmp(paths[i], paths[j]) == 0)
                return fail_input(why, "--%s and --%s both name %s", NAMES[i], NAMES[j], paths[i]);
    }
    if (paths[MAP] && conf->channel_path)
        return fail_input(why, "--map needs positions, and channel.file holds none");
    return (!paths[PLOT] || gnuplot_check_output(paths[PLOT], why)) &&
           (!paths[MAP] || gnuplot_check_output(paths[MAP], why)) &&
           (!paths[CONVERGENCE] ||
            (check_convergence(conf, schemes, why) && chart_check_output(paths[CONVERGENCE], why)));
}

static bool solve_scenario(const arguments *given, const scenario *scene, failure *why)
{
    roster schemes;
    uint64_t realization = 0;
    scheme_id detailed = MAX_SCHEMES;
    const char *name = option_value(given, "scheme");
    const char *proof = option_value(given, "proof"), *table = option_value(given, "schedule");
    if (!choose_schemes(given, scene->conf, &schemes, why) || !check_one_point(scene->conf, why) ||
        (proof && !(output_check_ending(proof, ".json", why) && output_prepare(proof, why))) ||
        (table && !schedule_csv_prepare(table, why)) ||
        !choose_realization(given, scene, &realization, why) ||
        (name && !roster_choose(&schemes, name, &detailed, why)) ||
        !check_figures(given, scene->conf, &schemes, why))
        return false;
    const char *convergence = option_value(given, "convergence");
    single job;
    const bool done = single_solve(&job, scene, realization, &schemes, why) &&
                      show(given, &job.solved, detailed, why) &&
                      (!convergence || outcome_draw_convergence(&job.solved, convergence, why)) &&
                      (!proof || proof_write(&job, proof, why)) && single_check(&job, why);
    single_free(&job);
    return done;
}

static config *choose_case(const study *whole, const char *name, failure *why)
{
    if (name)
        return study_case(whole, name, why);
    if (whole->case_count > 1)
        failure_set(why, EXIT_BAD_INPUT,
                    "the config has %zu cases, and solve takes one: add --case '%s'",
                    whole->case_count, whole->names[0]);
    return whole->case_count > 1 ? NULL : whole->cases[0];
}

static bool execute(const arguments *given, failure *why)
{
    study *whole = study_from_arguments(given, why);
    config *conf = whole ? choose_case(whole, option_value(given, "case"), why) : NULL;
    scenario scene = {0};
    const bool done =
        conf && scenario_open(&scene, conf, why) && solve_scenario(given, &scene, why);
    scenario_close(&scene);
    study_free(whole);
    return done;
}

static const option_spec OPTIONS[] = {
    {"channels", 0, "FILE", "text, .mat, .npy or HDF5; default: a draw of the model"},
    {"set", 0, "KEY=VALUE", "override a key, such as system.power=38dBm; may repeat"},
    {"case", 0, "NAME", "which of the config's cases; --set then applies to it"},
    {"realization", 0, "N", "which draw, or which of the file's, counting from 0"},
    {"json", 0, NULL, "print every schedule in full, for programs"},
    {"certify", 0, "GAP", "tighten the bound until a gap such as 1% is proven"},
    {"proof", 0, "FILE.json", "write the bound's proof, for anyone to check"},
    {"convergence", 0, "FIGURE",
     "draw the iterative schemes' values by iteration; also .eps or .tex"},
    {"plot", 0, "FIGURE", "draw a schedule, as .pdf, .png or .svg"},
    {"map", 0, "FIGURE", "draw its DC power over the receivers' plane, beside multi-beam's"},
    {"schedule", 0, "FILE.csv", "write its times, and each antenna's power and phase"},
    {"scheme", 0, "NAME", "whose schedule to list, draw and write; default: the best"},
    {0},
};

const command SOLVE_COMMAND = {
    .name = "solve",
    .usage = "[CONFIG] [--channels FILE] [--set KEY=VALUE]... [OPTIONS]",
    .summary = "Solve one realization, and show the schemes, the bound and the schedule.",
    .details = "It solves every scheme unless run.schemes names some, and the config's own\n"
               "schemes. Ctrl-C during --certify "
               "prints what is proven so far.",
    .example = "wptsim solve --set system.power=38dBm --certify 1% --plot schedule.pdf",
    .options = OPTIONS,
    .max_operands = 1,
    .execute = execute,
};
