/* The letter's claims as ranges for measured gains, and the verdict on each. */
#ifndef SIM_CLAIMS_FINDINGS_H
#define SIM_CLAIMS_FINDINGS_H

#include "sim/claims/evidence.h"
#include "sim/claims/verdict.h"

/* The letter quotes whole percent, so it cannot mean a difference below half a point. */
#define EQUAL_PCT 0.5
#define UNCHANGED_PCT 5.0

typedef struct {
    char what[96];
    char measured[80];
    char claimed[40];
    verdict ruling;
} check;

typedef struct {
    const char *claim;
    verdict ruling; /* the least of its checks' */
    size_t check_count;
    check checks[LETTER_POINT_COUNT];
} finding;

/* Judges the claims in turn: false past the last. */
bool findings_at(const evidence *known, size_t index, finding *judged);

/* The gains of single realizations at 38 dBm, for which the letter's figure may stand. */
typedef struct {
    size_t count;
    size_t reaching; /* at least the claimed gain */
    double deviation_pct;
} single_draws;

single_draws findings_single_draws(const evidence *known);

#endif
