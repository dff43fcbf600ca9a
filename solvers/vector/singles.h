/* Vectors of single precision, which hold twice as many numbers as those of lanes.h. */
#ifndef WPT_SINGLES_H
#define WPT_SINGLES_H

#include "solvers/vector/lanes.h"

enum { FLANES = 2 * LANES };

typedef float fvec __attribute__((vector_size(FLANES * sizeof(float))));
typedef int32_t fmask __attribute__((vector_size(FLANES * sizeof(float))));

KERNEL fvec fsplat(float value)
{
    return value - (fvec){0};
}

KERNEL fvec fchoose(fmask condition, fvec yes, fvec no)
{
    return (fvec)((condition & (fmask)yes) | (~condition & (fmask)no));
}

/* Both give b if a is NaN. */
KERNEL fvec flesser(fvec a, float b)
{
    return fchoose(a < b, a, fsplat(b));
}

KERNEL fvec fgreater(fvec a, float b)
{
    return fchoose(a > b, a, fsplat(b));
}

KERNEL fvec froot(fvec a)
{
    fvec result = a;
    for (size_t lane = 0; lane < FLANES; lane++)
        result[lane] = sqrtf(a[lane]);
    return result;
}

KERNEL float flane_sum(fvec a)
{
    typedef float quarter __attribute__((vector_size(4 * sizeof(float))));
    const union {
        fvec whole;
        quarter part[FLANES / 4];
    } split = {a};
    quarter sum = split.part[0];
    UNROLLED
    for (size_t i = 1; i < FLANES / 4; i++)
        sum += split.part[i];
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

/* In each lane. Four sums run side by side, so that none waits for its last addition. */
KERNEL fvec fdot(size_t count, const fvec *a, const fvec *b)
{
    fvec sum[4] = {0};
    size_t i = 0;
    for (; i + 4 <= count; i += 4) {
        UNROLLED
        for (size_t r = 0; r < 4; r++)
            sum[r] += a[i + r] * b[i + r];
    }
    for (; i < count; i++)
        sum[0] += a[i] * b[i];
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

/* sum += factor a */
KERNEL void fadd_scaled(size_t count, fvec factor, const fvec *a, fvec *sum)
{
    for (size_t i = 0; i < count; i++)
        sum[i] += factor * a[i];
}

/* e^x and 1 - e^x for x <= 0: x = n log 2 + r, and a series in r. It stops falling at e^-40, which
 * keeps products clear of the subnormal numbers, on which processors are slow. */
KERNEL fvec fdecay(fvec x, fvec *complement)
{
    const float rounder = 0x1.8p23F;
    x = fgreater(x, -40);
    const fvec shifted = x * (float)M_LOG2E + rounder, r = x - (shifted - rounder) * (float)M_LN2;
    const fvec power = (fvec)(((fmask)shifted - (fmask)fsplat(rounder) + 127) << 23), r2 = r * r;
    const fvec series =
        r + r2 * ((1.F / 2 + r * (1.F / 6)) + r2 * (1.F / 24 + r * (1.F / 120) + r2 * (1.F / 720)));
    *complement = (1 - power) - power * series;
    return power + power * series;
}

/* Of a positive normal number: x = 2^n m, and a series in (m - sqrt 2) / (m + sqrt 2). */
KERNEL fvec flogarithm(fvec x)
{
    const fvec m = (fvec)(((fmask)x & ((1 << 23) - 1)) | (fmask)fsplat(1));
    const fvec n = __builtin_convertvector(((fmask)x >> 23) - 127, fvec);
    const fvec z = (m - (float)M_SQRT2) / (m + (float)M_SQRT2), z2 = z * z;
    return (n + 0.5F) * (float)M_LN2 + z * (2 + z2 * (2.F / 3 + z2 * (2.F / 5 + z2 * (2.F / 7))));
}

#endif
