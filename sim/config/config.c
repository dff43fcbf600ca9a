/* Resolves each key into a config. */
#include "sim/config/keys.h"

#include "sim/config/grid.h"
#include "sim/scene/model.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>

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
    return scene_key_excluded_by(conf, key->name) ? "it belongs to another model" : NULL;
}

/* A model chosen by --set sets aside the file's keys of other models. */
static bool check_other_model(const config *conf, const config_entry *entry,
                              const config_entry *chooser, failure *why)
{
    return (chooser->overridden && !entry->overridden) ||
           entry_refuse(entry, why, "it belongs to %s = %s, not %s", chooser->spec.name,
                        scene_key_owner(&chooser->spec, entry->spec.name),
                        scene_key_model(&chooser->spec, conf)->name);
}

/* A model's set-up may stay in a config that is pointed at a file, unless it sweeps. */
static bool check_unused(const config *conf, const config_entry *entry, failure *why)
{
    if (!entry->value || !entry->value[0])
        return true;
    const config_entry *chooser = scene_key_excluded_by(conf, entry->spec.name);
    if (chooser)
        return check_other_model(conf, entry, chooser, why);
    if (entry->spec.scope == FOR_CHANNEL_FILE)
        return entry_refuse(entry, why, "it has no effect, since %s", entry->unused);
    if (entry->spec.scope != FOR_RICIAN)
        return entry_refuse(entry, why, "the %s model, %s, does not use it; see harvester.model",
                            conf->harvester->name, conf->harvester->formula);
    return entry->spec.type != KEY_AXIS || !strpbrk(entry->value, ",:") ||
           entry_refuse(entry, why, "it cannot be swept, since %s", entry->unused);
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

/* NULL leaves what is there. */
static const char *entry_text(const config_entry *entry)
{
    if (entry->implied)
        return entry->implied;
    if (entry->value)
        return entry->value;
    return entry->spec.models ? entry->spec.models[0]->name : entry->spec.fallback;
}

static bool resolve_key(config *conf, config_entry *entry, failure *why)
{
    const key_spec *key = &entry->spec;
    if ((entry->unused = why_unused(conf, key)))
        return check_unused(conf, entry, why);
    if (entry->value && !entry->value[0])
        return key->type == KEY_TEXT || key->type == KEY_PATH || key->type == KEY_LIST ||
               entry_refuse(entry, why, "the value is missing");
    const char *text = entry_text(entry);
    if (key->word && name_distance(text, key->word) == 0)
        return true;
    if (key->type == KEY_AXIS)
        name_axis(conf, key);
    if (text && !value_parse(key, text, conf, why))
        return entry_blame(entry, why);
    if (!text && key->type == KEY_AXIS)
        list_set_single(&conf->axes[key->place].list,
                        conf->harvester->parameters[key->place - AXIS_HARVESTER].default_value);
    if (key->type == KEY_MODEL)
        keys_choose_model(conf->entries, conf->harvester);
    return true;
}

static bool resolve(config *conf, failure *why)
{
    scene_keys_imply(conf);
    for (size_t i = 0; i < conf->entries->count; i++)
        if (!resolve_key(conf, &conf->entries->keys[i], why))
            return false;
    for (config_axis *axis = conf->axes; axis < conf->axes + AXIS_COUNT; axis++)
        if (!axis_applies(axis)) {
            axis->unit = "";
            list_set_single(&axis->list, 0);
        }
    if (conf->certify_gap > 0)
        conf->schemes[WPT_COLUMN_GENERATION] = true;
    return config_reconcile(conf, why);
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
    free(conf->weights.values);
    free(conf->antenna_positions.xyz_m.values);
    free(conf->receiver_positions.xyz_m.values);
    free(conf->entries->keys);
    free(conf->entries);
    free(conf);
}
