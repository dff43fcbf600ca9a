/* Checks the keys that depend on each other or on a channel file, and fills in what follows. */
#include "sim/config/keys.h"

#include "sim/config/grid.h"

enum { DEFAULT_MINIMUM = 20 }; /* realizations, under run.precision */

static bool check_per_receiver(config *conf, const char *key, size_t count, failure *why)
{
    number_list *receivers = &conf->axes[AXIS_RECEIVERS].list;
    if (count == 0)
        return true;
    if (count > WPT_MAX_RECEIVERS)
        return entry_refuse(entry_of(conf, key), why, "%zu values are too many; the limit is %d",
                            count, WPT_MAX_RECEIVERS);
    if (!config_given(conf, "system.receivers"))
        list_set_single(receivers,
                        (double)(conf->distances_m.count ? conf->distances_m.count : count));
    const double most = receivers->values[receivers->count - 1];
    return (double)count == most ||
           entry_refuse(entry_of(conf, key), why, "%zu values for %g receivers; give one for each",
                        count, most);
}

static bool check_grid_size(const config *conf, failure *why)
{
    double points = 1;
    const config_axis *longest = conf->axes;
    for (const config_axis *axis = conf->axes; axis < conf->axes + AXIS_COUNT; axis++) {
        points *= (double)axis->list.count;
        if (axis->list.count > longest->list.count)
            longest = axis;
    }
    return points <= MAX_GRID_POINTS ||
           entry_refuse(entry_of(conf, longest->key), why,
                        "the grid has %.10g points; the limit is %d", points, MAX_GRID_POINTS);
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
            culprit = entry_of(conf, conf->axes[AXIS_HARVESTER + p].key);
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
        for (size_t p = 0; p < WPT_MAX_PARAMETERS; p++) {
            const number_list *list = &conf->axes[AXIS_HARVESTER + p].list;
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

bool config_reconcile(config *conf, failure *why)
{
    return check_per_receiver(conf, "channel.distances", conf->distances_m.count, why) &&
           check_per_receiver(conf, "channel.angles", conf->angles_deg.count, why) &&
           check_grid_size(conf, why) && check_harvesters(conf, why) && check_precision(conf, why);
}

static bool adopt_size(config *conf, axis_id id, size_t size, failure *why)
{
    config_axis *axis = &conf->axes[id];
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
    return adopt_size(conf, AXIS_ANTENNAS, file->antennas, why) &&
           adopt_size(conf, AXIS_RECEIVERS, file->receivers, why);
}
