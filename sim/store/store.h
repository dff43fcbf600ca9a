/* Writes a result, under its lock. No file is ever changed: each is written under a temporary name,
 * flushed to the disk and renamed, and those it replaces are removed after that. */
#ifndef SIM_STORE_STORE_H
#define SIM_STORE_STORE_H

#include "sim/store/gather.h"
#include "sim/store/lock.h"
#include "sim/store/parts/part.h"

#include <stdatomic.h>

typedef struct {
    char *path;
    char *folder;
    folder_lock *lock;
    atomic_uint_fast64_t next_number;
} store;

/* Close it after a failure too. */
bool store_open(store *output, const char *path, failure *why);
/* The same for a short change, which waits until another of its kind has ended. */
bool store_open_for_edit(store *output, const char *path, failure *why);
void store_close(store *output);

typedef struct {
    const manifest *origin;
    const contents *holds;
    bool (*fill)(const void *records, part_writer *writer, failure *why); /* by part_add */
    const void *records;
} part_draft;

bool store_add_part(store *output, const part_draft *draft, failure *why);

/* Saves records of the origin's schemes as a new part, sorting them first. One thread may save
 * while another compacts. */
bool store_save(store *output, const manifest *origin, packed_record *records, size_t count,
                failure *why);

/* Joins small parts into larger ones, for as long as that is worth the copying. */
bool store_compact(store *output, const manifest *origin, failure *why);

/* The records as one part that has no name, and vanishes when it is closed. NULL on failure. */
source *store_spill(store *output, const result *records, failure *why);

/* Writes the HDF5 file and removes the parts. The records must include all that both held, and
 * they follow the manifest. */
bool store_finish(store *output, result *records, const manifest *origin, bool complete,
                  failure *why);

#endif
