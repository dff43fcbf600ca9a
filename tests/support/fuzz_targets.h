/* Each parser of users' files as a function of arbitrary bytes, for `make fuzz` and for the test
 * that replays tests/fuzz/cases. One aborts if a result or a refusal breaks the parser's contract.
 */
#ifndef TESTS_SUPPORT_FUZZ_TARGETS_H
#define TESTS_SUPPORT_FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name; /* also its folder of cases */
    bool (*accepts)(const void *bytes, size_t size);
} fuzz_target;

/* Ends with a row of zeros. */
extern const fuzz_target FUZZ_TARGETS[];

#endif
