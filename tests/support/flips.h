/* Flips single bits of a result file. Each flip must be refused as damage, or change nothing. */
#ifndef TESTS_SUPPORT_FLIPS_H
#define TESTS_SUPPORT_FLIPS_H

#include <stddef.h>

typedef struct {
    size_t refused, harmless;
    size_t wrong; /* other values, a crash or a hang; each is named on stderr */
} flip_counts;

enum { FLIP_RESULT_COUNT = 3 };

/* The program that WPTSIM names writes one of the results, all of which have several chunks. So
 * many bits are then flipped, mostly in the chunks' indexes. With 0 it is every bit of the indexes,
 * and one of each other byte that is not in a chunk. */
flip_counts flip_bits(size_t result_index, size_t sample_size);

#endif
