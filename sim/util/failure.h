/* How a fault travels: the function that meets it words it, returns false, and main prints it. */
#ifndef SIM_UTIL_FAILURE_H
#define SIM_UTIL_FAILURE_H

#include <stdbool.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

typedef enum {
    EXIT_DONE = 0,
    EXIT_FAILED = 1,
    EXIT_BAD_INPUT = 2,
    EXIT_RESUMABLE = 75
} exit_status;

typedef struct {
    exit_status status;
    char message[2048];
    bool is_stale; /* NFS: another node removed a file that was open here */
} failure;

void failure_set(failure *why, exit_status status, const char *format, ...) PRINTF_LIKE(3, 4);

/* Puts "<text>: " before the message, typically a file and a line. */
void failure_prefix(failure *why, const char *format, ...) PRINTF_LIKE(2, 3);

/* Record a fault and yield false: `return fail_input(why, "%s: no rows", path);` */
#define fail_input(why, ...) (failure_set(why, EXIT_BAD_INPUT, __VA_ARGS__), false)
#define fail_run(why, ...) (failure_set(why, EXIT_FAILED, __VA_ARGS__), false)

/* Adds advice to the end of the message. */
void failure_append(failure *why, const char *text);

#endif
