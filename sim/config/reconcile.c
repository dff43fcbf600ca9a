/* Checks the keys that depend on each other or on a channel file, and fills in what follows. */
#include "sim/config/keys.h"

#include "sim/config/grid.h"
#include "sim/scene/scene.h"
#include "sim/util/memory.h"

#include <math.h>
#include <string.h>

enum { DEFAULT_MINIMUM = 20 }; /* realizations, under run.precision */

/* A list with an item for each antenna or receiver sets their number, unless that is given. */
static bool check_one_each(config *conf, const char *key, size_t count, const char *counted,
                           bool of_positions, failure *why)
{
    const char *items = of_positions ? "positions" : "values";
    config_axis *axis = config_axis_of(conf, counted);
    const size_t limit = (size_t)entry_of(conf, counted)->spec.most;
    if (count == 0)
        return true;
    if (count > limit && !config_given(conf, axis->key))
        return config_refuse(conf, key, why, "%zu %s are too many; the limit is %zu%s%s", count,
                             items, limit, of_positions ? ". To take the first of them, set " : "",
                             of_positions ? counted : "");
    if (!config_given(conf, axis->key))
        list_set_single(&axis->list, (double)count);
    const double most = axis_last(axis);
    return (double)count == most || (of_positions && (double)count > most) ||
           config_refuse(conf, key, why, "%zu %s for %g %s; give one for each, or change %s", count,
                         items, most, axis->column, axis->key);
}

static bool check_ring(config *conf, failure *why)
{
    const size_t distances = conf->distances_m.count, angles = conf->angles_deg.count;
    return check_one_each(conf, "channel.distances", distances, "system.receivers", false, why) &&
           (!distances || !angles || angles == distances ||
            config_refuse(conf, "channel.angles", why,
                          "%zu values for %zu receivers; give one for each", angles, distances)) &&
           check_one_each(conf, "channel.angles", angles, "system.receivers", false, why);
}

/* Every site has a copy of the array. */
static size_t count_copies(const config *conf, position_kind kind)
{
    return kind == OF_ANTENNAS ? (size_t)config_axis_of(conf, "system.transmitters")->list.values[0]
                               : 1;
}

static bool check_positions(config *conf, position_kind kind, failure *why)
{
    const position_keys *keys = &POSITION_KEYS[kind];
    const position_source *source = &conf->positions[kind];
    const config_entry *list = entry_of(conf, keys->list);
    const char *key = source->path ? keys->file : keys->list;
    const size_t count = source->xyz_m.count;
    if (list->unused)
        return true;
    if (!source->path && count == 0)
        return config_refuse(conf, keys->model, why, "this model needs %s", list->spec.source);
    if (count % 3 != 0)
        return entry_refuse(list, why, "%zu numbers are not an x, y and z for each", count);
    for (size_t i = 0; i < count; i++)
        if (fabs(source->xyz_m.values[i]) > list->spec.most)
            return config_refuse(conf, key, why, "position %zu is more than %g m away", i / 3 + 1,
                                 list->spec.most);
    return (kind == OF_ANTENNAS && conf->positions[OF_SITES].path &&
            !conf->positions[OF_SITES].xyz_m.count) || /* until that is read */
           check_one_each(conf, key, count / 3 * count_copies(conf, kind), keys->count, true, why);
}

static bool check_grid_size(const config *conf, failure *why)
{
    double points = 1;
    const config_axis *longest = conf->axes;
    for (const config_axis *axis = conf->axes; axis < conf->axes + conf->axis_count; axis++) {
        points *= (double)axis->list.count;
        if (axis->list.count > longest->list.count)
            longest = axis;
    }
    return points <= MAX_GRID_POINTS ||
           entry_refuse(entry_of(conf, longest->key), why,
                        "the grid has %.10g points; the limit is %d", points, MAX_GRID_POINTS);
}

static const config_axis *harvester_axis(const config *conf, size_t parameter)
{
    char key[LONGEST_KEY + 1];
    snprintf(key, sizeof key, "harvester.%s", conf->harvester->parameters[parameter].name);
    return config_axis_of(conf, key);
}

static const char *harvester_fault(const wpt_harvester_spec *spec)
{
    const char *cause = NULL;
    wpt_harvester *harvester = wpt_harvester_create(spec, &cause);
    wpt_harvester_destroy(harvester);
    return harvester ? NULL : cause;
}

/* Blames the parameter whose default would mend the harvester, or else any that was given. */
static bool refuse_harvester(const config *conf, const wpt_harvester_spec *spec, failure *why)
{
    const config_entry *culprit = entry_of(conf, "harvester.model");
    for (size_t p = 0; p < conf->harvester->parameter_count; p++) {
        wpt_harvester_spec mended = *spec;
        mended.parameters[p] = conf->harvester->parameters[p].default_value;
        if (mended.parameters[p] != spec->parameters[p])
            culprit = entry_of(conf, harvester_axis(conf, p)->key);
        if (!harvester_fault(&mended))
            break;
    }
    return entry_refuse(culprit, why, "%s", harvester_fault(spec));
}

static bool check_harvesters(const config *conf, failure *why)
{
    if (conf->harvester->needs_table)
        return conf->rectifier_path || entry_refuse(entry_of(conf, "harvester.model"), why,
                                                    "this model needs harvester.file");
    for (size_t combination = 0;; combination++) {
        wpt_harvester_spec spec = {.model = conf->harvester->name};
        size_t rest = combination;
        for (size_t p = 0; p < conf->harvester->parameter_count; p++) {
            const number_list *list = &harvester_axis(conf, p)->list;
            spec.parameters[p] = list->values[rest % list->count];
            rest /= list->count;
        }
        if (rest > 0)
            return true;
        if (harvester_fault(&spec))
            return refuse_harvester(conf, &spec, why);
    }
}

static bool check_precision(config *conf, failure *why)
{
    if (conf->precision == 0)
        return true;
    if (!config_given(conf, "run.realizations"))
        conf->realizations =
            conf->max_realizations < DEFAULT_MINIMUM ? conf->max_realizations : DEFAULT_MINIMUM;
    if (conf->realizations <= conf->max_realizations)
        return true;
    if (!config_given(conf, "run.max_realizations")) {
        conf->max_realizations = conf->realizations;
        return true;
    }
    return entry_refuse(entry_of(conf, "run.max_realizations"), why,
                        "the cap is below the minimum, run.realizations = %u", conf->realizations);
}

/* A user names the columns of a scheme's parameters, and one could hide another. */
static bool check_columns(const config *conf, failure *why)
{
    for (const config_axis *axis = conf->axes; axis < conf->axes + conf->axis_count; axis++)
        for (const config_axis *other = conf->axes; conf->own_count && other < axis; other++)
            if (strcmp(axis->column, other->column) == 0)
                return config_refuse(conf, axis->key, why, "its column, %s, is that of %s too",
                                     axis->column, other->key);
    return true;
}

/* Several transmitters each have their own limit, unless one is named. */
static void choose_limit(config *conf)
{
    if (!config_given(conf, "system.limit") &&
        axis_last(config_axis_of(conf, "system.transmitters")) > 1)
        list_set_single(&config_axis_of(conf, "system.limit")->list, WPT_LIMIT_TRANSMITTER);
}

static bool check_all_positions(config *conf, failure *why)
{
    for (position_kind kind = 0; kind < POSITION_KINDS; kind++)
        if (!check_positions(conf, kind, why))
            return false;
    choose_limit(conf);
    return true;
}

static bool check_demand(const config *conf, failure *why)
{
    return !config_axis_of(conf, "system.energy") || !config_axis_of(conf, "system.demand") ||
           config_refuse(conf, "system.energy", why,
                         "it is another way to state system.demand; give one of the two");
}

/* `all` means the schemes that the scene can serve. */
static bool check_robust(config *conf, failure *why)
{
    if (!conf->schemes[WPT_ROBUST] || scene_serves(conf, WPT_ROBUST))
        return true;
    conf->schemes[WPT_ROBUST] = false;
    return !strcasestr(entry_of(conf, "run.schemes")->value, "robust") ||
           config_refuse(conf, "run.schemes", why,
                         "under csi.model = %s, robust needs each channel's line of sight and "
                         "scattering, which channel.file does not give; gradient works with it",
                         conf->knowledge->name);
}

bool config_reconcile(config *conf, failure *why)
{
    return check_ring(conf, why) && check_all_positions(conf, why) && check_demand(conf, why) &&
           check_grid_size(conf, why) && check_harvesters(conf, why) &&
           check_precision(conf, why) && check_robust(conf, why) && check_columns(conf, why);
}

bool config_check_weights(const config *conf, failure *why)
{
    const double most = axis_last(config_axis_of(conf, "system.receivers"));
    return conf->weights.count == 0 || (double)conf->weights.count == most ||
           config_refuse(conf, "system.weights", why,
                         "%zu values for %g receivers; give one for each", conf->weights.count,
                         most);
}

bool config_adopt_positions(config *conf, position_kind kind, const position_list *file,
                            failure *why)
{
    number_list *list = &conf->positions[kind].xyz_m;
    list->count = 3 * file->count;
    list->values = reallocate(list->values, list->count, sizeof(double));
    for (size_t i = 0; i < list->count; i++)
        list->values[i] = file->at_m[i / 3][i % 3] + 0.0; /* -0 becomes 0, as when it is parsed */
    const bool done = check_all_positions(conf, why);
    if (file->count > WPT_MAX_RECEIVERS) /* no point can take more */
        list->count = 3 * (size_t)WPT_MAX_RECEIVERS;
    return done;
}

static bool adopt_size(config *conf, const char *key, size_t size, failure *why)
{
    config_axis *axis = config_axis_of(conf, key);
    const config_entry *entry = entry_of(conf, axis->key);
    if (axis->list.count > 1)
        return entry_refuse(entry, why, "it cannot be swept, since the channel file has %zu", size);
    if (entry->value && axis->list.values[0] != (double)size)
        fprintf(stderr, "note: %s: %s is set aside, since the channel file has %zu\n", entry->where,
                axis->key, size);
    list_set_single(&axis->list, (double)size);
    return true;
}

bool config_adopt_channels(config *conf, const channel_file_info *file, failure *why)
{
    const uint32_t held =
        file->realizations < MAX_REALIZATIONS ? (uint32_t)file->realizations : MAX_REALIZATIONS;
    const bool counted = config_given(conf, "run.realizations");
    if (counted && conf->realizations > held)
        fprintf(stderr, "note: %s: run.realizations is cut to the %u that the channel file holds\n",
                entry_of(conf, "run.realizations")->where, held);
    if (conf->realizations > held || (!counted && conf->precision == 0))
        conf->realizations = held;
    if (conf->max_realizations > held)
        conf->max_realizations = held > 1 ? held : 2;
    if (held == 1)
        conf->precision = 0;
    if ((file->transmitters > 1 &&
         !adopt_size(conf, "system.transmitters", file->transmitters, why)) ||
        (file->receiver_antennas > 1 &&
         !adopt_size(conf, "system.receiver_antennas", file->receiver_antennas, why)))
        return false;
    choose_limit(conf);
    const config_axis *axis = config_axis_of(conf, "system.receiver_antennas");
    const size_t each = (size_t)axis_last(axis);
    if (axis->list.count > 1)
        return config_refuse(conf, axis->key, why,
                             "it cannot be swept, since the channel file's rows are fixed");
    if (file->receivers % each != 0)
        return config_refuse(conf, axis->key, why,
                             "%zu does not divide the %zu rows of the channel file, which "
                             "has a row for each antenna of each receiver",
                             each, file->receivers);
    return adopt_size(conf, "system.antennas", file->antennas, why) &&
           adopt_size(conf, "system.receivers", file->receivers / each, why);
}
