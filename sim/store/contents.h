/* What a file holds, beside what its manifest asked for: which schemes, and who computed them.
 * Both add up as runs resume, shards merge and schemes are added. */
#ifndef SIM_STORE_CONTENTS_H
#define SIM_STORE_CONTENTS_H

#include "sim/config/study.h"

enum {
    BUILT_IN_SCHEMES = WPT_SCHEME_COUNT,
    MAX_ADDED_SCHEMES = 24,
    MAX_SCHEMES = BUILT_IN_SCHEMES + MAX_ADDED_SCHEMES,
    LONGEST_SCHEME_NAME = 60
};

/* A wpt_scheme, or beyond those a scheme that a user added. It holds only within one roster. */
typedef size_t scheme_id;

/* Start from zeros. A scheme that is not held has no name. */
typedef struct {
    size_t added_count;
    char names[MAX_SCHEMES][LONGEST_SCHEME_NAME + 1];
} roster;

roster roster_of_built_in(const bool present[WPT_SCHEME_COUNT]);

/* The schemes that any case of a study asks for. */
roster roster_of(const study *whole);

static inline bool scheme_is_added(scheme_id scheme)
{
    return scheme >= BUILT_IN_SCHEMES;
}

/* Every id is below this. */
static inline size_t roster_end(const roster *schemes)
{
    return BUILT_IN_SCHEMES + schemes->added_count;
}

static inline bool roster_has(const roster *schemes, scheme_id scheme)
{
    return scheme < MAX_SCHEMES && schemes->names[scheme][0] != '\0';
}

/* MAX_SCHEMES if it has no such scheme. */
scheme_id roster_find(const roster *schemes, const char *name);

/* Takes in a user's scheme, unless it is there already. */
bool roster_add(roster *schemes, const char *name, failure *why);

/* Leaves out a scheme, if it is there. The ids of later added schemes change. */
void roster_remove(roster *schemes, const char *name);

/* Whether a config asks for a scheme to be computed. */
bool config_asks_for(const config *conf, const roster *schemes, scheme_id scheme);

/* As study_check_same, for work that has these schemes. */
bool roster_check_same(const roster *held, const study *stored, const study *wanted, failure *why);

/* A program and the kernels that it ran on. Two of them may differ in the last digits. */
typedef struct {
    char version[32];
    char kernels[64];
    char blas[160];
} provenance;

#define NOT_RECORDED "not recorded"

provenance provenance_of(const char *version, const char *kernels, const char *blas);
provenance this_provenance(void);

/* Start from zeros. */
typedef struct {
    roster schemes;
    size_t provenance_count;
    provenance *provenances;
} contents;

void contents_add_provenance(contents *held, const provenance *one);
bool contents_join(contents *held, const contents *more, failure *why);
void contents_free(contents *held);

/* As lines of text; and back, moving the cursor past them. */
void contents_print(const contents *held, FILE *out);
bool contents_parse(const char **cursor, contents *held, failure *why);

/* Who computed the realizations, with a warning if they are mixed. */
void contents_print_provenance(const contents *held, FILE *out);

/* If the text's first line is the word, a blank and more, returns the rest of the line as a new
 * string and moves past it. Otherwise NULL. */
char *take_line(const char **cursor, const char *word);

#endif
