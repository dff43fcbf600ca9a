/* The keys of a [scheme NAME] section join the table as the section is read. */
#include "sim/config/keys.h"

#include "sim/config/grid.h"
#include "sim/util/files.h"
#include "sim/util/memory.h"

#include <ctype.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>

/* The code is compared by its hash, so its path may change. The first rows follow own_language. */
#define OWN(member) .place = offsetof(own_scheme, member), .may_change = true
static const key_spec SECTION_KEYS[] = {
    {"python", KEY_PATH, OWN(code[OWN_PYTHON]),
     .help = "A Python file and its function, such as `sdr.py:design`."},
    {"octave", KEY_PATH, OWN(code[OWN_OCTAVE]),
     .help = "A function file for Octave, such as `design.m`."},
    {"matlab", KEY_PATH, OWN(code[OWN_MATLAB]), .help = "A function file for MATLAB."},
    {"command", KEY_TEXT, OWN(code[OWN_COMMAND]),
     .help = "Any command that answers lines of JSON. A section has one of these four keys."},
    {"start_in", KEY_PATH, OWN(folder),
     .help = "The folder in which the code is started. By default it is the config's."},
    {"label", KEY_TEXT, OWN(label), .help = "The scheme's name in figures."},
    {"timeout", KEY_DOUBLE, OWN(timeout_s), .kind = &SECONDS, .least = 1e-3, .most = 1e8,
     .may_be_off = true,
     .help = "The most time for one realization. A draw that takes longer has failed."},
    {"max_first_failures", KEY_UINT32, OWN(max_first_failures), .kind = &WHOLE, .least = 1,
     .most = MAX_REALIZATIONS, .fallback = "10", .may_be_off = true,
     .help = "A run stops when so many draws have failed, and none has been solved."},
};

own_language own_scheme_language(const own_scheme *scheme)
{
    own_language language = 0;
    while (language < OWN_COMMAND && !scheme->code[language])
        language++;
    return language;
}

bool own_scheme_is_same(const own_scheme *left, const own_scheme *right)
{
    return left->hash == right->hash && strcmp(left->name, right->name) == 0;
}

own_scheme *config_own_scheme(const config *conf, const char *name)
{
    for (size_t s = 0; s < conf->own_count; s++)
        if (strcmp(conf->own[s].name, name) == 0)
            return &conf->own[s];
    return NULL;
}

void own_scheme_advise_redo(const char *name, failure *why)
{
    char *advice = format_text("; 'wptsim run' with --redo %s computes that scheme again, and "
                               "keeps all else",
                               name);
    failure_append(why, advice);
    free(advice);
}

static bool is_identifier(const char *name, const char *signs)
{
    bool valid = isalpha((unsigned char)name[0]) && strlen(name) <= LONGEST_OWN_NAME;
    for (; valid && *name; name++)
        valid = isalnum((unsigned char)*name) || strchr(signs, *name);
    return valid;
}

static bool is_taken(const config *conf, const char *name)
{
    static const char *const WORDS[] = {"all", "none", "bound", "case", "scheme"};
    bool taken = false;
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        taken |= names_match(name, WORDS[i]);
    for (wpt_scheme s = 0; wpt_describe_scheme(s); s++)
        taken |= names_match(name, wpt_describe_scheme(s)->name);
    for (size_t i = 0; i < conf->entries->count; i++) {
        const char *key = conf->entries->keys[i].spec.name;
        char section[LONGEST_KEY + 1];
        snprintf(section, sizeof section, "%.*s", (int)strcspn(key, "."), key);
        taken |= names_match(name, section);
    }
    return taken;
}

static config_entry *add_key(config *conf, const own_scheme *scheme, key_spec key, const char *name)
{
    snprintf(key.name, sizeof key.name, "%s.%.*s", scheme->name, LONGEST_OWN_NAME, name);
    key.owner = (size_t)(scheme - conf->own) + 1;
    return keys_add(conf->entries, &key);
}

bool own_scheme_declare(config *conf, const char *name, const char *where, failure *why)
{
    if (!is_identifier(name, "-_"))
        return fail_input(why,
                          "a scheme's name is a letter and up to %d letters, digits, '-' or '_'; "
                          "its key 'label' takes any text",
                          LONGEST_OWN_NAME - 1);
    if (is_taken(conf, name))
        return fail_input(why, "the name %s is taken, by a scheme or a section; choose another",
                          name);
    if (conf->own_count == MAX_OWN_SCHEMES)
        return fail_input(why, "a config has at most %d [scheme] sections", MAX_OWN_SCHEMES);
    own_scheme *scheme = &conf->own[conf->own_count++];
    snprintf(scheme->name, sizeof scheme->name, "%s", name);
    for (size_t i = 0; i < COUNT_OF(SECTION_KEYS); i++)
        add_key(conf, scheme, SECTION_KEYS[i], SECTION_KEYS[i].name)->where =
            format_text("%s", where);
    return true;
}

bool own_scheme_add_parameter(config *conf, const char *key, failure *why)
{
    const size_t length = strcspn(key, ".");
    char *section = format_text("%.*s", (int)length, key);
    const own_scheme *scheme = key[length] ? config_own_scheme(conf, section) : NULL;
    free(section);
    if (!scheme)
        return keys_refuse_unknown(key, conf->entries, why);
    if (!is_identifier(key + length + 1, "_"))
        return fail_input(
            why, "%.80s: a parameter's name is a letter and up to %d letters, digits or '_'", key,
            LONGEST_OWN_NAME - 1);
    if (conf->entries->parameter_count == MAX_OWN_PARAMETERS)
        return fail_input(why, "the [scheme] sections have more than %d parameters together",
                          MAX_OWN_PARAMETERS);
    const key_spec parameter = {.type = KEY_TEXT, .parameter = ++conf->entries->parameter_count};
    add_key(conf, scheme, parameter, key + length + 1);
    return true;
}

/* What looks like numbers must be read as numbers, so that a slip such as 1,5 is no silent text. */
void own_scheme_type_parameter(key_spec *key, const char *value, bool is_quoted)
{
    const bool is_numeric = !is_quoted && strpbrk(value, "0123456789") &&
                            !value[strspn(value, "0123456789.,:+-eE \t")] &&
                            !strchr("eE", value[0]);
    key->type = is_numeric ? KEY_AXIS : KEY_TEXT;
    key->place = offsetof(grid_point, own_parameters) + (key->parameter - 1) * sizeof(double);
    key->effect = CHANGES_SCHEME;
    key->kind = &PLAIN;
    key->least = -DBL_MAX;
    key->most = DBL_MAX;
}

bool own_scheme_next_parameter(const own_scheme *scheme, const grid_point *point, size_t *cursor,
                               own_parameter *parameter)
{
    const config *conf = point->conf;
    while (*cursor < conf->entries->count) {
        const config_entry *entry = &conf->entries->keys[(*cursor)++];
        const key_spec *key = &entry->spec;
        if (!key->parameter || entry_owner(conf, entry) != scheme || !entry->value[0])
            continue;
        *parameter =
            (own_parameter){strchr(key->name, '.') + 1, key->type == KEY_TEXT ? entry->value : NULL,
                            point->own_parameters[key->parameter - 1]};
        return true;
    }
    return false;
}

static config_entry *entry_at(const config *conf, const own_scheme *scheme, size_t row)
{
    char key[2 * sizeof SECTION_KEYS->name];
    snprintf(key, sizeof key, "%s.%.*s", scheme->name, LONGEST_OWN_NAME, SECTION_KEYS[row].name);
    return entry_of(conf, key);
}

/* A case or --set may name other code than the section does, and in another language. */
static bool choose_code(const config *conf, const own_scheme *scheme, failure *why)
{
    config_entry *chosen = NULL;
    for (size_t language = 0; language < OWN_LANGUAGES; language++) {
        config_entry *entry = entry_at(conf, scheme, language);
        if (!config_given(conf, entry->spec.name))
            continue;
        if (chosen && chosen->level == entry->level)
            return entry_refuse(entry, why, "the scheme has %s already", chosen->spec.name);
        config_entry *loser = chosen && chosen->level > entry->level ? entry : chosen;
        chosen = loser == entry ? chosen : entry;
        if (loser)
            entry_clear(loser);
    }
    return chosen ||
           fail_input(why,
                      "%s: [scheme %s] needs one of the keys python, octave, matlab or command",
                      entry_at(conf, scheme, 0)->where, scheme->name);
}

bool own_schemes_prepare(config *conf, const char *config_path, failure *why)
{
    for (const own_scheme *scheme = conf->own; scheme < conf->own + conf->own_count; scheme++) {
        config_entry *folder = entry_at(conf, scheme, OWN_LANGUAGES);
        if (!config_given(conf, folder->spec.name)) {
            free(folder->value);
            folder->value = path_beside(config_path, ".");
        }
        if (!choose_code(conf, scheme, why))
            return false;
    }
    return true;
}

bool own_scheme_keep(config *conf, const config *earlier, const own_scheme *scheme, failure *why)
{
    const size_t first = conf->entries->count;
    if (!own_scheme_declare(conf, scheme->name, "its config", why))
        return false;
    conf->own[conf->own_count - 1].hash = scheme->hash;
    conf->own[conf->own_count - 1].is_kept = true;
    for (size_t i = 0; i < earlier->entries->count; i++) {
        const config_entry *old = &earlier->entries->keys[i];
        if (entry_owner(earlier, old) != scheme || !old->value)
            continue;
        if (old->spec.parameter && !own_scheme_add_parameter(conf, old->spec.name, why))
            return false;
        config_entry *entry = entry_of(conf, old->spec.name);
        entry->value = format_text("%s", old->value);
        if (old->spec.parameter)
            own_scheme_type_parameter(&entry->spec, entry->value, old->spec.type == KEY_TEXT);
    }
    for (size_t i = first; i < conf->entries->count; i++)
        if (!config_resolve_key(conf, &conf->entries->keys[i], why))
            return false;
    return true;
}
