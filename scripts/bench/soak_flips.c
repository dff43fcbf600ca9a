/* The soak of result files: a flip in every byte of their metadata, and of each bit of the indexes.
 */
#include "tests/support/flips.h"

#include <stdio.h>

int main(void)
{
    size_t wrong = 0;
    for (size_t i = 0; i < FLIP_RESULT_COUNT; i++) {
        const flip_counts counts = flip_bits(i, 0);
        printf("result %zu: %zu flipped bits refused, %zu harmless, %zu wrong\n", i, counts.refused,
               counts.harmless, counts.wrong);
        fflush(stdout);
        wrong += counts.wrong;
    }
    return wrong > 0;
}
