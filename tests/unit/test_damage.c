#include "tests/support/check.h"
#include "tests/support/flips.h"

TEST(a_flipped_bit_is_refused_or_harmless)
{
    enum { FLIPS = 80 };
    for (size_t i = 0; i < FLIP_RESULT_COUNT; i++) {
        const flip_counts counts = flip_bits(i, FLIPS);
        assert_int_equal(counts.wrong, 0);
        assert_true(counts.refused > FLIPS / 2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_flipped_bit_is_refused_or_harmless)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
