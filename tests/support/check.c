#include "tests/support/check.h"

void check_at_most(double value, double limit, const char *what, const char *file, int line)
{
    if (value <= limit)
        return;
    print_error("%s is %.17g, above %.17g\n", what, value, limit);
    _fail(file, line);
}

void check_within(double value, double wanted, double distance, const char *what, const char *file,
                  int line)
{
    if (fabs(value - wanted) <= distance)
        return;
    print_error("%s is %.17g, not within %.3g of %.17g\n", what, value, distance, wanted);
    _fail(file, line);
}
