#include "sim/scene/random.h"

#include "sim/scene/geometry.h"

#include <Random123/philox.h>

enum { RECEIVER_BITS = 16, INDEX_BITS = 16 };
_Static_assert(WPT_MAX_RECEIVERS <= 1 << RECEIVER_BITS, "a receiver would reach the next stream");

/* Philox turns the seed (its key) and the indices (its counter) into 128 independent bits. */
static philox4x32_ctr_t random_bits(dice of, random_stream stream, size_t index)
{
    const philox4x32_key_t key = {{(uint32_t)of.seed, (uint32_t)(of.seed >> 32)}};
    const philox4x32_ctr_t counter = {{(uint32_t)of.realization, (uint32_t)(of.realization >> 32),
                                       (uint32_t)stream << RECEIVER_BITS | (uint32_t)of.receiver,
                                       (uint32_t)(of.antenna << INDEX_BITS | index)}};
    return philox4x32(counter, key);
}

/* From 52 bits. */
static double uniform(uint32_t high, uint32_t low)
{
    return ((double)(((uint64_t)high << 32 | low) >> 12) + 0.5) * 0x1p-52;
}

double random_uniform(dice of, random_stream stream, size_t index)
{
    const philox4x32_ctr_t bits = random_bits(of, stream, index);
    return uniform(bits.v[0], bits.v[1]);
}

/* The squared modulus is exponential, and the phase uniform. */
wpt_complex random_gaussian(dice of, random_stream stream, size_t index)
{
    const philox4x32_ctr_t bits = random_bits(of, stream, index);
    return sqrt(-log(uniform(bits.v[0], bits.v[1]))) *
           phasor(2 * M_PI * uniform(bits.v[2], bits.v[3]));
}
