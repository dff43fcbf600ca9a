/* Ties a job that waits to the files that its config names. */
#ifndef SIM_RUN_INPUTS_H
#define SIM_RUN_INPUTS_H

#include "sim/config/study.h"

/* A checksum of each file and each user's scheme, with commas between; "" if there is none. The
 * study's files must have been opened. A new string, or NULL on failure. */
char *inputs_checksums(const study *whole, failure *why);

/* Fails, naming the first input that no longer has its checksum. */
bool inputs_check(const study *whole, const char *checksums, failure *why);

#endif
