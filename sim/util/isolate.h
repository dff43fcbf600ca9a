/* matio, HDF5 and libzip trust their input: on a damaged file they may crash, loop or ask for any
 * amount of memory. In a child process that costs a message, and this process's HDF5 stays
 * untouched. */
#ifndef SIM_UTIL_ISOLATE_H
#define SIM_UTIL_ISOLATE_H

#include "sim/util/failure.h"

#include <stddef.h>

/* Deflate shrinks data 1032 times at best: a file that claims more is damaged. */
enum { MOST_BYTES_PER_BYTE = 1032 };

typedef bool isolated_job(void *state, failure *why);

/* Runs the job in a child process, with the time and memory that a sound file of this size could
 * need, and copies the state back. Nothing else returns, the heap included: the job writes bulk
 * data to a file that was opened before, and flushes it. Call before starting threads. */
bool isolate(isolated_job *job, void *state, size_t state_bytes, size_t file_bytes, failure *why);

#endif
