/* A [scheme NAME] section: a user's code, and the parameters to call it with. */
#ifndef SIM_CONFIG_OWN_SCHEME_H
#define SIM_CONFIG_OWN_SCHEME_H

#include "sim/config/point.h"
#include "sim/util/failure.h"

enum { MAX_OWN_SCHEMES = 16, LONGEST_OWN_NAME = 30 };

typedef enum { OWN_PYTHON, OWN_OCTAVE, OWN_MATLAB, OWN_COMMAND, OWN_LANGUAGES } own_language;

typedef struct {
    char name[LONGEST_OWN_NAME + 1];
    const char *code[OWN_LANGUAGES]; /* just one is set: "dir/sdr.py:design", or a command line */
    const char *folder;              /* where it is started: the config's */
    const char *label;               /* NULL: the name */
    double timeout_s;                /* 0: none */
    uint32_t max_first_failures;     /* 0: a run never gives up on it */
    uint64_t hash;                   /* of its code, once the config's files are opened */
    bool is_kept; /* known only from a result, which may be a stranger's: never start it */
} own_scheme;

own_language own_scheme_language(const own_scheme *scheme);

/* Whether they have one name and one hash, as in cases that differ in other things. */
bool own_scheme_is_same(const own_scheme *left, const own_scheme *right);

/* NULL if the config has no such section. */
own_scheme *config_own_scheme(const config *conf, const char *name);

typedef struct {
    const char *name; /* as the user spelled it, without the scheme's */
    const char *text; /* NULL for a number */
    double number;
} own_parameter;

/* Lists a scheme's parameters at a point: false past the last. Start with *cursor = 0. */
bool own_scheme_next_parameter(const own_scheme *scheme, const grid_point *point, size_t *cursor,
                               own_parameter *parameter);

/* Ends a failure's message with the way on. */
void own_scheme_advise_redo(const char *name, failure *why);

#endif
