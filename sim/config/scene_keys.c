/* The keys that choose a scene's models, and the keys that belong to those models. */
#include "sim/config/keys.h"

#include "sim/scene/model.h"
#include "sim/util/memory.h"

#include <string.h>

const position_keys POSITION_KEYS[POSITION_KINDS] = {
    [OF_SITES] = {"array.sites", "array.site_file", "array.site_variable", "array.site_positions",
                  "system.transmitters"},
    [OF_ANTENNAS] = {"array.shape", "array.file", "array.variable", "array.positions",
                     "system.antennas"},
    [OF_RECEIVERS] = {"placement.model", "placement.file", "placement.variable",
                      "placement.positions", "system.receivers"}};

bool scene_model_has_key(const scene_model *model, const char *key)
{
    const size_t length = strlen(key);
    for (const char *at = model->keys; (at = strstr(at, key)); at += length)
        if (at[length] == ' ' || at[length] == '\0')
            return true;
    return false;
}

const char **scene_key_names(const key_spec *key)
{
    size_t count = 0;
    while (key->models[count])
        count++;
    const char **names = allocate(count + 1, sizeof *names);
    for (size_t m = 0; m < count; m++)
        names[m] = key->models[m]->name;
    return names;
}

const scene_model *scene_key_model(const key_spec *chooser, const config *conf)
{
    return *(const scene_model *const *)((const char *)conf + chooser->place);
}

const config_entry *scene_key_excluded_by(const config *conf, const char *key)
{
    for (size_t i = 0; i < conf->entries->count; i++) {
        const config_entry *chooser = &conf->entries->keys[i];
        const scene_model *chosen =
            chooser->spec.type == KEY_SCENE ? scene_key_model(&chooser->spec, conf) : NULL;
        if (chosen && !scene_model_has_key(chosen, key) && scene_key_owner(&chooser->spec, key))
            return chooser;
    }
    return NULL;
}

const char *scene_key_owner(const key_spec *chooser, const char *key)
{
    for (const scene_model *const *model = chooser->models; *model; model++)
        if (scene_model_has_key(*model, key))
            return (*model)->name;
    return NULL;
}

/* An implied model gives way to one that is named, unless the first overrides it.
 * Returns whether the model is the one in force. */
static bool imply(config *conf, const char *cause_key, const char *chooser_key,
                  const scene_model *model)
{
    const config_entry *cause = entry_of(conf, cause_key);
    config_entry *chooser = entry_of(conf, chooser_key);
    if (!config_given(conf, cause_key))
        return false;
    if (chooser->value && chooser->level >= cause->level)
        return names_match(chooser->value, model->name);
    chooser->implied = model->name;
    chooser->level = cause->level;
    return true;
}

static void imply_array(config *conf, const char *cause_key)
{
    if (imply(conf, cause_key, "array.shape", &FILE_ARRAY))
        imply(conf, cause_key, "channel.wavefront", &SPHERICAL_WAVEFRONT);
}

void scene_keys_imply(config *conf)
{
    imply_array(conf, "array.positions");
    imply_array(conf, "array.file");
    imply(conf, "array.site_positions", "array.sites", &FILE_SITES);
    imply(conf, "array.site_file", "array.sites", &FILE_SITES);
    imply(conf, "placement.positions", "placement.model", &FILE_PLACEMENT);
    imply(conf, "placement.file", "placement.model", &FILE_PLACEMENT);
}
