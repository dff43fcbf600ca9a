/* A user's program while it runs: text goes to it, and lines come back. */
#ifndef SIM_OWN_CHILD_H
#define SIM_OWN_CHILD_H

#include "sim/own/guard.h"

#include <stddef.h>

typedef struct {
    char **words;
    char **environment;
    const char *folder;
    /* It reads descriptor 3 and answers on 4, so that its standard files are free for the user. */
    bool is_host;
} child_program;

typedef struct child child;

/* What it prints is passed on to stderr, unless `quiet`. NULL on failure. */
child *child_start(const child_program *program, bool quiet, failure *why);

/* The text must last until the next call. It goes out while child_next_line waits. */
void child_send(child *self, const char *text);

/* How many bytes of that text it has not read. */
size_t child_unread_bytes(const child *self);

typedef enum { CHILD_LINE, CHILD_SILENT, CHILD_ENDED, CHILD_FLOODED } child_event;

/* Waits for a line, up to so many seconds. The line lasts until the next call. */
child_event child_next_line(child *self, double seconds, char **line);

/* Takes a line that turned out to be no answer as a print. */
void child_print(child *self, const char *text, size_t size);

/* The end of what it has printed since the last child_send. */
const char *child_prints(const child *self);

/* Closes its input, gives it so many seconds to end, and kills it with all that it started. Returns
 * its status, as waitpid gives it. */
int child_end(child *self, double seconds);

#endif
