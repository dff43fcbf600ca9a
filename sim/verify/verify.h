/* Checks a result against itself: it needs no config, channel file or rectifier table. */
#ifndef SIM_VERIFY_VERIFY_H
#define SIM_VERIFY_VERIFY_H

#include "sim/util/failure.h"

#include <stddef.h>

/* Also solves `sample` realizations again on CSDP, evenly spread. Reports on stdout. */
bool verify_result(const char *path, size_t sample, failure *why);

#endif
