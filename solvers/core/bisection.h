/* Bisection over doubles of any size. */
#ifndef WPT_BISECTION_H
#define WPT_BISECTION_H

#include <stdint.h>
#include <string.h>

/* Halfway from low to high, neither negative, in the count of doubles between them. So it is about
 * their geometric mean, and 64 halvings reach any number. */
static inline double wpt_halfway(double low, double high)
{
    uint64_t bits[2];
    memcpy(&bits[0], &low, sizeof low);
    memcpy(&bits[1], &high, sizeof high);
    bits[0] += (bits[1] - bits[0]) / 2;
    memcpy(&low, &bits[0], sizeof low);
    return low;
}

#endif
