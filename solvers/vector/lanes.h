/* A vec holds the same number of LANES independent problems: slots, starts or boxes. This folder
 * is compiled once for each instruction set, with its own LANES; see backends/vector.h. */
#ifndef WPT_LANES_H
#define WPT_LANES_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifndef LANES
#define LANES 2
#endif

typedef double vec __attribute__((vector_size(LANES * sizeof(double))));
typedef int64_t mask __attribute__((vector_size(LANES * sizeof(double))));

typedef struct {
    vec re, im;
} cvec;

#define KERNEL static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 8")

KERNEL vec splat(double value)
{
    return value - (vec){0};
}

/* Keeps a value in a register. GCC would load it again for each use, and the kernels would then
 * wait for loads and not for arithmetic. */
KERNEL vec held(vec value)
{
#if defined(__AVX512F__) || (defined(__AVX2__) && LANES <= 4)
    __asm__("" : "+v"(value));
#endif
    return value;
}

KERNEL vec choose(mask condition, vec yes, vec no)
{
    return (vec)((condition & (mask)yes) | (~condition & (mask)no));
}

/* Both give b if either is NaN. */
KERNEL vec lesser(vec a, vec b)
{
    return choose(a < b, a, b);
}

KERNEL vec greater(vec a, vec b)
{
    return choose(a > b, a, b);
}

KERNEL vec root(vec a)
{
    vec result = a;
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++)
        result[lane] = sqrt(a[lane]);
    return result;
}

KERNEL bool any_lane(mask condition)
{
    int64_t found = 0;
    UNROLLED
    for (size_t lane = 0; lane < LANES; lane++)
        found |= condition[lane];
    return found != 0;
}

KERNEL double lane_sum(vec a)
{
    double sum = a[0];
    UNROLLED
    for (size_t lane = 1; lane < LANES; lane++)
        sum += a[lane];
    return sum;
}

KERNEL double lane_min(vec a)
{
    double least = a[0];
    for (size_t lane = 1; lane < LANES; lane++)
        least = a[lane] < least ? a[lane] : least;
    return least;
}

KERNEL cvec choose_complex(mask condition, cvec yes, cvec no)
{
    return (cvec){choose(condition, yes.re, no.re), choose(condition, yes.im, no.im)};
}

KERNEL cvec conjugate(cvec a)
{
    return (cvec){a.re, -a.im};
}

KERNEL cvec scaled(vec factor, cvec a)
{
    return (cvec){factor * a.re, factor * a.im};
}

/* sum + factor a */
KERNEL cvec add_scaled(cvec sum, vec factor, cvec a)
{
    return (cvec){sum.re + factor * a.re, sum.im + factor * a.im};
}

/* sum + a conj(b) */
KERNEL cvec add_product(cvec sum, cvec a, cvec b)
{
    return (cvec){sum.re + a.re * b.re + a.im * b.im, sum.im + a.im * b.re - a.re * b.im};
}

/* The sum of Re(a conj(b)) over count entries. */
KERNEL vec real_dot(size_t count, const cvec *a, const cvec *b)
{
    vec re = {0}, im = {0};
    for (size_t i = 0; i < count; i++) {
        re += a[i].re * b[i].re;
        im += a[i].im * b[i].im;
    }
    return re + im;
}

#endif
