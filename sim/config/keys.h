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
    field_type field;           /* these four as in config_axis */
    axis_effect effect;
    const char *schemes;
    bool is_headline;
    const char *const *choices;       /* in the enum's order, ending with NULL */
    const scene_model *const *models; /* of the scene; the first is the default */
    const char *word;   /* may stand in place of an axis's numbers; the axis then does not apply */
    const char *source; /* the key of the file that fills this list */
    key_scope scope;
    bool may_be_off; /* "off" or 0 turns it off */
    bool may_change; /* a result may go on under another value */
} key_spec;

typedef struct {
    key_spec spec;
    char *value;         /* NULL unless given */
    char *where;         /* "power.ini:7" or "--set" */
    bool overridden;     /* by --set */
    const char *implied; /* by another key; it comes before the value */
    const char *unused;  /* NULL, or why the key does not apply */
} config_entry;

typedef struct config_entries {
    size_t count;
    config_entry *keys;
} config_entries;

/* Lists every key, the parameters of every harvester among them. */
void keys_list(config_entries *entries);

/* Gives each parameter of the chosen model its unit and default; the others stay FOR_PARAMETER. */
void keys_choose_model(config *conf);

/* NULL if there is no such key. Letter case, and '-' against '_', do not matter. */
config_entry *keys_find(config_entries *entries, const char *name);

static inline config_entry *entry_of(const config *conf, const char *key)
{
    return keys_find(conf->entries, key);
}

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

/* Fill the entries from a file's lines, and from "section.key=value". */
bool ini_read(const char *name, text_lines *text, config_entries *entries, failure *why);
bool ini_override(const char *assignment, config_entries *entries, failure *why);

/* How many edits turn one name into the other, under the rules of keys_find. */
size_t name_distance(const char *left, const char *right);

#endif
