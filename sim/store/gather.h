/* Builds a result from its files: for those who write results, where result.h is for readers. */
#ifndef SIM_STORE_GATHER_H
#define SIM_STORE_GATHER_H

#include "sim/store/result.h"
#include "sim/store/source.h"

/* Start from zeros. */
struct result {
    size_t source_count;
    source **sources;     /* oldest first */
    size_t part_count;    /* among the sources that result_gather found */
    size_t damaged_count; /* parts that it left out */
    size_t point_count;
    grid_point *points;
};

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

/* Takes over a source, whose manifest must agree with the others'. */
void result_add(result *stored, source *from);

/* Fails, naming the key, if work done under a manifest does not belong in this result. */
bool result_accepts(const result *stored, const manifest *wanted, failure *why);

bool result_scan_packed(const result *stored, size_t point, record_depth depth,
                        packed_visitor visit, void *context, failure *why);

#endif
