/* A resolved config as text. */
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

void config_print_key(const config *conf, const config_entry *entry, const char *name, FILE *out)
{
    char *value = is_printed(conf, entry) ? value_format(&entry->spec, conf) : NULL;
    if (value && value[0])
        fprintf(out, "%s = %s\n", name, value);
    free(value);
}

bool entries_share_section(const config_entry *left, const config_entry *right)
{
    return strncmp(left->spec.name, right->spec.name, strcspn(left->spec.name, ".") + 1) == 0;
}

typedef struct {
    const config *conf;
    const bool *is_wanted; /* by entry */
    FILE *out;
} printing;

static void print_section(const printing *job, size_t first)
{
    const config_entry *keys = job->conf->entries->keys;
    for (size_t i = 0; i < first; i++)
        if (job->is_wanted[i] && entries_share_section(&keys[i], &keys[first]))
            return;
    const size_t length = strcspn(keys[first].spec.name, ".");
    fprintf(job->out, "%s[%s%.*s]\n", ftell(job->out) ? "\n" : "",
            keys[first].spec.owner ? "scheme " : "", (int)length, keys[first].spec.name);
    for (size_t i = first; i < job->conf->entries->count; i++)
        if (job->is_wanted[i] && entries_share_section(&keys[first], &keys[i]))
            config_print_key(job->conf, &keys[i], keys[i].spec.name + length + 1, job->out);
}

void config_print(const config *conf, entry_filter wanted, const void *context, FILE *out)
{
    const config_entries *entries = conf->entries;
    bool *is_wanted = allocate(entries->count, sizeof *is_wanted);
    for (size_t i = 0; i < entries->count; i++)
        is_wanted[i] = is_printed(conf, &entries->keys[i]) &&
                       (!wanted || wanted(conf, &entries->keys[i], context));
    for (size_t i = 0; i < entries->count; i++)
        if (is_wanted[i])
            print_section(&(printing){conf, is_wanted, out}, i);
    free(is_wanted);
}

char *config_text(const config *conf)
{
    text_buffer buffer;
    config_print(conf, NULL, NULL, text_buffer_open(&buffer));
    return text_buffer_close(&buffer);
}

char *config_value_text(const config *conf, const char *key)
{
    const config_entry *entry = entry_of(conf, key);
    return entry ? value_format(&entry->spec, conf) : format_text("%s", "");
}

bool config_differs(const config *conf, const config *base, const char *key)
{
    if (conf == base)
        return false;
    const config_entry *other = entry_of(base, key);
    char *value = config_value_text(conf, key);
    char *usual = other && is_printed(base, other) ? config_value_text(base, key) : NULL;
    const bool same = strcmp(value, usual ? usual : "") == 0;
    free(value);
    free(usual);
    return !same;
}

const char *config_next_change(const config *conf, const config *base, size_t *cursor)
{
    while (*cursor < conf->entries->count) {
        const config_entry *entry = &conf->entries->keys[(*cursor)++];
        if (is_printed(conf, entry) && !entry->spec.owner &&
            config_differs(conf, base, entry->spec.name))
            return entry->spec.name;
    }
    return NULL;
}

const char *config_next_path(const config *conf, size_t *cursor, const char **path)
{
    while (*cursor < conf->entries->count) {
        const config_entry *entry = &conf->entries->keys[(*cursor)++];
        const own_scheme *owner = entry_owner(conf, entry);
        *path = entry->value;
        if (entry->spec.type == KEY_PATH && !entry->unused && *path && **path &&
            !(owner && owner->is_kept))
            return entry->spec.name;
    }
    return NULL;
}

const char *config_scheme_label(const config *conf, const char *scheme)
{
    const own_scheme *own = config_own_scheme(conf, scheme);
    wpt_scheme built_in = 0;
    if (wpt_find_scheme(scheme, &built_in))
        return wpt_describe_scheme(built_in)->label;
    return own && own->label ? own->label : scheme;
}

static void note_idle_frequency(const config *conf, FILE *stream)
{
    const config_entry *entry = entry_of(conf, "channel.frequency");
    const grid_point last = grid_point_at(conf, grid_size(conf) - 1);
    if (last.wavefront != &PLANE_WAVEFRONT || isnan(last.reference_gain_db) ||
        last.transmitters > 1)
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
