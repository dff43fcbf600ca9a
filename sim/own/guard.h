/* Starts a user's program under a guard: a small process between it and us, which ends the program
 * and all that it started as soon as our end of a socket closes. The kernel closes that even when
 * we are killed, and hands every orphan to the guard, so nothing escapes by leaving its group. */
#ifndef SIM_OWN_GUARD_H
#define SIM_OWN_GUARD_H

#include "sim/util/failure.h"

#include <sys/types.h>

enum { GUARDED_FILES = 5 };

typedef struct {
    char *const *words; /* the first is looked for on the PATH */
    char *const *environment;
    const char *folder;
    int files[GUARDED_FILES]; /* become its descriptors from 0 on */
} guarded_program;

typedef struct {
    pid_t process;
    int lifeline; /* readable once the program has ended, and all that it started */
} guard;

/* A program that cannot be started says so on its descriptor 2, and ends with status 127. */
bool guard_start(guard *self, const guarded_program *program, failure *why);

/* Kills what still runs, and waits for that. Returns the program's status, as waitpid gives it. */
int guard_end(guard *self);

#endif
