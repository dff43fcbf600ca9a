/* Resolves the keys into a config, and checks those that depend on each other. */
#include "sim/config/keys.h"

#include "sim/config/grid.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>

enum { DEFAULT_MINIMUM = 20 }; /* realizations, under run.precision */

#define refuse(entry, why, ...)                                                                    \
    (failure_set(why, EXIT_BAD_INPUT, __VA_ARGS__), entry_blame(entry, why))

static config_entry *entry_of(const config *conf, const char *key)
{
    return keys_find(conf->entries, key);
}

bool config_given(const config *conf, const char *key)
{
    const config_entry *entry = entry_of(conf, key);
    return entry && entry->value && entry->value[0];
}

static void set_single(number_list *list, double value)
{
    list->values = reallocate(list->values, 1, sizeof(double));
    list->values[0] = value;
    list->count = 1;
}

static const char *why_unused(const config *conf, const key_spec *key)
{
    const bool from_file = config_given(conf, "channel.file");
    if (key->scope == FOR_RICIAN && from_file)
        return "the channels come from channel.file";
    if (key->scope == FOR_CHANNEL_FILE && !from_file)
        return "there is no channel.file";
    if (key->scope == FOR_PARAMETER || (key->scope == FOR_TABLE && !conf->harvester->needs_table))
        return "harvester.model has no such key";
    if (strcmp(key->name, "channel.distance") == 0 && config_given(conf, "channel.distances"))
        return "channel.distances gives each receiver its own";
    return NULL;
}

/* A model's set-up may stay in a config that is pointed at a file, unless it sweeps. */
static bool check_unused(const config *conf, const config_entry *entry, failure *why)
{
    if (!entry->value || !entry->value[0])
        return true;
    if (entry->spec.scope == FOR_CHANNEL_FILE)
        return refuse(entry, why, "it has no effect, since %s", entry->unused);
    if (entry->spec.scope != FOR_RICIAN)
        return refuse(entry, why, "the %s model, %s, does not use it; see harvester.model",
                      conf->harvester->name, conf->harvester->formula);
    return entry->spec.type != KEY_AXIS || !strpbrk(entry->value, ",:") ||
           refuse(entry, why, "it cannot be swept, since %s", entry->unused);
}

static void name_axis(config *conf, const key_spec *key)
{
    config_axis *axis = &conf->axes[key->place];
    const char *bare = strchr(key->name, '.') + 1;
    snprintf(axis->key, sizeof axis->key, "%s", key->name);
    snprintf(axis->column, sizeof axis->column, "%s%s", key->label ? "" : bare, key->column);
    snprintf(axis->label, sizeof axis->label, "%s%s", key->label ? key->label : "Harvester ",
             key->label ? "" : bare);
    axis->unit = quantity_unit(key->kind);
    axis->whole = key->kind->whole;
}

/* `--set harvester.model=` another model sets the file's [harvester] aside: its units differ. */
static bool apply_override(config *conf, const char *assignment, failure *why)
{
    const config_entry *model = entry_of(conf, "harvester.model");
    char *before = format_text("%s", model->value ? model->value : model->spec.fallback);
    const bool done = ini_override(assignment, conf->entries, why);
    const bool changed = model->value && name_distance(before, model->value) != 0;
    for (size_t i = 0; changed && i < conf->entries->count; i++) {
        config_entry *entry = &conf->entries->keys[i];
        if (!entry->overridden &&
            (entry->spec.scope == FOR_PARAMETER || entry->spec.scope == FOR_TABLE)) {
            free(entry->value);
            free(entry->where);
            entry->value = entry->where = NULL;
        }
    }
    free(before);
    return done;
}

static bool resolve_key(config *conf, config_entry *entry, failure *why)
{
    const key_spec *key = &entry->spec;
    if ((entry->unused = why_unused(conf, key)))
        return check_unused(conf, entry, why);
    if (key->type == KEY_AXIS)
        name_axis(conf, key);
    if (entry->value && !entry->value[0])
        return key->type == KEY_TEXT || key->type == KEY_PATH || key->type == KEY_LIST ||
               refuse(entry, why, "the value is missing");
    const char *text = entry->value ? entry->value : key->fallback;
    if (text && !value_parse(key, text, conf, why))
        return entry_blame(entry, why);
    if (!text && key->type == KEY_AXIS)
        set_single(&conf->axes[key->place].list,
                   conf->harvester->parameters[key->place - AXIS_HARVESTER].default_value);
    if (key->type == KEY_MODEL)
        keys_choose_model(conf->entries, conf->harvester);
    return true;
}

static bool check_per_receiver(config *conf, const char *key, size_t count, failure *why)
{
    number_list *receivers = &conf->axes[AXIS_RECEIVERS].list;
    if (count == 0)
        return true;
    if (count > WPT_MAX_RECEIVERS)
        return refuse(entry_of(conf, key), why, "%zu values are too many; the limit is %d", count,
                      WPT_MAX_RECEIVERS);
    if (!config_given(conf, "system.receivers"))
        set_single(receivers, (double)(conf->distances_m.count ? conf->distances_m.count : count));
    const double most = receivers->values[receivers->count - 1];
    return (double)count == most ||
           refuse(entry_of(conf, key), why, "%zu values for %g receivers; give one for each", count,
                  most);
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
           refuse(entry_of(conf, longest->key), why, "the grid has %.10g points; the limit is %d",
                  points, MAX_GRID_POINTS);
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
    return refuse(culprit, why, "%s", harvester_fault(spec));
}

static bool check_harvesters(const config *conf, failure *why)
{
    if (conf->harvester->needs_table)
        return conf->rectifier_path ||
               refuse(entry_of(conf, "harvester.model"), why, "this model needs harvester.file");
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
    return refuse(entry_of(conf, "run.max_realizations"), why,
                  "the cap is below the minimum, run.realizations = %u", conf->realizations);
}

static bool resolve(config *conf, failure *why)
{
    for (size_t i = 0; i < conf->entries->count; i++)
        if (!resolve_key(conf, &conf->entries->keys[i], why))
            return false;
    for (config_axis *axis = conf->axes; axis < conf->axes + AXIS_COUNT; axis++)
        if (!axis_applies(axis)) {
            axis->unit = "";
            set_single(&axis->list, 0);
        }
    if (conf->certify_gap > 0)
        conf->schemes[WPT_COLUMN_GENERATION] = true;
    return check_per_receiver(conf, "channel.distances", conf->distances_m.count, why) &&
           check_per_receiver(conf, "channel.angles", conf->angles_deg.count, why) &&
           check_grid_size(conf, why) && check_harvesters(conf, why) && check_precision(conf, why);
}

/* Frees the text. */
static config *build(const char *name, text_lines *text, size_t override_count,
                     const char *const *overrides, failure *why)
{
    config *conf = allocate(1, sizeof *conf);
    conf->entries = allocate(1, sizeof *conf->entries);
    conf->settings = wpt_default_settings();
    conf->certify_boxes = WPT_DEFAULT_MAX_BOXES;
    keys_list(conf->entries);
    bool done = ini_read(name, text, conf->entries, why);
    text_free(text);
    for (size_t i = 0; done && i < override_count; i++)
        done = apply_override(conf, overrides[i], why);
    if (done && resolve(conf, why))
        return conf;
    config_free(conf);
    return NULL;
}

config *config_load(const char *path, size_t override_count, const char *const *overrides,
                    failure *why)
{
    text_lines text = {0};
    if (path && !text_read(path, &text, why))
        return NULL;
    return build(path, &text, override_count, overrides, why);
}

config *config_parse(const char *name, const void *bytes, size_t size, failure *why)
{
    text_lines text;
    return text_decode(name, bytes, size, &text, why) ? build(name, &text, 0, NULL, why) : NULL;
}

void config_free(config *conf)
{
    if (!conf)
        return;
    for (size_t i = 0; i < conf->entries->count; i++) {
        free(conf->entries->keys[i].value);
        free(conf->entries->keys[i].where);
    }
    for (size_t a = 0; a < AXIS_COUNT; a++)
        free(conf->axes[a].list.values);
    free(conf->distances_m.values);
    free(conf->angles_deg.values);
    free(conf->entries);
    free(conf);
}

static bool adopt_size(config *conf, axis_id id, size_t size, failure *why)
{
    config_axis *axis = &conf->axes[id];
    const config_entry *entry = entry_of(conf, axis->key);
    if (axis->list.count > 1)
        return refuse(entry, why, "it cannot be swept, since the channel file has %zu", size);
    if (entry->value && axis->list.values[0] != (double)size)
        fprintf(stderr, "note: %s: %s is set aside, since the channel file has %zu\n", entry->where,
                axis->key, size);
    set_single(&axis->list, (double)size);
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
