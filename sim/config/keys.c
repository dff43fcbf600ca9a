#include "sim/config/keys.h"

#include "sim/util/memory.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* By the unit that a harvester gives its parameter: how to read it, and its column's ending. */
static const struct {
    const quantity *kind;
    const char *suffix;
} PARAMETER_UNITS[] = {
    {&RATIO, ""}, {&POWER_MW, "_mw"}, {&PER_MW, "_per_mw"}, {&MW_SQUARED, "_mw2"}};

config_entry *keys_add(config_entries *entries, const key_spec *key)
{
    entries->keys = reallocate(entries->keys, entries->count + 1, sizeof *entries->keys);
    config_entry *entry = &entries->keys[entries->count++];
    *entry = (config_entry){.spec = *key};
    if (key->models)
        entry->spec.choices = scene_key_names(key);
    return entry;
}

static void list_parameters(config_entries *entries)
{
    const wpt_harvester_model *model = NULL;
    for (size_t m = 0; (model = wpt_harvester_model_at(m)); m++)
        for (size_t p = 0; p < model->parameter_count; p++) {
            key_spec key = {.type = KEY_AXIS,
                            .effect = CHANGES_PROBLEM,
                            .least = -DBL_MAX,
                            .most = DBL_MAX,
                            .scope = FOR_PARAMETER};
            snprintf(key.name, sizeof key.name, "harvester.%s", model->parameters[p].name);
            if (!keys_find(entries, key.name))
                keys_add(entries, &key);
        }
}

void keys_list(config_entries *entries)
{
    for (size_t i = 0; i < KEY_COUNT; i++) {
        keys_add(entries, &KEYS[i]);
        if (KEYS[i].type == KEY_MODEL)
            list_parameters(entries);
    }
}

void keys_choose_model(config *conf)
{
    const wpt_harvester_model *model = conf->harvester;
    for (size_t p = 0; p < model->parameter_count; p++) {
        char name[sizeof KEYS->name];
        snprintf(name, sizeof name, "harvester.%s", model->parameters[p].name);
        key_spec *key = &entry_of(conf, name)->spec;
        key->scope = FOR_ALL;
        key->place = offsetof(grid_point, harvester) + p * sizeof(double);
        conf->blank.harvester[p] = model->parameters[p].default_value;
        for (size_t u = 0; u < COUNT_OF(PARAMETER_UNITS); u++)
            if (strcmp(model->parameters[p].unit, quantity_unit(PARAMETER_UNITS[u].kind)) == 0) {
                key->kind = PARAMETER_UNITS[u].kind;
                key->column = PARAMETER_UNITS[u].suffix;
            }
    }
}

config_entry *keys_find(config_entries *entries, const char *name)
{
    for (size_t i = 0; i < entries->count; i++)
        if (names_match(name, entries->keys[i].spec.name))
            return &entries->keys[i];
    return NULL;
}

config_axis *config_axis_of(const config *conf, const char *key)
{
    for (size_t a = 0; a < conf->axis_count; a++)
        if (strcmp(conf->axes[a].key, key) == 0)
            return &conf->axes[a];
    return NULL;
}

bool config_given(const config *conf, const char *key)
{
    const config_entry *entry = entry_of(conf, key);
    return entry && entry->value && entry->value[0];
}

void config_blame(const config *conf, const char *key, failure *why)
{
    const config_entry *entry = entry_of(conf, key);
    if (entry)
        entry_blame(entry, why);
    else
        failure_prefix(why, "%s", key);
}

void config_blame_case(const config *conf, failure *why)
{
    if (!conf->case_name)
        return;
    char *note = format_text(" (in case %s)", conf->case_name);
    failure_append(why, note);
    free(note);
}

void entry_clear(config_entry *entry)
{
    free(entry->value);
    free(entry->where);
    entry->value = entry->where = NULL;
    entry->level = FROM_FILE;
}

bool entry_blame(const config_entry *entry, failure *why)
{
    failure_prefix(why, "%s", entry->spec.name);
    if (entry->where)
        failure_prefix(why, "%s", entry->where);
    return false;
}
