/* A resolved config as text, and how two differ. */
#include "sim/config/keys.h"

#include "sim/config/grid.h"
#include "sim/scene/model.h"
#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

#include <stdlib.h>
#include <string.h>

char *config_text(const config *conf)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    const char *previous = NULL;
    for (size_t i = 0; i < conf->entries->count; i++) {
        const config_entry *entry = &conf->entries->keys[i];
        const char *name = entry->spec.name;
        if (entry->unused || (conf->precision == 0 && strcmp(name, "run.max_realizations") == 0))
            continue;
        const size_t section = strcspn(name, ".");
        if (!previous || strncmp(previous, name, section + 1) != 0)
            fprintf(out, "%s[%.*s]\n", previous ? "\n" : "", (int)section, name);
        previous = name;
        char *value = value_format(&entry->spec, conf);
        if (value[0])
            fprintf(out, "%s = %s\n", name + section + 1, value);
        free(value);
    }
    return text_buffer_close(&buffer);
}

char *config_value_text(const config *conf, const char *key)
{
    return value_format(&entry_of(conf, key)->spec, conf);
}

static bool differs(const config *conf, const config *base, const char *key)
{
    char *value = config_value_text(conf, key);
    char *usual = entry_of(base, key)->unused ? NULL : config_value_text(base, key);
    const bool same = strcmp(value, usual ? usual : "") == 0;
    free(value);
    free(usual);
    return !same;
}

const char *config_next_change(const config *conf, const config *base, size_t *cursor)
{
    while (*cursor < conf->entries->count) {
        const config_entry *entry = &conf->entries->keys[(*cursor)++];
        if (!entry->unused && differs(conf, base, entry->spec.name))
            return entry->spec.name;
    }
    return NULL;
}

static void note_idle_frequency(const config *conf, FILE *stream)
{
    const config_entry *entry = entry_of(conf, "channel.frequency");
    if (conf->wavefront != &PLANE_WAVEFRONT || !axis_applies(&conf->axes[AXIS_REFERENCE_GAIN_DB]))
        return;
    char *value = value_format(&entry->spec, conf);
    if (strcmp(value, entry->spec.fallback) != 0)
        fprintf(stream,
                "note: %s: channel.frequency changes no channel without channel.reference_gain = "
                "free-space or channel.wavefront = spherical\n",
                entry->where);
    free(value);
}

void config_print_notes(const config *conf, FILE *stream)
{
    note_idle_frequency(conf, stream);
    for (size_t i = 0; i < conf->entries->count; i++) {
        const config_entry *entry = &conf->entries->keys[i];
        if (entry->unused && config_given(conf, entry->spec.name))
            fprintf(stream, "note: %s: %s has no effect, since %s\n", entry->where,
                    entry->spec.name, entry->unused);
    }
    if (conf->precision == 0 && config_given(conf, "run.max_realizations"))
        fputs("note: run.max_realizations has no effect without run.precision\n", stream);
}

static bool check_key(const key_spec *key, const config *stored, const config *wanted, failure *why)
{
    char *before = value_format(key, stored), *now = value_format(key, wanted);
    const bool same = strcmp(before, now) == 0;
    if (!same && key->source && config_given(wanted, key->source))
        failure_set(why, EXIT_BAD_INPUT,
                    "%s has changed: it was computed from other positions than those in %s",
                    key->source, entry_of(wanted, key->source)->value);
    else if (!same)
        failure_set(why, EXIT_BAD_INPUT, "it has %s = %.200s, not %.200s", key->name,
                    before[0] ? before : "(none)", now[0] ? now : "(none)");
    free(before);
    free(now);
    return same;
}

void config_refuse_key(const config *stored, const config *wanted, const char *key, failure *why)
{
    check_key(&keys_find(wanted->entries, key)->spec, stored, wanted, why);
}

/* An axis may take other numbers, but not a word in their place. */
static bool must_agree(const key_spec *key, const config *stored, const config *wanted)
{
    if (key->type != KEY_AXIS)
        return !key->may_change;
    return key->word &&
           !(axis_applies(&stored->axes[key->place]) && axis_applies(&wanted->axes[key->place]));
}

bool config_check_same(const config *stored, const config *wanted, failure *why)
{
    if (!stored->channel_path != !wanted->channel_path)
        return fail_input(why, "it was computed %s channel.file",
                          stored->channel_path ? "from a" : "without a");
    /* The scene's models first, since they decide which other keys there are. */
    for (size_t i = 0; i < wanted->entries->count; i++) {
        const key_spec *key = &wanted->entries->keys[i].spec;
        if (key->type == KEY_SCENE && !check_key(key, stored, wanted, why))
            return false;
    }
    /* Backwards, so that run.certify is named before the scheme that it brings in. */
    for (size_t i = wanted->entries->count; i-- > 0;) {
        const key_spec *key = &wanted->entries->keys[i].spec;
        if (must_agree(key, stored, wanted) && !check_key(key, stored, wanted, why))
            return false;
    }
    return true;
}
