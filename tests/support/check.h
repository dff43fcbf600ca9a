/* cmocka, with the headers it needs and comparisons of doubles that NaN cannot pass. */
#ifndef TESTS_SUPPORT_CHECK_H
#define TESTS_SUPPORT_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

#define assert_at_most(value, limit) check_at_most(value, limit, #value, __FILE__, __LINE__)
#define assert_within(value, wanted, distance)                                                     \
    check_within(value, wanted, distance, #value, __FILE__, __LINE__)
#define assert_close(value, wanted, relative)                                                      \
    assert_within(value, wanted, fabs((double)(wanted)) * (relative))

void check_at_most(double value, double limit, const char *what, const char *file, int line);
void check_within(double value, double wanted, double distance, const char *what, const char *file,
                  int line);

#endif
