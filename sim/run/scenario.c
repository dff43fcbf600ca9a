#include "sim/run/scenario.h"

#include "sim/fit/fit_review.h"
#include "sim/fit/monotone_fit.h"
#include "sim/own/code_hash.h"
#include "sim/scene/review.h"
#include "sim/scene/warnings.h"
#include "sim/util/memory.h"

#include <math.h>
#include <stdlib.h>

/* The path gain may be swept: what is said of the file, warnings included, is for the first. */
static bool open_channels(scenario *scene, config *conf, failure *why)
{
    const grid_point first = grid_point_at(conf, 0);
    channel_file_options options = conf->channel_options;
    options.path_gain = pow(10, first.path_gain_db / 10);
    if (config_given(conf, "system.receivers"))
        options.receivers = point_channel_rows(&first);
    scene->channels = channel_file_open(conf->channel_path, &options, why);
    if (!scene->channels)
        return false;
    fputs(channel_file_describe(scene->channels)->report, stderr);
    conf->channel_fingerprint = channel_file_describe(scene->channels)->fingerprint;
    return config_adopt_channels(conf, channel_file_describe(scene->channels), why);
}

static bool open_rectifier(config *conf, failure *why)
{
    if (!rectifier_read(conf->rectifier_path, &conf->rectifier_options, &conf->rectifier, why)) {
        conf->rectifier = (rectifier_table){0};
        return false;
    }
    rectifier_make_monotone(&conf->rectifier);
    fputs(conf->rectifier.report, stderr);
    if (!config_given(conf, "harvester.interpolation"))
        fputs(review_interpolation(&conf->rectifier).text, stderr);
    const grid_point point = grid_point_at(conf, 0);
    wpt_harvester *harvester = point_harvester(&point, why);
    if (!harvester)
        failure_prefix(why, "%s", conf->rectifier_path);
    wpt_harvester_destroy(harvester);
    return harvester != NULL;
}

static bool open_positions(config *conf, position_kind kind, failure *why)
{
    const position_source *source = &conf->positions[kind];
    position_list file;
    if (!source->path)
        return true;
    if (!positions_read(source->path, POSITION_KEYS[kind].variable, source->variable, &file, why))
        return false;
    fputs(file.report, stderr);
    const bool adopted = config_adopt_positions(conf, kind, &file, why);
    const config_axis *axis = config_axis_of(conf, POSITION_KEYS[kind].count);
    const double most =
        axis_last(axis) / (kind == OF_ANTENNAS ? grid_point_at(conf, 0).transmitters : 1);
    if (adopted && most < (double)file.count)
        fprintf(stderr, "note: %s takes only the first %g of them\n", axis->key, most);
    positions_free(&file);
    return adopted;
}

static bool open_scene(scenario *scene, config *conf, failure *why)
{
    for (position_kind kind = 0; kind < POSITION_KINDS; kind++)
        if (!open_positions(conf, kind, why))
            return false;
    if ((conf->channel_path && !open_channels(scene, conf, why)) || !scene_check_grid(conf, why))
        return false;
    scene_print_warnings(conf, stderr);
    return true;
}

static bool hash_code(config *conf, failure *why)
{
    static const char *const KEYS[OWN_LANGUAGES] = {"python", "octave", "matlab", "command"};
    for (own_scheme *scheme = conf->own; scheme < conf->own + conf->own_count; scheme++)
        if (!code_hash(scheme, &scheme->hash, why)) {
            char *key = format_text("%s.%s", scheme->name, KEYS[own_scheme_language(scheme)]);
            config_blame(conf, key, why);
            free(key);
            return false;
        }
    return true;
}

bool scenario_open(scenario *scene, config *conf, failure *why)
{
    *scene = (scenario){.conf = conf};
    config_print_notes(conf, stderr);
    return open_scene(scene, conf, why) && config_check_weights(conf, why) &&
           (!conf->rectifier_path || open_rectifier(conf, why)) && hash_code(conf, why);
}

void scenario_close(scenario *scene)
{
    channel_file_close(scene->channels);
}

scene_draw scenario_draw(const scenario *scene, const grid_point *point, uint64_t realization)
{
    if (!scene->channels)
        return scene_draw_model(point, realization);
    const size_t entries = point_channel_entries(point);
    wpt_complex *channels = allocate(entries, sizeof *channels);
    channel_file_read(scene->channels, realization, channels);
    const double amplitude = sqrt(pow(10, point->path_gain_db / 10));
    for (size_t i = 0; i < entries; i++)
        channels[i] *= amplitude;
    return scene_draw_given(point, realization, channels);
}
