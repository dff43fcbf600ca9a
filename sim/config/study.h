/* A study: all that one config file asks for. It has a config for each [case NAME], or without
 * such sections one config that has no name. */
#ifndef SIM_CONFIG_STUDY_H
#define SIM_CONFIG_STUDY_H

#include "sim/config/grid.h"

enum { MAX_CASES = 200, LONGEST_CASE_NAME = 60 };

typedef struct {
    size_t case_count;
    config *cases[MAX_CASES];         /* in the file's order, and then those that are kept */
    const char *names[MAX_CASES + 1]; /* of the axis `case` */
} study;

/* Reads a file (NULL: every default), then each override: "section.key=value", or for one case
 * "[case NAME] section.key=value". A relative path counts from the file's folder, or in an override
 * from the current one. NULL on failure. */
study *study_load(const char *path, size_t override_count, const char *const *overrides,
                  failure *why);
/* The same from the bytes of a file. */
study *study_parse(const char *name, const void *bytes, size_t size, failure *why);
void study_free(study *whole); /* accepts NULL */

/* Takes over the config, even on failure, and gives it its place along the axis `case`. */
bool study_add(study *whole, config *conf, failure *why);

static inline bool study_has_cases(const study *whole)
{
    return whole->cases[0]->case_name != NULL;
}

/* NULL, with a failure that lists the cases, if there is no such case. */
config *study_case(const study *whole, const char *name, failure *why);

/* The section of that name in the first case that has one; or NULL. */
const own_scheme *study_own_scheme(const study *whole, const char *name);

/* The points that it asks for. */
size_t study_size(const study *whole);

/* All that it asks for, as INI text that parses to the same. A new string. */
char *study_text(const study *whole);

/* ---- An earlier study's work under a later one: succession.c ---- */

/* The case that goes on from an earlier config: that of its name, or if it has no name, the first
 * that has its settings. NULL if there is none. */
config *study_successor(const study *whole, const config *earlier);

/* Puts earlier points under their successors in a study. Start from zeros but for `to`. */
typedef struct {
    const study *to;
    const config *earlier, *successor; /* of the last point */
} point_mover;

/* The point's config is NULL if it has no successor. */
grid_point point_move(point_mover *mover, const grid_point *point);

/* Fails, naming the key, unless values computed under both may share a result. config_check_same
 * explains `held`. */
bool study_check_same(const study *stored, const study *wanted, const bool *held, failure *why);

/* Whether the later one took a step that has no way back: it has the first cases, or turns on a
 * scheme's key. */
bool study_predates(const study *earlier, const study *later);

/* Takes in the cases and users' schemes that only an earlier study has, so that their stored work
 * keeps its description. They are marked as kept, and are never computed. */
bool study_keep(study *whole, const study *earlier, failure *why);

/* Leaves out the case and the user's scheme of these names, either of which may be NULL. */
study *study_copy(const study *whole, const char *without_case, const char *without_scheme,
                  failure *why);

#endif
