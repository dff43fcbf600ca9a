/* What a config asks of a result, and how much of that it holds. */
#ifndef SIM_STORE_COVERAGE_H
#define SIM_STORE_COVERAGE_H

#include "sim/store/result.h"

/* What is left to compute of one realization. */
typedef struct {
    bool schemes[MAX_SCHEMES]; /* by their ids in the roster of the study */
    bool bounds;
} work_order;

typedef struct {
    const config *conf;
    size_t index;    /* in that case's grid */
    size_t problem;  /* the same for points that differ only in schemes' keys; it counts up */
    uint32_t target; /* the run wants realizations 0 to target - 1; run.precision may raise it */
    uint32_t wanted; /* the shard's share of them */
    uint32_t held_count; /* of those */
    uint32_t missing;
    bool capped; /* run.max_realizations came before run.precision */
    size_t word_count;
    uint64_t *held; /* a bit for each realization that has all of the config's schemes */
    size_t order_count;
    work_order *orders; /* by realization, for those that have only some; zeros for the others */
} point_coverage;

typedef struct {
    const manifest *asked;
    roster schemes;     /* that it asks for */
    bool is_open_ended; /* a case has run.precision */
    size_t point_count;
    point_coverage *points; /* the grid of each case in turn */
    uint64_t wanted;
    uint64_t missing;
    uint64_t partial; /* among the missing: held, but without one of the config's schemes */
    bool lacks_scheme[MAX_SCHEMES];     /* in any of those */
    uint64_t surplus;                   /* held, though not wanted */
    uint64_t records;                   /* all that the result holds */
    uint64_t records_with[MAX_SCHEMES]; /* by id in the result's roster, as is the next */
    uint64_t records_for[MAX_SCHEMES];  /* those of the cases that have or ask for the scheme */
    uint64_t above_bound;               /* values that contradict their bound */
    char *first_above_bound;
    uint64_t failed; /* solves of a scheme, among the realizations held */
    size_t capped;   /* points */
} coverage;

/* The manifest must outlive it, and have every case and parameter that the result has. Free it
 * after a failure too. */
bool coverage_find(coverage *cover, const result *stored, const manifest *asked, failure *why);

/* Sees every record that a result holds, point by point. A point is its index in the result. */
typedef struct {
    record_depth (*start_point)(size_t point, void *context); /* NULL: RECORD_BRIEF will do */
    void (*visit)(const record *row, const record_layout *layout, size_t point, void *context);
    bool (*end_point)(size_t point, void *context, failure *why); /* may be NULL, and may scan */
    void *context;
} coverage_visitor;

/* As coverage_find, in one pass with a visitor. */
bool coverage_find_visiting(coverage *cover, const result *stored, const manifest *asked,
                            const coverage_visitor *visitor, failure *why);
void coverage_free(coverage *cover);

static inline grid_point coverage_point(const coverage *cover, size_t point)
{
    return grid_point_at(cover->points[point].conf, cover->points[point].index);
}

/* Whether a realization is the shard's to compute, and is not there. */
bool coverage_lacks(const coverage *cover, size_t point, uint32_t realization);

/* For a realization that it lacks. */
work_order coverage_order(const coverage *cover, size_t point, uint32_t realization);

/* Which of `shards` computes a realization. */
uint32_t shard_of(const point_coverage *at, uint32_t shards, uint32_t realization);

/* ---- In words: coverage_report.c ---- */

/* NULL if the result holds all that the config asks for, or else a new sentence for the user:
 * "unfinished: 420 of 700 realizations", or that it is one shard of several. */
char *coverage_note(const coverage *cover);

/* Lines that name the missing realizations. */
void coverage_print_missing(const coverage *cover, FILE *out);

/* A line on the realizations that are held but not wanted, if there are any. */
void coverage_print_surplus(const coverage *cover, FILE *out);

/* Lines on failed solves, and on points that reached the cap. */
void coverage_print_warnings(const coverage *cover, FILE *out);

/* A line on the realizations that lack only some schemes, if there are any. */
void coverage_print_partial(const coverage *cover, FILE *out);

/* Fails if any value lies above its proven bound. */
bool coverage_check_bounds(const coverage *cover, failure *why);

#endif
