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

/* A model chosen by --set or a case sets aside the file's keys of other models. */
static bool check_other_model(const config *conf, const config_entry *entry,
                              const config_entry *chooser, failure *why)
{
    return chooser->level > entry->level ||
           entry_refuse(entry, why, "it belongs to %s = %s, not %s", chooser->spec.name,
                        scene_key_owner(&chooser->spec, entry->spec.name),
                        scene_key_model(&chooser->spec, conf)->name);
}

/* A model's set-up may stay in a config that is pointed at a file, unless it sweeps. */
bool config_check_unused(const config *conf, const config_entry *entry, failure *why)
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

/* A scheme's key gives its whole name to the column: time_division_max_steps. */
void key_name_axis(const key_spec *key, config_axis *axis)
{
    const char *bare = strchr(key->name, '.') + 1;
    snprintf(axis->key, sizeof axis->key, "%s", key->name);
    snprintf(axis->column, sizeof axis->column, "%s%s", key->label ? "" : bare,
             key->column ? key->column : key->name);
    snprintf(axis->label, sizeof axis->label, "%s%s", key->label ? key->label : "Harvester ",
             key->label ? "" : bare);
    axis->symbol = key->symbol;
    axis->is_headline = key->is_headline;
    axis->effect = key->effect;
    axis->schemes = key->schemes;
    axis->unit = key->kind ? quantity_unit(key->kind) : "";
    axis->whole = key->kind && key->kind->whole;
    if (key->parameter) {
        snprintf(axis->column, sizeof axis->column, "%s", key->name);
        snprintf(axis->label, sizeof axis->label, "%s", bare);
    }
    for (char *mark = axis->column; (mark = strpbrk(mark, ".-"));)
        *mark = '_';
}

static bool find_column(const config *conf, const char *column, config_axis *axis)
{
    for (size_t i = 0; i < conf->entries->count; i++) {
        const key_spec *key = &conf->entries->keys[i].spec;
        if (key->type != KEY_AXIS || key->scope == FOR_PARAMETER)
            continue;
        key_name_axis(key, axis);
        if (strcmp(axis->column, column) == 0)
            return true;
    }
    return false;
}

config_axis config_axis_of_column(const char *column)
{
    failure why;
    config *conf = allocated(config_parse("", "\n", 1, &why));
    config_axis axis = {0};
    bool is_known = false;
    for (size_t m = 0; !is_known && (conf->harvester = wpt_harvester_model_at(m)); m++) {
        keys_choose_model(conf);
        is_known = find_column(conf, column, &axis);
    }
    config_free(conf);
    if (is_known)
        return axis;
    axis = (config_axis){.unit = ""};
    snprintf(axis.key, sizeof axis.key, "%s", column);
    snprintf(axis.column, sizeof axis.column, "%s", column);
    snprintf(axis.label, sizeof axis.label, "%s", column);
    return axis;
}

/* It comes after all that change as much or more, and starts with the value of the blank point. */
static void add_axis(config *conf, const key_spec *key)
{
    conf->axes = reallocate(conf->axes, conf->axis_count + 1, sizeof *conf->axes);
    config_axis *axis = &conf->axes[conf->axis_count++];
    for (; axis > conf->axes && axis[-1].effect > key->effect; axis--)
        *axis = axis[-1];
    *axis = (config_axis){
        .names = key->choices, .offset = key->place, .field = key->field, .models = key->models};
    key_name_axis(key, axis);
    list_set_single(&axis->list, axis_get(axis, &conf->blank));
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

static void leave_out(config *conf, const key_spec *key)
{
    if (key->type == KEY_AXIS && key->field == FIELD_DOUBLE && key->scope != FOR_PARAMETER)
        memcpy((char *)&conf->blank + key->place, &(double){NAN}, sizeof(double));
}

bool config_resolve_key(config *conf, config_entry *entry, failure *why)
{
    const key_spec *key = &entry->spec;
    if ((entry->unused = why_unused(conf, key))) {
        leave_out(conf, key);
        const bool is_inherited = conf->case_name && entry->level < FROM_CASE;
        return is_inherited || config_check_unused(conf, entry, why);
    }
    if (entry->value && !entry->value[0])
        return key->type == KEY_TEXT || key->type == KEY_PATH || key->type == KEY_LIST ||
               entry_refuse(entry, why, "the value is missing");
    const char *text = entry_text(entry);
    if (key->word && names_match(text, key->word)) {
        leave_out(conf, key);
        return true;
    }
    if (key->type == KEY_AXIS)
        add_axis(conf, key);
    if (text && !value_parse(key, text, conf, why))
        return entry_blame(entry, why);
    if (key->type == KEY_MODEL)
        keys_choose_model(conf);
    return true;
}

/* The keys that choose models come first, since they decide which other keys there are. */
static bool resolve(config *conf, failure *why)
{
    scene_keys_imply(conf);
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < conf->entries->count; i++) {
            config_entry *entry = &conf->entries->keys[i];
            if (key_chooses_model(&entry->spec) == (pass == 0) &&
                !config_resolve_key(conf, entry, why))
                return false;
        }
    if (conf->certify_gap > 0)
        conf->schemes[WPT_COLUMN_GENERATION] = true;
    return config_reconcile(conf, why);
}

config *config_build(const config_source *from, const char *case_name, failure *why)
{
    config *conf = allocate(1, sizeof *conf);
    conf->case_name = case_name ? format_text("%s", case_name) : NULL;
    conf->entries = allocate(1, sizeof *conf->entries);
    conf->own = allocate(MAX_OWN_SCHEMES, sizeof *conf->own);
    conf->blank = (grid_point){.conf = conf, .solver = wpt_default_settings()};
    conf->certify_boxes = WPT_DEFAULT_MAX_BOXES;
    keys_list(conf->entries);
    if (ini_read(from, conf, why)) {
        if (own_schemes_prepare(conf, from->name, why) && resolve(conf, why))
            return conf;
        config_blame_case(conf, why);
    }
    config_free(conf);
    return NULL;
}

config *config_parse(const char *name, const void *bytes, size_t size, failure *why)
{
    config_source from = {.name = name};
    if (!text_decode(name, bytes, size, &from.text, why))
        return NULL;
    config *conf = config_build(&from, NULL, why);
    text_free(&from.text);
    return conf;
}

void config_free(config *conf)
{
    if (!conf)
        return;
    for (size_t i = 0; i < conf->entries->count; i++) {
        free(conf->entries->keys[i].value);
        free(conf->entries->keys[i].where);
        if (conf->entries->keys[i].spec.models)
            free((void *)conf->entries->keys[i].spec.choices);
    }
    for (size_t a = 0; a < conf->axis_count; a++)
        free(conf->axes[a].list.values);
    free(conf->axes);
    free(conf->distances_m.values);
    free(conf->angles_deg.values);
    free(conf->weights.values);
    for (position_kind kind = 0; kind < POSITION_KINDS; kind++)
        free(conf->positions[kind].xyz_m.values);
    rectifier_free(&conf->rectifier);
    free(conf->case_name);
    free(conf->own);
    free(conf->entries->keys);
    free(conf->entries);
    free(conf);
}
