/* Replays the fuzzer's seeds and finds. A case is named good-* or bad-* for what must become of it.
 */
#include "sim/util/memory.h"
#include "tests/support/check.h"
#include "tests/support/fuzz_targets.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void replay(const fuzz_target *target, const char *path)
{
    static char bytes[1 << 16];
    FILE *stream = fopen(path, "rb");
    assert_non_null(stream);
    const size_t size = fread(bytes, 1, sizeof bytes, stream);
    fclose(stream);
    const bool good = strncmp(basename(path), "good-", strlen("good-")) == 0;
    if (target->accepts(bytes, size) != good)
        fail_msg("%s was %s", path, good ? "refused" : "accepted");
}

TEST(test_every_case_is_accepted_or_refused_as_named)
{
    for (const fuzz_target *target = FUZZ_TARGETS; target->name; target++) {
        char *pattern = format_text("tests/fuzz/cases/%s/*", target->name);
        glob_t cases;
        assert_int_equal(glob(pattern, 0, NULL, &cases), 0);
        for (size_t i = 0; i < cases.gl_pathc; i++)
            replay(target, cases.gl_pathv[i]);
        globfree(&cases);
        free(pattern);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_case_is_accepted_or_refused_as_named)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
