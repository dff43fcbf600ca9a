/* How the [scheme] sections of a result have fared: their draws solved, repaired and failed. */
#ifndef SIM_STORE_CENSUS_H
#define SIM_STORE_CENSUS_H

#include "sim/store/result.h"

enum { MAX_LISTED_REASONS = 10 };

/* Failed draws whose reasons differ at most in their numbers, and the first of them. */
typedef struct {
    char reason[TEXT_BYTES];
    uint64_t count;
    grid_point point;
    uint32_t realization;
} failed_draws;

/* Of all the cases in which a scheme has the same code. */
typedef struct {
    const own_scheme *scheme;
    uint64_t solved, repaired, failed;
    double worst_violation;
    size_t reason_count;
    failed_draws reasons[MAX_LISTED_REASONS];
} scheme_census;

/* Start from zeros. */
typedef struct {
    size_t count;
    scheme_census *schemes;
} census;

/* It points into the result. Reads nothing of a result without such sections. Free it after a
 * failure too. */
bool census_take(census *counted, const result *stored, failure *why);
void census_free(census *counted);

/* NULL if the result holds no draw of that name and code. */
const scheme_census *census_of(const census *counted, const own_scheme *scheme);

bool census_has_failures(const census *counted);

/* A line for each scheme with repairs, and one for each reason of failure. */
void census_print(const census *counted, FILE *out);

/* The commands that solve a failed draw alone, and that compute all of them again. */
void census_print_advice(const census *counted, const char *path, FILE *out);

#endif
