/* What the claims are tested on: Example 1, and the draws at the points of the letter's figures. */
#ifndef SIM_CLAIMS_EVIDENCE_H
#define SIM_CLAIMS_EVIDENCE_H

#include "sim/claims/samples.h"
#include "sim/summary/gain.h"

enum { LETTER_POINT_COUNT = 11 };

typedef struct {
    int antennas;
    int power_dbm;
    samples drawn;         /* none if no result has the point */
    const summary *report; /* then NULL, as is the next */
    const point_summary *totals;
} letter_point;

typedef struct {
    double example_mw[WPT_SCHEME_COUNT]; /* for multi-beam and TDMA */
    letter_point points[LETTER_POINT_COUNT];
} evidence;

/* Takes each point from the result with the most realizations of it. A point counts only if all
 * the rest of the set-up is that of `letter`: the defaults, or another reading of the text. Free it
 * after a failure too. */
bool evidence_gather(evidence *known, const config *letter, size_t count, const summary *reports,
                     failure *why);
void evidence_free(evidence *known);

/* The gain of one quantity over another, on the realizations that both points have. */
paired_gain evidence_gain(const letter_point *at, size_t measured, const letter_point *base_at,
                          size_t base_measured);

#endif
