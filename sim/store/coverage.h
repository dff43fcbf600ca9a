/* What a config asks of a result, and how much of that it holds. */
#ifndef SIM_STORE_COVERAGE_H
#define SIM_STORE_COVERAGE_H

#include "sim/store/result.h"

typedef struct {
    uint32_t target; /* the run wants realizations 0 to target - 1; run.precision may raise it */
    uint32_t wanted; /* the shard's share of them */
    uint32_t missing;
    bool capped; /* run.max_realizations came before run.precision */
    size_t word_count;
    uint64_t *held; /* a bit for each realization */
} point_coverage;

typedef struct {
    const config *conf;
    shard_id shard;
    size_t point_count;
    point_coverage *points; /* by index in the config's grid */
    uint64_t wanted;
    uint64_t missing;
    uint64_t surplus; /* held at the grid's points, though not wanted */
    uint64_t failed;  /* solves of a scheme, among the realizations held */
    size_t capped;    /* points */
} coverage;

/* The manifest must outlive it. Free it after a failure too. */
bool coverage_find(coverage *found, const result *stored, const manifest *asked, failure *why);
void coverage_free(coverage *found);

/* Whether a realization is the shard's to compute, and is not there. */
bool coverage_lacks(const coverage *found, size_t point, uint32_t realization);

/* As for result_unfinished_note. */
char *coverage_note(const coverage *found);

/* Lines that name the missing realizations. */
void coverage_print_missing(const coverage *found, FILE *out);

/* Lines on failed solves, and on points that reached the cap. */
void coverage_print_warnings(const coverage *found, FILE *out);

/* Which of `shards` computes a realization, at a point by its index in the grid. */
uint32_t shard_of(const config *conf, uint32_t shards, size_t point, uint32_t realization);

#endif
