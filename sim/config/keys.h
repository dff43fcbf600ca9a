/* The table of keys, and what the user wrote for each. Private to sim/config. */
#ifndef SIM_CONFIG_KEYS_H
#define SIM_CONFIG_KEYS_H

#include "sim/config/quantity.h"

typedef enum {
    KEY_AXIS, /* numbers or names that the grid sweeps */
    KEY_LIST, /* a number_list, one value a receiver */
    KEY_DOUBLE,
    KEY_UINT32,
    KEY_UINT64,
    KEY_CHOICE, /* an enum on which other keys depend */
    KEY_TEXT,
    KEY_PATH,
    KEY_SCHEMES,
    KEY_MODEL, /* of the harvester */
    KEY_SCENE  /* a scene_model */
} key_type;

typedef enum { FOR_ALL, FOR_RICIAN, FOR_CHANNEL_FILE, FOR_TABLE, FOR_PARAMETER } key_scope;

typedef struct {
    char name[LONGEST_KEY + 1]; /* "system.power" */
    key_type type;
    size_t place;         /* an offset in config, or for KEY_AXIS in grid_point */
    const char *fallback; /* the default, as a user would write it; NULL leaves what is there */
    const quantity *kind;
    double least, most;
    const char *column, *label; /* of an axis; for a parameter, only the ending of its column */
    const char *symbol;         /* these four as in config_axis */
    field_type field;
    axis_effect effect;
    const char *schemes;
    const char *const *choices;       /* in the enum's order, ending with NULL */
    const scene_model *const *models; /* of the scene; the first is the default */
    const char *word;    /* may stand in place of an axis's numbers; the axis then does not apply */
    const char *or_file; /* the key that takes a value which is none of the choices, as a path */
    const char *source;  /* the key of the file that fills this list */
    size_t owner;        /* of a [scheme] section: 1 + its index, and the place is in own_scheme */
    size_t parameter;    /* of such a section: 1 + its index in grid_point */
    const char *help;    /* whole sentences, for the reference of keys */
    key_scope scope;
    bool is_headline; /* as in config_axis */
    bool may_be_off;  /* "off" or 0 turns it off */
    bool is_common;   /* no case may have a value of its own */
    bool may_change;  /* a result may go on under another value */
} key_spec;

extern const key_spec KEYS[];
extern const size_t KEY_COUNT;

/* Sets the key, column and label of its axis. */
void key_name_axis(const key_spec *key, config_axis *axis);

/* Where a value comes from. Each overrides those before it. */
typedef enum { FROM_FILE, FROM_OVERRIDE, FROM_CASE, FROM_CASE_OVERRIDE } entry_level;

typedef struct {
    key_spec spec;
    char *value; /* NULL unless given */
    char *where; /* "power.ini:7" or "--set" */
    entry_level level;
    const char *implied; /* by another key; it comes before the value */
    const char *unused;  /* NULL, or why the key does not apply */
} config_entry;

typedef struct config_entries {
    size_t count;
    config_entry *keys;
    size_t parameter_count; /* of users' schemes */
} config_entries;

/* Lists every key, the parameters of every harvester among them. */
void keys_list(config_entries *entries);

/* The entry lasts until the next is added. */
config_entry *keys_add(config_entries *entries, const key_spec *key);

static inline bool key_chooses_model(const key_spec *key)
{
    return key->type == KEY_SCENE || key->type == KEY_MODEL;
}

/* Gives each parameter of the chosen model its unit and default; the others stay FOR_PARAMETER. */
void keys_choose_model(config *conf);

/* NULL if there is no such key. Letter case, and '-' against '_', do not matter. */
config_entry *keys_find(config_entries *entries, const char *name);

static inline config_entry *entry_of(const config *conf, const char *key)
{
    return keys_find(conf->entries, key);
}

/* NULL unless the key belongs to a [scheme] section. */
static inline const own_scheme *entry_owner(const config *conf, const config_entry *entry)
{
    return entry->spec.owner ? &conf->own[entry->spec.owner - 1] : NULL;
}

bool entries_share_section(const config_entry *left, const config_entry *right);

/* As if the key had not been given. */
void entry_clear(config_entry *entry);

/* Suggests the nearest key, and yields false. */
bool keys_refuse_unknown(const char *name, const config_entries *entries, failure *why);

/* Puts "FILE:LINE: KEY" before a failure's message, and yields false. */
bool entry_blame(const config_entry *entry, failure *why);
#define entry_refuse(entry, why, ...)                                                              \
    (failure_set(why, EXIT_BAD_INPUT, __VA_ARGS__), entry_blame(entry, why))

/* Before any key is resolved: a position file implies its models. */
void scene_keys_imply(config *conf);

/* The names of a key's models, ending with NULL. A new array, which becomes its choices. */
const char **scene_key_names(const key_spec *key);

bool scene_model_has_key(const scene_model *model, const char *key);

/* The model that a KEY_SCENE has chosen, or NULL. */
const scene_model *scene_key_model(const key_spec *chooser, const config *conf);

/* If a key belongs to other models than the chosen one: the KEY_SCENE that chose. Else NULL. */
const config_entry *scene_key_excluded_by(const config *conf, const char *key);

/* The name of the first of a KEY_SCENE's models that has a key, or NULL. */
const char *scene_key_owner(const key_spec *chooser, const char *key);

/* The last step of loading, once every key has its value. */
bool config_reconcile(config *conf, failure *why);

/* Sets a key's place in the config from text; and the reverse, as a new string. */
bool value_parse(const key_spec *key, const char *text, config *conf, failure *why);
char *value_format(const key_spec *key, const config *conf);

/* A file, and the --set options that go with it. */
typedef struct {
    const char *name; /* NULL if there is no file */
    text_lines text;
    size_t override_count;
    const char *const *overrides;
} config_source;

/* The names of the [case] sections, as new strings in a new array. Free them after a failure too.
 */
bool ini_list_cases(const config_source *from, char ***names, size_t *count, failure *why);

/* The case that an override is for, as a new string; or NULL. */
char *ini_override_case(const char *text);

/* Fills the entries with what the source says for the config's case. */
bool ini_read(const config_source *from, config *conf, failure *why);

/* One case of a source, or with NULL for its name, what lies outside the cases. */
config *config_build(const config_source *from, const char *case_name, failure *why);
bool config_resolve_key(config *conf, config_entry *entry, failure *why);

/* Of a key that is given but does not apply: fails unless that is harmless. */
bool config_check_unused(const config *conf, const config_entry *entry, failure *why);

/* Prints the keys that pass a filter, as config_text does; and one key under a name. */
typedef bool (*entry_filter)(const config *conf, const config_entry *entry, const void *context);
void config_print(const config *conf, entry_filter wanted, const void *context, FILE *out);
void config_print_key(const config *conf, const config_entry *entry, const char *name, FILE *out);

/* Whether a key that applies in the first config has another value, or none, in the second. */
bool config_differs(const config *conf, const config *base, const char *key);

/* A [scheme] section: its header, a key that the table lacks, and that key's value. */
bool own_scheme_declare(config *conf, const char *name, const char *where, failure *why);
bool own_scheme_add_parameter(config *conf, const char *key, failure *why);
void own_scheme_type_parameter(key_spec *key, const char *value, bool is_quoted);
/* Before the keys are resolved: settles each scheme's code and folder. */
bool own_schemes_prepare(config *conf, const char *config_path, failure *why);
/* Gives a resolved config a scheme of an earlier one, marked as kept. */
bool own_scheme_keep(config *conf, const config *earlier, const own_scheme *scheme, failure *why);

/* Under the rules of keys_find: whether two names are one, and how many edits lie between them. */
bool names_match(const char *left, const char *right);
size_t name_distance(const char *left, const char *right);

#endif
