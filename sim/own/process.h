/* The process that computes a user's scheme for one thread. It starts at the first problem, and
 * again after a crash or a timeout. */
#ifndef SIM_OWN_PROCESS_H
#define SIM_OWN_PROCESS_H

#include "sim/config/own_scheme.h"
#include "sim/own/answer.h"
#include "sim/own/child.h"

/* Start from zeros. */
typedef struct {
    const own_scheme *scheme; /* whose code is running */
    child *running;
    bool has_answered;
    size_t unread_bytes; /* of the last problem, when its outcome was known */
} own_process;

typedef struct {
    const own_scheme *scheme;
    const char *problem; /* one line of JSON */
    size_t antennas;
    bool quiet; /* drops what the user's code prints */
    bool (*should_stop)(void *context);
    void *stop_context;
} own_request;

/* Whether it was last used for this scheme, with the same code. */
bool process_serves(const own_process *self, const own_scheme *scheme);

/* Sends a problem's line of JSON, and waits for the answer. Whatever goes wrong in the user's code
 * is part of the answer. This fails if no process can be started or the code was edited, and with
 * EXIT_RESUMABLE after a stop. */
bool process_ask(own_process *self, const own_request *request, own_answer *answer, failure *why);

void process_end(own_process *self);

#endif
