/* One writer for each result, on any node.
 *
 * The kernel's lock on a file decides, and ends with its process. Some cluster file systems have no
 * such locks, or keep them to one node, so the holder also writes its name and a rising count into
 * the file. A name from another node blocks for as long as the count rises. NFSv3 keeps the
 * kernel's lock of a dead node, so that too counts only while its holder shows signs of life. */
#ifndef SIM_STORE_LOCK_H
#define SIM_STORE_LOCK_H

#include "sim/util/failure.h"

typedef struct folder_lock folder_lock;

/* An edit, such as `add`, is short, so one waits for another. Nothing waits for a run. */
typedef enum { LOCK_FOR_RUN, LOCK_FOR_EDIT } lock_kind;

/* Makes the folder if need be. NULL on failure. */
folder_lock *lock_take(const char *folder, lock_kind kind, failure *why);

/* Fails if another run took the lock, having found this one silent for too long. */
bool lock_check(const folder_lock *held, failure *why);

/* Also removes the folder, if it is empty. Accepts NULL. */
void lock_release(folder_lock *held);

/* For a process that is about to end while other threads may still use the lock. From now on
 * lock_check fails, and the kernel's lock keeps other runs out until those threads are gone. */
void lock_release_at_exit(folder_lock *held);

/* "process 4711 on node07" as a new string, or NULL if no run seems to be alive. */
char *lock_holder(const char *folder);

#endif
