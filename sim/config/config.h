/* A configuration: one case of the INI file with its --set overrides, checked and in the program's
 * units. sim/config/study.h loads all the cases. Loading opens no other file; sim/run/scenario.h
 * opens those that it names. */
#ifndef SIM_CONFIG_CONFIG_H
#define SIM_CONFIG_CONFIG_H

#include "sim/config/axis.h"
#include "sim/config/own_scheme.h"
#include "sim/input/channels/channel_file.h"
#include "sim/input/positions.h"
#include "sim/input/rectifier/rectifier.h"
#include "sim/util/failure.h"

#include <stdio.h>

enum { MAX_GRID_POINTS = 20000, MAX_REALIZATIONS = 10000000 };

typedef enum { STORE_ALL, STORE_VALUES, STORE_BEAMS } store_mode;

/* The points of a position file become part of the config, so that a result holds them. */
typedef struct {
    const char *path, *variable;
    number_list xyz_m; /* x, y and z of each in turn */
} position_source;

/* In the order in which they settle their counts. */
typedef enum { OF_SITES, OF_ANTENNAS, OF_RECEIVERS, POSITION_KINDS } position_kind;

typedef struct {
    const char *model, *file, *variable, *list, *count;
} position_keys;
extern const position_keys POSITION_KEYS[POSITION_KINDS];

struct config {
    char *case_name; /* NULL if the file has no cases */
    bool is_kept;    /* a case that a result holds, though its latest run did not ask for it */

    size_t axis_count;
    config_axis *axes; /* those that apply, by their effect and then in the order of their rows */
    grid_point blank;  /* a point before the axes give it their values */

    number_list distances_m; /* one a receiver, or empty */
    number_list angles_deg;  /* one a receiver, or empty */
    number_list weights;     /* one a receiver, or empty */

    const scene_model *array, *sites, *placement; /* NULL under channel.file */
    const scene_model *knowledge;
    position_source positions[POSITION_KINDS];

    const char *channel_path; /* NULL: the Rician model */
    channel_file_options channel_options;
    uint64_t channel_fingerprint; /* once that file is opened */

    const wpt_harvester_model *harvester;
    const char *rectifier_path; /* NULL unless the model needs a table */
    rectifier_options rectifier_options;
    rectifier_table rectifier; /* once that file is opened; a result holds these points */

    uint32_t realizations; /* under precision, the minimum */
    uint32_t max_realizations;
    double precision; /* the 95% half-width wanted, over the mean; 0 is off */
    bool schemes[WPT_SCHEME_COUNT];
    size_t own_count;
    own_scheme *own; /* [MAX_OWN_SCHEMES] */
    store_mode store;
    double certify_gap; /* 0 is off */
    uint64_t certify_boxes;

    struct config_entries *entries; /* private: each key's text, and where it was given */
};

/* From the bytes of a file without cases. NULL on failure. */
config *config_parse(const char *name, const void *bytes, size_t size, failure *why);
void config_free(config *conf); /* accepts NULL */

/* NULL if the key does not apply, or has a word in place of its numbers. */
config_axis *config_axis_of(const config *conf, const char *key);

/* The names and the unit of the key that has this column, under any config. An unknown column
 * stands for itself. */
config_axis config_axis_of_column(const char *column);

/* Whether the user set a key, such as "run.schemes". */
bool config_given(const config *conf, const char *key);

/* Every key that applies, with its value, as INI text that parses to the same. A new string. */
char *config_text(const config *conf);

/* Lists the keys that name a file or folder: NULL past the last. Start with *cursor = 0. */
const char *config_next_path(const config *conf, size_t *cursor, const char **path);

/* A scheme's name in figures: that of its row or its section, or else the name itself. */
const char *config_scheme_label(const config *conf, const char *scheme);

/* Lists the keys that apply and whose values differ from those in base: NULL past the last.
 * Start with *cursor = 0. */
const char *config_next_change(const config *conf, const config *base, size_t *cursor);

/* The value of a key as config_text writes it; "" if it has no such key. A new string. */
char *config_value_text(const config *conf, const char *key);

/* Every key with its default, units and meaning, as Markdown. */
void config_print_reference(FILE *out);

/* A "note:" line for each key that was given but has no effect. */
void config_print_notes(const config *conf, FILE *stream);

/* Takes the sizes from a channel file, or fails if the config asks for what it does not hold. */
bool config_adopt_channels(config *conf, const channel_file_info *file, failure *why);

/* Takes the points of a position file, and with them their count. */
bool config_adopt_positions(config *conf, position_kind kind, const position_list *file,
                            failure *why);

/* Call it once the files have settled the number of receivers. */
bool config_check_weights(const config *conf, failure *why);

/* Words a failure as "FILE:LINE: KEY: ...", and yields false. */
void config_blame(const config *conf, const char *key, failure *why);
void config_blame_case(const config *conf, failure *why); /* adds "(in case NAME)", if it is one */
#define config_refuse(conf, key, why, ...)                                                         \
    (failure_set(why, EXIT_BAD_INPUT, __VA_ARGS__), config_blame(conf, key, why), false)

/* Fails, naming the key, if values computed under one would not hold under the other. Grids and
 * the number of realizations may differ. `held` says which built-in schemes have values, and the
 * keys of the others may be turned on. NULL stands for all. */
bool config_check_same(const config *stored, const config *wanted, const bool *held, failure *why);

/* Words a failure as config_check_same does, for a key whose values differ. */
void config_refuse_key(const config *stored, const config *wanted, const char *key, failure *why);

#endif
