/* A resolved config as text, and how two differ. */
#include "sim/config/keys.h"

#include "sim/config/grid.h"
#include "sim/scene/model.h"
#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

#include <stdlib.h>
#include <string.h>

static bool is_printed(const config *conf, const config_entry *entry)
{
    return !entry->unused &&
           (conf->precision > 0 || strcmp(entry->spec.name, "run.max_realizations") != 0);
}

static bool same_section(const config_entry *left, const config_entry *right)
{
    return strncmp(left->spec.name, right->spec.name, strcspn(left->spec.name, ".") + 1) == 0;
}

static bool opens_section(const config *conf, const config_entry *entry)
{
    for (const config_entry *earlier = conf->entries->keys; earlier < entry; earlier++)
        if (is_printed(conf, earlier) && same_section(earlier, entry))
            return false;
    return is_printed(conf, entry);
}

static void print_section(const config *conf, const config_entry *first, FILE *out)
{
    const size_t length = strcspn(first->spec.name, ".");
    fprintf(out, "%s[%.*s]\n", ftell(out) ? "\n" : "", (int)length, first->spec.name);
    for (const config_entry *entry = first; entry < conf->entries->keys + conf->entries->count;
         entry++) {
        if (!same_section(first, entry) || !is_printed(conf, entry))
            continue;
        char *value = value_format(&entry->spec, conf);
        if (value[0])
            fprintf(out, "%s = %s\n", entry->spec.name + length + 1, value);
        free(value);
    }
}

char *config_text(const config *conf)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    for (size_t i = 0; i < conf->entries->count; i++)
        if (opens_section(conf, &conf->entries->keys[i]))
            print_section(conf, &conf->entries->keys[i], out);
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
    const grid_point last = grid_point_at(conf, grid_size(conf) - 1);
    if (last.wavefront != &PLANE_WAVEFRONT || isnan(last.reference_gain_db))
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
    return key->word && !(config_axis_of(stored, key->name) && config_axis_of(wanted, key->name));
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
