/* Builds a result from its files. */
#ifndef SIM_STORE_GATHER_H
#define SIM_STORE_GATHER_H

#include "sim/store/result.h"

/* For readers: with every point of the config's grid. NULL on failure, or if nothing is saved.
 * Names a damaged part on stderr and goes on without it. */
result *result_open(const char *path, failure *why);

typedef enum {
    PARTS_TRUSTED,  /* checked before; damage fails the scan that meets it */
    PARTS_CHECKED,  /* read each through, and name and skip a damaged one */
    PARTS_SET_ASIDE /* also rename a damaged one. Needs the lock. */
} part_policy;

/* FILE.h5 and its parts; without either, a result of no sources. NULL on failure. */
result *result_gather(const char *path, part_policy policy, failure *why);

/* Whether it found FILE.h5, which is then the first source. */
static inline bool result_has_file(const result *stored)
{
    return stored->source_count > stored->part_count;
}

/* Words the failure of a reader that gathered no source. */
void result_refuse_empty(const char *path, failure *why);

#endif
