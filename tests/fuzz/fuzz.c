/* libFuzzer's entry point. FUZZ_TARGET names the parser. */
#include "tests/support/fuzz_targets.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *name = getenv("FUZZ_TARGET");
    for (const fuzz_target *target = FUZZ_TARGETS; name && target->name; target++) {
        if (strcmp(name, target->name) == 0) {
            target->accepts(bytes, size);
            return 0;
        }
    }
    fputs("Set FUZZ_TARGET to the name of a folder in tests/fuzz/cases.\n", stderr);
    _Exit(2);
}
