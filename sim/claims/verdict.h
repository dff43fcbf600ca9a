/* The one rule behind every verdict on a claim: a 95% interval against the range claimed. */
#ifndef SIM_CLAIMS_VERDICT_H
#define SIM_CLAIMS_VERDICT_H

#include <math.h>

/* Ascending, so that several checks together give the least of their verdicts. */
typedef enum { DOES_NOT_HOLD, NOT_MEASURED, UNDECIDED, HOLDS } verdict;

typedef struct {
    double least;
    double most;
} range;

/* HOLDS if the interval lies inside the range, DOES_NOT_HOLD if it lies outside. A value of NaN is
 * NOT_MEASURED; a half-width of NaN, as from one realization, is UNDECIDED. */
static inline verdict judge(double value, double half_width, range claimed)
{
    if (value - half_width >= claimed.least && value + half_width <= claimed.most)
        return HOLDS;
    if (value + half_width < claimed.least || value - half_width > claimed.most)
        return DOES_NOT_HOLD;
    return isnan(value) ? NOT_MEASURED : UNDECIDED;
}

#endif
